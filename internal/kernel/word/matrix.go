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

// A Triple is a number of three words. It holds any sum of products of words that memory has room for.
// It is a struct because Go keeps no array in registers.
type Triple struct{ Low, Middle, High uint64 }

// Plus returns s + t, which must fit.
func (s Triple) Plus(t Triple) Triple {
	low, carry := bits.Add64(s.Low, t.Low, 0)
	middle, carry := bits.Add64(s.Middle, t.Middle, carry)
	return Triple{Low: low, Middle: middle, High: s.High + t.High + carry}
}

// PlusProduct returns s + xy, which must fit.
func (s Triple) PlusProduct(x, y uint64) Triple {
	high, low := bits.Mul64(x, y)
	var carry uint64
	s.Low, carry = bits.Add64(s.Low, low, 0)
	s.Middle, carry = bits.Add64(s.Middle, high, carry)
	s.High, _ = bits.Add64(s.High, 0, carry)
	return s
}

// AddEvery adds a[i]·b[i] for i = 0, step, … as far as both reach.
func (s *Triple) AddEvery(step int, a, b []uint64) {
	s0, s1, s2 := s.Low, s.Middle, s.High
	n := uint(min(len(a), len(b)))
	a, b = a[:n], b[:n]
	for i := uint(0); i < uint(len(a)); i += uint(step) {
		hi, lo := bits.Mul64(a[i], b[i])
		var carry uint64
		s0, carry = bits.Add64(s0, lo, 0)
		s1, carry = bits.Add64(s1, hi, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	*s = Triple{Low: s0, Middle: s1, High: s2}
}
