package main

import (
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"

	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// The peers here are the loops that a prover writes, with the field's own arithmetic inlined. Each allocates its results.

var divisorRows = []sweep{
	row("`DivMod` by x^n - 1", "a plain loop", slices.Concat(
		vanishingCases("998244353", contestRing, func(q, a, b []uint32) {
			for i := len(q) - 1; i >= 0; i-- {
				q[i] = (a[i] + b[i]) % transformPrime
			}
		}),
		vanishingCases(koalaBear.name, koalaBear.ring, func(q, a, b []koalabear.Element) {
			for i := len(q) - 1; i >= 0; i-- {
				q[i].Add(&a[i], &b[i])
			}
		}),
		vanishingCases(goldilocksField.name, goldilocksField.ring, func(q, a, b []goldilocks.Element) {
			for i := len(q) - 1; i >= 0; i-- {
				q[i].Add(&a[i], &b[i])
			}
		}),
		vanishingCases(bn254.name, bn254.ring, func(q, a, b []fr.Element) {
			for i := len(q) - 1; i >= 0; i-- {
				q[i].Add(&a[i], &b[i])
			}
		}))...),
	row("`DivMod` by x - z", "a plain loop", slices.Concat(
		linearCases("998244353", contestRing, func(q, a []uint32, z uint32) {
			var x uint64
			for i := len(a) - 1; i >= 0; i-- {
				x = (x*uint64(z) + uint64(a[i])) % transformPrime
				q[i] = uint32(x)
			}
		}),
		linearCases(koalaBear.name, koalaBear.ring, func(q, a []koalabear.Element, z koalabear.Element) {
			var x koalabear.Element
			for i := len(a) - 1; i >= 0; i-- {
				q[i] = *x.Mul(&x, &z).Add(&x, &a[i])
			}
		}),
		linearCases(goldilocksField.name, goldilocksField.ring, func(q, a []goldilocks.Element, z goldilocks.Element) {
			var x goldilocks.Element
			for i := len(a) - 1; i >= 0; i-- {
				q[i] = *x.Mul(&x, &z).Add(&x, &a[i])
			}
		}),
		linearCases(bn254.name, bn254.ring, func(q, a []fr.Element, z fr.Element) {
			var x fr.Element
			for i := len(a) - 1; i >= 0; i-- {
				q[i] = *x.Mul(&x, &z).Add(&x, &a[i])
			}
		}))...),
}

func contestRing() ring.Ring[uint32] { return must(ring.New[uint32](transformPrime)) }

var divisorLengths = []int{1 << 10, 1 << 15, 1 << 20}

// divisionTrial compares DivMod with a loop that returns the quotient and the remainder.
func divisionTrial[E any](newRing func() ring.Ring[E], a, b []E, repeats int, loop func() (q, rem []E)) trial {
	repeating := func(divide func() (q, rem []E)) side {
		var q, rem []E
		run := func() {
			for range repeats {
				q, rem = divide()
			}
		}
		return warm(side{repeats, run, func() []uint64 {
			r := newRing()
			return append(fingerprint(r, q), fingerprint(r, rem[:poly.Degree(r, rem)+1])...)
		}})
	}
	return trial{repeating(loop), func() side {
		r := newRing()
		return repeating(func() (q, rem []E) {
			q, rem, err := poly.DivMod(r, a, b)
			check(err)
			return q, rem
		})
	}}
}

// vanishingCases divide 3n terms by xⁿ - 1, given the loop that adds two slices from the top down.
func vanishingCases[E any](name string, newRing func() ring.Ring[E], add func(dst, a, b []E)) []namedCase {
	return overLengths(name, divisorLengths, func(n, repeats int) trial {
		r := newRing()
		a, b := randomElements(r, 3*n), make([]E, n+1)
		b[0], b[n] = r.FromInt64(-1), r.FromInt64(1)
		return divisionTrial(newRing, a, b, repeats, func() (q, rem []E) {
			q, rem = make([]E, 2*n), make([]E, n)
			copy(q[n:], a[2*n:])
			add(q[:n], a[n:], q[n:])
			add(rem, a, q)
			return q, rem
		})
	})
}

// linearCases divide n terms by x - z, given Horner's loop, which leaves the remainder before the quotient.
func linearCases[E any](name string, newRing func() ring.Ring[E], horner func(dst, a []E, z E)) []namedCase {
	return overLengths(name, divisorLengths, func(n, repeats int) trial {
		r := newRing()
		a, z := randomElements(r, n), randomElements(r, 2)[1]
		return divisionTrial(newRing, a, []E{r.Neg(z), r.FromInt64(1)}, repeats, func() (q, rem []E) {
			both := make([]E, n)
			horner(both, a, z)
			return both[1:], both[:1]
		})
	})
}
