package bulk

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/rows"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

var wordSpace memory.Pool[uint64]

// Convert writes the residues of another ring's elements as elements of r. No two of the results share memory.
// The other ring is one of zmod's own, and its modulus divides that of r.
func (r *Ring) Convert(dst Vec, other *Ring, src Vec) {
	src = src.To(dst.Len())
	switch arePlain := r.Plain() != nil && other.Plain() != nil; {
	case r.storesLike(other):
		Copy(dst, src)
	case arePlain && r.Size() == 4 && other.Size() == 8:
		r.onPieces(func(dst, src, _ Start, n int) {
			rows.Narrow(opaque.SliceAt[uint32](dst, n), opaque.SliceAt[uint64](src, n))
		}, dst, src, src)
	case arePlain && r.Size() == 8 && other.Size() == 4:
		r.onPieces(func(dst, src, _ Start, n int) {
			rows.Widen(opaque.SliceAt[uint64](dst, n), opaque.SliceAt[uint32](src, n))
		}, dst, src, src)
	case other.Plain() != nil:
		words := wordSpace.Borrow(min(dst.Len(), cost.ElementsInCache))
		defer wordSpace.Return(words)
		for lo := 0; lo < dst.Len(); lo += len(*words) {
			n := min(len(*words), dst.Len()-lo)
			other.Keys(*words, src.Part(lo, n))
			r.FromWords(dst.Part(lo, n), *words)
		}
	default:
		for i := range dst.Len() {
			r.FromIntAt(dst, i, other.ToInt(src.Peek(i)))
		}
	}
}

// storesLike reports whether each residue of another ring has the same memory in r.
func (r *Ring) storesLike(other *Ring) bool {
	if !r.Flat() || !other.Flat() || r.Layout != other.Layout {
		return false
	}
	if r.Plain() != nil && other.Plain() != nil {
		return true
	}
	// In a flat ring the memory of 1 is the unit by which every residue is multiplied.
	return r.Equal(r.One, other.One) && r.IntModulus().Equal(other.IntModulus())
}

// FromWords sets dst[i] to a[i], reduced into the ring.
func (r *Ring) FromWords(dst Vec, a []uint64) {
	a = a[:dst.Len()]
	switch m := r.Plain(); {
	case m != nil && r.Size() == 4:
		reduceWords(Slice[uint32](dst), a, m)
	case m != nil && r.Size() == 8:
		reduceWords(Slice[uint64](dst), a, m)
	default:
		for i, x := range a {
			r.FromUint64At(dst, i, x)
		}
	}
}

func reduceWords[T uint32 | uint64](dst []T, a []uint64, m *word.Modulus) {
	for i, x := range a {
		if x >= m.M {
			x = m.Reduce(x)
		}
		dst[i] = T(x)
	}
}
