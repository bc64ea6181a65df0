package main

import (
	"context"
	cryptorand "crypto/rand"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/ring"
)

var sieveRows = []sweep{
	row("`crt.LogBig`, safe primes of 48 and 56 bits", pariLongLog, over("%d bits", longLogarithms, 48, 56)...).byLuck(),
	row("`crt.LogBig`, safe primes of 64 bits", pariLongLog, over("%d bits", longLogarithms, 64)...).byLuck(),
	row("`crt.LogBig`, safe primes of 80, 96 and 112 bits", pariLongLog, over("%d bits", longLogarithms, 80, 96, 112)...).byLuck(),
	row("`FactorBig`, two equal primes, 30 digits", pariFactor, over("%d digits", longFactoring, 30)...).byLuck(),
	row("`FactorBig`, two equal primes, 40, 50 and 60 digits", pariFactor, over("%d digits", longFactoring, 40, 50, 60)...).byLuck(),
	row("`LogVec` of 10^6 mod a 30-bit prime, set-up included", "as many powers by FLINT", slices.Concat(
		over("%d bits", manyLogarithms(prime), 30), over("safe, %d bits", manyLogarithms(safePrime), 30))...),
}

const (
	pariLongLog = "PARI `znlog`"
	pariFactor  = "PARI `factor`"
)

func below(bound *big.Int) *big.Int { return must(cryptorand.Int(cryptorand.Reader, bound)) }

// longPrime returns a prime in [lo, hi) that passes a test.
func longPrime(lo, hi *big.Int, passes func(p *big.Int) bool) *big.Int {
	for {
		if p := integer.Add(lo, below(integer.Sub(hi, lo))); p.ProbablyPrime(0) && passes(p) {
			return p
		}
	}
}

func flattened(numbers []*big.Int) (words []uint64) {
	for _, x := range numbers {
		number := limbs.FromBig[[longWords]uint64](x)
		words = append(words, number[:]...)
	}
	return words
}

// longTrial sets a peer that fills words against a function of the index.
func longTrial(n int, peer func(dst []uint64), zmod func(i int) *big.Int) trial {
	return trial{filling(n*longWords, peer).counting(n), func() side {
		results := make([]*big.Int, n)
		run := func() {
			for i := range results {
				results[i] = zmod(i)
			}
		}
		return side{n, run, func() []uint64 { return flattened(results) }}
	}}
}

// longLogarithms are to the least primitive root.
func longLogarithms(bits int) trial {
	bits = cutForAnswers(bits, 80)
	ctx, two := context.Background(), big.NewInt(2)
	isSafe := func(p *big.Int) bool { return integer.Quo(p, two).ProbablyPrime(0) }
	p := drawn(max(64>>(bits/16), 1), func() *big.Int { return longPrime(integer.Pow(two, bits-1), integer.Pow(two, bits), isSafe) })
	g, h := mapped(p, func(p *big.Int) *big.Int { return must(crt.GeneratorBig(ctx, p)) }), mapped(p, below)
	gWords, hWords, pWords := flattened(g), flattened(h), flattened(p)
	return longTrial(len(p), func(dst []uint64) { pariLongLogs(dst, gWords, hWords, pWords) }, func(i int) *big.Int {
		return must(crt.LogBig(ctx, g[i], h[i], p[i]))
	})
}

// longFactoring takes products of two primes that have half the digits, and so are above 10^((digits-1)/2).
func longFactoring(digits int) trial {
	digits = cutForAnswers(digits, 50)
	ten := big.NewInt(10)
	lo, hi := new(big.Int).Sqrt(integer.Pow(ten, digits-1)), integer.Pow(ten, digits/2)
	half := func() *big.Int { return longPrime(lo, hi, func(*big.Int) bool { return true }) }
	n := drawn(max(4096>>(digits/5), 1), func() *big.Int { return integer.Mul(half(), half()) })
	words := flattened(n)
	return longTrial(len(n), func(dst []uint64) { pariLongLeastFactors(dst, words) }, func(i int) *big.Int {
		return must(ring.FactorBig(context.Background(), n[i]))[0].P
	})
}

// manyLogarithms undoes the peer's powers, so the answers that are compared are the exponents.
func manyLogarithms(modulus func(bits int) uint64) func(bits int) trial {
	const count = 1_000_000
	return func(bits int) trial {
		p := modulus(bits)
		g, x, h := generator(p), units(count, p-1), units(count, p)
		bases, moduli := slices.Repeat([]uint64{g}, count), slices.Repeat([]uint64{p}, count)
		return trial{side{count, func() { flintPowers(h, bases, x, moduli) }, func() []uint64 { return x }}, func() side {
			return filling(count, func(dst []uint64) { check(must(crt.NewModulus(p)).LogVec(context.Background(), dst, g, h)) })
		}}
	}
}
