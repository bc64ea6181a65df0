package main

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/ring"
)

var toolkitRows = []row{
	{"`Factor`, two 32-bit primes", "FLINT `n_factor`", 5, semiprimes},
	{"`IsPrime`, 64-bit primes", "FLINT `n_is_prime`", 2, primality},
	{"Square root mod 10^9+7", "FLINT `n_sqrtmod`", 2, squareRoots(1e9 + 7)},
	{"Square root mod 998244353", "FLINT `n_sqrtmod`", 2, squareRoots(998244353)},
	{"Square root mod 2^64-59", "FLINT `n_sqrtmod`", 2, squareRoots(1<<64 - 59)},
	{"Square root mod 2^64-2^32+1", "FLINT `n_sqrtmod`", 2, squareRoots(1<<64 - 1<<32 + 1)},
	{"Logarithm, 40-bit safe prime", "PARI `znlog`", 1.5, logarithms},
	{"Recombining 16 word primes", "FLINT `fmpz_multi_CRT_ui`", 1, recombining},
}

func semiprimes() trial {
	a := drawn(1000, func() uint64 { return prime(32) * prime(32) })
	return trial{filling(len(a), func(dst []uint64) { flintLeastFactors(dst, a) }), func() side {
		return each(a, func(n uint64) uint64 { return ring.Factor(n)[0].P })
	}}
}

func primality() trial {
	a := drawn(10_000, func() uint64 { return prime(64) })
	return trial{filling(len(a), func(dst []uint64) { flintPrimality(dst, a) }), func() side {
		return each(a, func(n uint64) uint64 {
			if ring.IsPrime(n) {
				return 1
			}
			return 0
		})
	}}
}

func squareRoots(p uint64) func() trial {
	return func() trial {
		a := units(20_000, p)
		ring.MulVec(must(ring.New(p)), a, a, a)
		return trial{filling(len(a), func(dst []uint64) { flintSquareRoots(dst, a, p) }), func() side {
			f := must(field.New(p))
			return each(a, func(square uint64) uint64 {
				x := must(field.Sqrt(f, square))
				return min(x, p-x)
			})
		}}
	}
}

// logarithms gives PARI the order of the base, and lets zmod find it.
func logarithms() trial {
	p := prime(40)
	for !ring.IsPrime(p / 2) {
		p = prime(40)
	}
	g, h := must(field.Generator(context.Background(), must(field.New(p)))), units(40, p)
	return trial{filling(len(h), func(dst []uint64) { pariLogs(dst, h, g, p) }), func() side {
		return each(h, func(x uint64) uint64 { return must(crt.Log(g, x, p)) })
	}}
}

func recombining() trial {
	const size, count = 16, 20_000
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
