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
