package main

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/ring"
)

const gamma = "PARI `gamma`"

var binomialRows = []sweep{
	row("200,000 binomials one by one", "one digit a step",
		over("mod %d", manyBinomials, 67, 10007, 999983, 1<<19, 531441, 997*997, 2*499979, 510510, 720720)...),
	row("One binomial mod a prime power of 16 to 64 bits", gamma,
		over("mod %v", oneBinomial, power{2, 16}, power{2, 32}, power{2, 64}, power{3, 20}, power{3, 40}, power{7, 22}, power{101, 9}, power{1009, 6})...),
	row("One binomial mod a prime power of 256 bits", gamma, over("mod %v", oneBinomial, power{2, 256}, power{3, 161}, power{101, 38})...),
	row("Each further binomial mod a prime power of 64 bits", gamma, over("mod %v", furtherBinomials, power{2, 63}, power{3, 40}, power{101, 9})...),
	row("n! for n near p/2", "FLINT `n_factorial`, plain or fast", slices.Concat(
		over("p near %.0e, plain", factorial(false), 1e3, 1e5, 1e7), over("p near %.0e, fast", factorial(true), 1e5, 1e7, 1e9, 1e11))...),
	row("100,000 random factorials mod 998244353", "one by FLINT, near p/2", single(manyFactorials)),
}

// A power is a modulus.
type power struct {
	p uint64
	e int
}

func (q power) String() string { return fmt.Sprintf("%d^%d", q.p, q.e) }

func (q power) value() *big.Int {
	return new(big.Int).Exp(new(big.Int).SetUint64(q.p), big.NewInt(int64(q.e)), nil)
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
func manyBinomials(m uint64) trial {
	const count = 200_000
	powers := ring.Factor(m)
	n := units(count, 1e18)
	k := mapped(n, func(n uint64) uint64 { return carryFree(n, powers[rand.IntN(len(powers))].P) })
	return trial{filling(count, func(dst []uint64) { textbook(dst, n, k, m) }), func() side {
		return filling(count, func(dst []uint64) {
			b := must(crt.NewBinomials(m))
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
		p, q := f.P, power{f.P, f.E}.value().Uint64()
		fact, inv := unitFactorials(p, q)
		weight := m / q * must(ring.Inverse(m/q, q))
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
				x *= uint64(fact[n%q]) * uint64(inv[k%q])
				if q >= 1<<16 {
					x %= q
				}
				x, flips = x*uint64(inv[r%q])%q, flips+n/q+k/q+r/q
			}
			for range carries {
				x *= p
			}
			if flips&1 == 1 {
				x *= uint64(fact[q-1])
			}
			dst[i] = (dst[i] + x%q*weight) % m
		}
	}
}

// unitFactorials returns the products of the units up to each number below q, and their inverses.
func unitFactorials(p, q uint64) (fact, inv []uint32) {
	fact, inv = make([]uint32, q), make([]uint32, q)
	x := uint64(1)
	for i := range q {
		if i%p != 0 {
			x = x * i % q
		}
		fact[i] = uint32(x)
	}
	x = must(ring.Inverse(x, q))
	for i := q; i > 0; {
		i--
		inv[i] = uint32(x)
		if i%p != 0 {
			x = x * i % q
		}
	}
	return fact, inv
}

func near1e18(count int, p uint64) (n, k []uint64) {
	n = drawn(count, func() uint64 { return 1e18 - rand.Uint64N(1e17) })
	return n, mapped(n, func(n uint64) uint64 { return carryFree(n, p) })
}

func oneBinomial(q power) trial {
	const count = 3
	m := q.value()
	n, k := near1e18(count, q.p)
	words := (m.BitLen() + 63) / 64
	peer := filling(count*words, func(dst []uint64) { pariBinomials(dst, n, k, q.p, q.e) })
	return trial{peer.counting(count), func() side {
		return filling(count*words, func(dst []uint64) {
			clear(dst)
			for i := range n {
				for j, w := range must(crt.BinomialBig(context.Background(), new(big.Int).SetUint64(n[i]), new(big.Int).SetUint64(k[i]), m)).Bits() {
					dst[i*words+j] = uint64(w)
				}
			}
		}).counting(count)
	}}
}

// furtherBinomials times the 10,000 queries after the first, with the tables that
// they build. PARI answers the first few of them.
func furtherBinomials(q power) trial {
	n, k := near1e18(10_001, q.p)
	return trial{filling(4, func(dst []uint64) { pariBinomials(dst, n[1:5], k[1:5], q.p, q.e) }), func() side {
		b := must(crt.NewBinomials(q.value().Uint64()))
		must(b.Binomial(n[0], k[0]))
		return eachIndex(len(n)-1, func(i int) uint64 { return must(b.Binomial(n[i+1], k[i+1])) })
	}}
}

// manyFactorials times the whole batch, with its set-up. FLINT finds its first entry.
func manyFactorials() trial {
	const p, count = 998244353, 100_000
	n := units(count, p)
	n[0] = p/2 - rand.Uint64N(1000)
	return trial{filling(1, func(dst []uint64) { flintFactorials(dst, n, p, true) }), func() side {
		return filling(count, func(dst []uint64) {
			check(combinatorics.FactorialVec(context.Background(), must(ring.New[uint64](p)), dst, n))
		}).counting(1)
	}}
}

// factorial sets zmod against one of FLINT's two methods.
func factorial(fast bool) func(size float64) trial {
	return func(size float64) trial {
		p := primeFrom(uint64(size * (1 + rand.Float64()/100)))
		n := drawn(int(max(1e6/size, 1)), func() uint64 { return p/2 - rand.Uint64N(p/100) })
		return trial{filling(len(n), func(dst []uint64) { flintFactorials(dst, n, p, fast) }), func() side {
			return each(n, func(n uint64) uint64 { return must(crt.Factorial(n, p)) })
		}}
	}
}
