package main

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/ring"
)

var toolkitRows = []sweep{
	row("`Factor`, up to 20 bits", factoringPeers, factoringCases(8, 12, 16, 20)...),
	row("`Factor`, 21 to 64 bits", factoringPeers, factoringCases(21, 24, 28, 32, 33, 36, 40, 48, 56, 64)...),
	row("`IsPrime`, up to 20 bits", "FLINT `n_is_prime`", primalityCases(6, 12, 16, 20)...),
	row("`IsPrime`, 21 to 64 bits", "FLINT `n_is_prime`", primalityCases(21, 24, 28, 32, 33, 40, 48, 56, 62, 64)...),
	row("1,000 square roots in one `field.New`, set-up included", "FLINT `n_sqrtmod`", over("%v", squareRootsInAField, primeKinds...)...),
	row("Recombining word primes", "FLINT `fmpz_multi_CRT_ui`", over("%d primes", recombining, 2, 16, 128)...),
}

const factoringPeers = "FLINT `n_factor` or PARI `factoru`"

func factoringCases(bits ...int) []namedCase {
	return slices.Concat(
		over("FLINT, two equal primes, %d bits", factoring(flintLeastFactors, semiprime), bits...),
		over("FLINT, %d-bit primes", factoring(flintLeastFactors, prime), bits...),
		over("FLINT, %d-bit numbers", factoring(flintLeastFactors, anyNumber), bits...),
		over("PARI, two equal primes, %d bits", factoring(pariLeastFactors, semiprime), bits...),
		over("PARI, %d-bit numbers", factoring(pariLeastFactors, anyNumber), bits...))
}

func primalityCases(bits ...int) []namedCase {
	return slices.Concat(over("%d-bit primes", primality(prime), bits...), over("%d-bit numbers", primality(anyNumber), bits...))
}

func semiprime(bits int) uint64 { return prime(bits/2) * prime(bits-bits/2) }

func anyNumber(bits int) uint64 { return even(bits) + rand.Uint64N(2) }

func factoring(peer func(dst, a []uint64), number func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		a := drawn(max(calls>>(bits/12), 500), func() uint64 { return number(bits) })
		return trial{filling(len(a), func(dst []uint64) { peer(dst, a) }), func() side {
			return filling(len(a), func(dst []uint64) { leastFactors(dst, a) })
		}}
	}
}

// The loops are functions of their own, as the peer's are, because the compiler inlines nothing into these closures.

func leastFactors(dst, a []uint64) {
	for i, n := range a {
		dst[i] = ring.Factor(n)[0].P
	}
}

func testPrimality(dst, a []uint64) {
	for i, n := range a {
		dst[i] = bit(ring.IsPrime(n))
	}
}

func primality(number func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		a := drawn(calls, func() uint64 { return number(bits) })
		return trial{filling(len(a), func(dst []uint64) { flintPrimality(dst, a) }), func() side {
			return filling(len(a), func(dst []uint64) { testPrimality(dst, a) })
		}}
	}
}

func squareRootsInAField(kind primeKind) trial {
	p := kind.draw()
	copies := slices.Repeat([]uint64{p}, 1000)
	a := squaresOf(copies)
	return trial{filling(len(a), func(dst []uint64) { flintSquareRoots(dst, a, copies) }), func() side {
		return filling(len(a), func(dst []uint64) {
			f := must(field.New(p))
			for i := range dst {
				x := must(field.Sqrt(f, a[i]))
				dst[i] = min(x, p-x)
			}
		})
	}}
}

func recombining(size int) trial {
	count := 100_000 / size
	primes := drawn(size, func() uint64 { return prime(64) })
	residues := make([]uint64, size*count)
	for i := range residues {
		residues[i] = rand.Uint64N(primes[i%size])
	}
	flintBasis(primes)
	return trial{filling(count, func(dst []uint64) { flintRecombine(dst, residues) }), func() side {
		b, x := must(crt.NewBasis(primes)), new(big.Int)
		return filling(count, func(dst []uint64) {
			for i := range dst {
				dst[i] = uint64(b.Combine(x, residues[i*size:][:size]).Bits()[0])
			}
		})
	}}
}
