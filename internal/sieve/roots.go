package sieve

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// SquareRoots returns the roots of x² = a modulo an odd prime below 2³²: none, one or two. It is
// Tonelli and Shanks's method, on words alone, since factoring lies below package field.
func SquareRoots(a uint64, m *word.Modulus) (roots [2]uint64, count int) {
	switch word.Jacobi(a, m.M) {
	case -1:
		return roots, 0
	case 0:
		return roots, 1
	}
	// With p-1 = 2ˢt, x² = ab throughout, and the order of b is a power of two that falls.
	s := bits.TrailingZeros64(m.M - 1)
	t := m.M >> s
	half := m.Pow(a, t/2)
	x := m.Mul(half, a)
	b := m.Mul(half, x)
	var z uint64 // It has the order 2ˢ.
	if b != 1 {
		z = m.Pow(nonSquare(m.M), t)
	}
	for b != 1 {
		order := m.SquaringsToOne(b, s)
		for ; s > order+1; s-- {
			z = m.Mul(z, z)
		}
		x = m.Mul(x, z)
		z, s = m.Mul(z, z), order
		b = m.Mul(b, z)
	}
	return [2]uint64{x, m.M - x}, 2
}

func nonSquare(p uint64) uint64 {
	a := uint64(2)
	for word.Jacobi(a, p) != -1 {
		a++
	}
	return a
}
