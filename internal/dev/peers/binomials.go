package main

import (
	"context"
	"log"
	"math/big"
	"math/rand/v2"
	"runtime"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/ring"
)

var binomialRows = []row{
	{"200,000 binomials mod 720720, one by one", "one digit a step", 4, manyBinomials},
	{"One binomial mod 2^64", "PARI `gamma`", 10, oneBinomial(2, 64)},
	{"One binomial mod 3^40", "PARI `gamma`", 10, oneBinomial(3, 40)},
	{"Each further binomial mod 3^40", "PARI `gamma`", 1000, furtherBinomials},
	{"One binomial mod 2^256", "PARI `gamma`", 10, oneBinomial(2, 256)},
	{"n! for n near p/2, p near 10^9", "FLINT `n_factorial_fast`", 15, factorial(1e9)},
	{"100,000 random factorials mod 998244353", "one by FLINT, near p/2", 3, manyFactorials},
	{"n! for n near p/2, p near 10^12, in 256 MiB", "FLINT `n_factorial_fast`", 30, factorial(1e12)},
}

// carryFree returns a k whose digits in base p are at most those of n.
func carryFree(n, p uint64) uint64 {
	if n == 0 {
		return 0
	}
	return carryFree(n/p, p)*p + rand.Uint64N(n%p+1)
}

// manyBinomials keeps one random prime of the modulus free of carries in each
// query, so that no answer is 0.
func manyBinomials() trial {
	const m, count = 720720, 200_000
	powers := ring.Factor(m)
	n := units(count, 1e18)
	k := mapped(n, func(n uint64) uint64 { return carryFree(n, powers[rand.IntN(len(powers))].P) })
	return trial{filling(count, func(dst []uint64) { textbook(dst, n, k, m) }), func() side {
		return filling(count, func(dst []uint64) {
			b := must(crt.NewBinomials[uint64](m))
			for i := range dst {
				dst[i] = must(b.Binomial(n[i], k[i]))
			}
		})
	}}
}

// textbook has a table of units for each prime power, and takes a digit a step. It
// counts the carries first, and stops when they make the answer 0.
func textbook(dst, ns, ks []uint64, m uint64) {
	clear(dst)
	for _, f := range ring.Factor(m) {
		p, q := f.P, new(big.Int).Exp(new(big.Int).SetUint64(f.P), big.NewInt(int64(f.E)), nil).Uint64()
		fact, inv, weight := make([]uint64, q), make([]uint64, q), m/q*must(ring.Inverse(m/q, q))
		for i, x := uint64(0), uint64(1); i < q; i++ {
			if i%p != 0 {
				x = x * i % q
			}
			fact[i], inv[i] = x, must(ring.Inverse(x, q))
		}
		for i := range dst {
			x, carries, flips := uint64(1), 0, uint64(0)
			for n, k, r := ns[i], ks[i], ns[i]-ks[i]; n > 0 && carries < f.E; {
				n, k, r = n/p, k/p, r/p
				carries += int(n - k - r)
			}
			if carries >= f.E {
				continue
			}
			for n, k, r := ns[i], ks[i], ns[i]-ks[i]; n > 0; n, k, r = n/p, k/p, r/p {
				x, flips = x*fact[n%q]*inv[k%q]*inv[r%q]%q, flips+n/q+k/q+r/q
			}
			for range carries {
				x *= p
			}
			if flips&1 == 1 {
				x *= fact[q-1]
			}
			dst[i] = (dst[i] + x%q*weight) % m
		}
	}
}

func near1e18(count int, p uint64) (n, k []uint64) {
	n = drawn(count, func() uint64 { return 1e18 - rand.Uint64N(1e17) })
	return n, mapped(n, func(n uint64) uint64 { return carryFree(n, p) })
}

func oneBinomial(p uint64, e int) func() trial {
	return func() trial {
		const count = 4
		m := new(big.Int).Exp(new(big.Int).SetUint64(p), big.NewInt(int64(e)), nil)
		n, k := near1e18(count, p)
		words := (m.BitLen() + 63) / 64
		peer := filling(count*words, func(dst []uint64) { pariBinomials(dst, n, k, p, e) })
		peer.items = count
		return trial{peer, func() side {
			ours := filling(count*words, func(dst []uint64) {
				clear(dst)
				for i := range n {
					for j, w := range must(crt.BinomialBig(context.Background(), new(big.Int).SetUint64(n[i]), new(big.Int).SetUint64(k[i]), m)).Bits() {
						dst[i*words+j] = uint64(w)
					}
				}
			})
			ours.items = count
			return ours
		}}
	}
}

// furtherBinomials times the 10,000 queries after the first, with the tables that
// they build. PARI answers the first few of them.
func furtherBinomials() trial {
	n, k := near1e18(10_001, 3)
	return trial{filling(8, func(dst []uint64) { pariBinomials(dst, n[1:9], k[1:9], 3, 40) }), func() side {
		b := must(crt.NewBinomials[uint64](12157665459056928801))
		must(b.Binomial(n[0], k[0]))
		return filling(len(n)-1, func(dst []uint64) {
			for i := range dst {
				dst[i] = must(b.Binomial(n[i+1], k[i+1]))
			}
		})
	}}
}

// manyFactorials times the whole batch, with its set-up. FLINT finds its first entry.
func manyFactorials() trial {
	const p, count = 998244353, 100_000
	n := units(count, p)
	n[0] = p/2 - rand.Uint64N(1000)
	return trial{filling(1, func(dst []uint64) { dst[0] = flintFactorial(n[0], p) }), func() side {
		ours := filling(count, func(dst []uint64) {
			check(combinatorics.FactorialVec(context.Background(), must(ring.New[uint64](p)), dst, n))
		})
		ours.items = 1
		return ours
	}}
}

func factorial(size uint64) func() trial {
	return func() trial {
		const memory = 256 << 20
		p := primeFrom(size + rand.Uint64N(size/1000))
		n := p/2 - rand.Uint64N(1000)
		return trial{filling(1, func(dst []uint64) { dst[0] = flintFactorial(n, p) }), func() side {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			ours := filling(1, func(dst []uint64) {
				dst[0] = must(combinatorics.Factorial(context.Background(), must(ring.New(p)), n, ring.MaxMemory(memory)))
			})
			return side{1, ours.run, func() []uint64 {
				runtime.ReadMemStats(&after)
				if after.TotalAlloc-before.TotalAlloc > memory {
					log.Fatalf("the factorial allocated %d bytes", after.TotalAlloc-before.TotalAlloc)
				}
				return ours.answers()
			}}
		}}
	}
}
