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
	row("`Factor`, two equal primes or any number", "FLINT `n_factor` or PARI `factoru`", slices.Concat(
		over("FLINT, two primes, %d bits", factoring(flintLeastFactors, semiprime), 32, 48, 64),
		over("PARI, two primes, %d bits", factoring(pariLeastFactors, semiprime), 32, 48, 64),
		over("FLINT, %d bits", factoring(flintLeastFactors, anyNumber), 20, 32, 64),
		over("PARI, %d bits", factoring(pariLeastFactors, anyNumber), 20, 32, 64))...),
	row("`IsPrime`", "FLINT `n_is_prime`", slices.Concat(
		over("%d-bit primes", primality(prime), 20, 30, 48, 64), over("%d-bit numbers", primality(anyNumber), 20, 30, 64))...),
	row("1,000 square roots in one `field.New`, set-up included", "FLINT `n_sqrtmod`", over("%v", squareRootsInAField, primeKinds...)...),
	row("Recombining word primes", "FLINT `fmpz_multi_CRT_ui`", over("%d primes", recombining, 2, 16, 128)...),
}

func semiprime(bits int) uint64 { return prime(bits/2) * prime(bits/2) }

func anyNumber(bits int) uint64 { return even(bits) + rand.Uint64N(2) }

func factoring(peer func(dst, a []uint64), number func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		a := drawn(500, func() uint64 { return number(bits) })
		return trial{filling(len(a), func(dst []uint64) { peer(dst, a) }), func() side {
			return each(a, func(n uint64) uint64 { return ring.Factor(n)[0].P })
		}}
	}
}

func primality(number func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		a := drawn(calls, func() uint64 { return number(bits) })
		return trial{filling(len(a), func(dst []uint64) { flintPrimality(dst, a) }), func() side {
			return each(a, func(n uint64) uint64 { return bit(ring.IsPrime(n)) })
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
