package word

import (
	"math/bits"

	"golang.org/x/exp/constraints"
)

// AddProducts returns low + high·2⁶⁴ + Σ a[i]·b[i] exactly, the lowest word first.
func AddProducts[T constraints.Integer](low, high uint64, a, b []T) (s0, s1, s2 uint64) {
	s0, s1, b = low, high, b[:len(a)]
	for i := range a {
		hi, lo := bits.Mul64(uint64(a[i]), uint64(b[i]))
		var carry uint64
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	return s0, s1, s2
}

// columnSumsGo sets the limbs z to the sum of y[i] times number i, as far as they
// reach. The matrix holds limb 0 of every number, then limb 1, and so on.
func columnSumsGo(z, matrix, y []uint64) {
	var s1, s2 uint64
	for j := range z {
		z[j], s1, s2 = AddProducts(s1, s2, y, matrix[j*len(y):])
	}
}

// A Triple is a number of three words, the lowest first. It holds any sum of products of words
// that memory has room for.
type Triple [3]uint64

// Plus returns s + t, which must fit.
func (s Triple) Plus(t Triple) Triple {
	low, carry := bits.Add64(s[0], t[0], 0)
	middle, carry := bits.Add64(s[1], t[1], carry)
	return Triple{low, middle, s[2] + t[2] + carry}
}

// AddEvery adds a[i]·b[i] for i = 0, step, … as far as both reach.
func (s *Triple) AddEvery(step int, a, b []uint64) {
	s0, s1, s2 := s[0], s[1], s[2]
	n := uint(min(len(a), len(b)))
	a, b = a[:n], b[:n]
	for i := uint(0); i < uint(len(a)); i += uint(step) {
		hi, lo := bits.Mul64(a[i], b[i])
		var carry uint64
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	*s = Triple{s0, s1, s2}
}
