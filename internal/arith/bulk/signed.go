package bulk

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// FromInt64s sets dst[i] to a[i], reduced into the ring.
func (r *Ring) FromInt64s(dst Vec, a []int64) {
	switch m := r.Plain(); {
	case m != nil && r.Size() == 4:
		word.Residues(Slice[uint32](dst), a, m)
	case m != nil && r.Size() == 8:
		word.Residues(Slice[uint64](dst), a, m)
	default:
		for i, x := range a {
			r.FromUint64At(dst, i, word.Abs(x))
			if x < 0 {
				r.NegAt(dst, i, dst.Peek(i))
			}
		}
	}
}

// Centered sets dst[i] to the integer in (-m/2, m/2] that a[i] stands for. Modulo 2⁶⁴, -2⁶³ takes the place of 2⁶³. It stops
// at an element that is not an integer, or whose integer does not fit, and returns that index. Otherwise it returns -1.
func (r *Ring) Centered(dst []int64, a Vec) int {
	switch m := r.Plain(); {
	case m != nil && r.Size() == 4:
		center(dst, Slice[uint32](r.Elements(a)), m.M)
	case m != nil && r.Size() == 8:
		center(dst, Slice[uint64](r.Elements(a)), m.M)
	case r.isWrapping():
		for i, x := range opaque.Words[uint64](a) {
			dst[i] = int64(x)
		}
	default:
		return r.centerEach(dst, a)
	}
	return -1
}

func (r *Ring) isWrapping() bool {
	_, ok := r.Arithmetic.(*wrapping)
	return ok
}

func center[T uint32 | uint64](dst []int64, residues []T, m uint64) {
	dst = dst[:len(residues)]
	for i, residue := range residues {
		x := uint64(residue)
		if x > m/2 {
			x -= m
		}
		dst[i] = int64(x)
	}
}

func (r *Ring) centerEach(dst []int64, a Vec) int {
	m := r.IntModulus()
	half := m.Rsh(1)
	for i := range a.Len() {
		if !r.IsInteger(a.Peek(i)) {
			return i
		}
		x := r.ToInt(r.Canonical(a.Peek(i)))
		if half.Less(x) || x.Equal(half) && x.Is(-math.MinInt64) && !m.IsOdd() {
			x = x.Sub(m)
		}
		if x.BitLen() > 63 && !x.Neg().Is(-math.MinInt64) {
			return i
		}
		dst[i] = x.Int64()
	}
	return -1
}
