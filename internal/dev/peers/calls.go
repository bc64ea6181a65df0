package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/ring"
)

// In these rows every call has a modulus of its own, so all set-up counts.

var callRows = []sweep{
	row("`PowMod`, fresh moduli", "FLINT `n_powmod2`", slices.Concat(
		over("%d-bit primes", powers(prime), 30, 62), over("%d-bit even numbers", powers(even), 30, 62))...),
	row("`crt.Root(a, 2, p)`, fresh primes", "FLINT `n_sqrtmod`", over("%v", squareRoots(crtSqrt), primeKinds...)...),
	row("`field.New` and one `Sqrt`, fresh primes", "FLINT `n_sqrtmod`", over("%v", squareRoots(fieldSqrt), primeKinds...)...),
	row("`crt.Generator`, fresh 30-bit primes", "PARI `pgener_Fl`", over("%d bits", generators, 30)...),
	row("`crt.Generator`, fresh 62-bit primes", "PARI `pgener_Fl`", over("%d bits", generators, 62)...).byLuck(),
	row("`crt.Log`, fresh primes of up to 24 bits", pariLog, logCases(3, 5, 7, 9, 10, 11, 12, 14, 16, 20, 24)...),
	row("`crt.Log`, fresh primes of 32 to 44 bits", pariLog, logCases(32, 36, 40, 44)...).byLuck(),
}

const (
	pariLog = "PARI `Fl_log`"
	calls   = 10_000
)

func even(bits int) uint64 { return (1<<(bits-1) + rand.Uint64N(1<<(bits-1))) &^ 1 }

// safePrime returns twice a prime plus 1: the hardest kind for a logarithm.
func safePrime(bits int) uint64 {
	for {
		if p := prime(bits); ring.IsPrime(p / 2) {
			return p
		}
	}
}

// unitsOf returns a random number in [1, m) for each modulus.
func unitsOf(moduli []uint64) []uint64 {
	return mapped(moduli, func(m uint64) uint64 { return 1 + rand.Uint64N(m-1) })
}

func powers(modulus func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		m := drawn(calls, func() uint64 { return modulus(bits) })
		a, e := unitsOf(m), unitsOf(m)
		return trial{filling(calls, func(dst []uint64) { flintPowers(dst, a, e, m) }), func() side {
			return eachIndex(calls, func(i int) uint64 { return must(ring.PowMod(a[i], e[i], m[i])) })
		}}
	}
}

// A primeKind is the primes of a length with exactly that many factors 2 in p-1, which is what
// a square root's time depends on. With 0 it is any.
type primeKind struct{ bits, twos int }

var primeKinds = []primeKind{{30, 0}, {30, 1}, {30, 2}, {30, 3}, {30, 20}, {62, 0}, {62, 1}, {62, 2}, {62, 3}, {62, 40}}

func (k primeKind) String() string {
	if k.twos == 0 {
		return fmt.Sprintf("%d bits", k.bits)
	}
	return fmt.Sprintf("%d bits, p-1 = 2^%d·odd", k.bits, k.twos)
}

func (k primeKind) draw() uint64 {
	for k.twos > 0 {
		if p := (even(k.bits-k.twos)+1)<<k.twos + 1; ring.IsPrime(p) {
			return p
		}
	}
	return prime(k.bits)
}

func crtSqrt(a, p uint64) (uint64, error) { return crt.Root(a, 2, p) }

func fieldSqrt(a, p uint64) (uint64, error) { return field.Sqrt(must(field.New(p)), a) }

func squaresOf(primes []uint64) []uint64 {
	return mapped(primes, func(p uint64) uint64 { return must(ring.PowMod(1+rand.Uint64N(p-1), 2, p)) })
}

func squareRoots(sqrt func(a, p uint64) (uint64, error)) func(primeKind) trial {
	return func(kind primeKind) trial {
		p := drawn(calls, kind.draw)
		a := squaresOf(p)
		return trial{filling(calls, func(dst []uint64) { flintSquareRoots(dst, a, p) }), func() side {
			return eachIndex(calls, func(i int) uint64 {
				x := must(sqrt(a[i], p[i]))
				return min(x, p[i]-x)
			})
		}}
	}
}

func generator(p uint64) uint64 { return must(crt.Generator(p)) }

func generators(bits int) trial {
	p := drawn(calls/4, func() uint64 { return prime(bits) })
	return trial{filling(len(p), func(dst []uint64) { pariGenerators(dst, p) }), func() side { return each(p, generator) }}
}

func logCases(bits ...int) []namedCase {
	return slices.Concat(over("%d bits", logarithms(prime), bits...), over("safe, %d bits", logarithms(safePrime), bits...))
}

// logarithms are to the least primitive root. Neither side is told the primes of p-1.
func logarithms(modulus func(bits int) uint64) func(bits int) trial {
	return func(bits int) trial {
		p := drawn(max(4096>>(bits/5), 1), func() uint64 { return modulus(bits) })
		g, h := mapped(p, generator), unitsOf(p)
		return trial{filling(len(p), func(dst []uint64) { pariLogs(dst, g, h, p) }), func() side {
			return eachIndex(len(p), func(i int) uint64 { return must(crt.Log(g[i], h[i], p[i])) })
		}}
	}
}
