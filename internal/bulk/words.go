package bulk

import (
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Words are the Kernels of plain integers.
type Words[T constraints.Integer] struct{ vec.Modulus[T] }

// Canonical implements Kernels.
func (w *Words[T]) Canonical(a T) T { return T(word.Residue(a, w.M)) }

// Pow implements Kernels.
func (w *Words[T]) Pow(a T, e uint64) T { return T(w.Modulus.Pow(uint64(a), e)) }

// Key implements Kernels.
func (w *Words[T]) Key(a T) uint64 { return uint64(a) }

// Keys implements Kernels.
func (w *Words[T]) Keys(dst []uint64, a []T) {
	for i, x := range a {
		dst[i] = uint64(x)
	}
}

// Export implements Kernels.
func (w *Words[T]) Export(planes [][]uint32, at int, a []T) {
	for j, plane := range planes {
		plane, shift := plane[at:][:len(a)], 32*j&63
		for i, x := range a {
			plane[i] = uint32(uint64(x) >> shift)
		}
	}
}

// Import implements Kernels.
func (w *Words[T]) Import(dst []T, a []uint32) {
	dst = dst[:len(a)]
	if w.M>>32 != 0 {
		for i, x := range a {
			dst[i] = T(x)
		}
		return
	}
	for i, x := range a {
		dst[i] = T(w.Reduce(uint64(x)))
	}
}

// Costs implements Kernels.
func (w *Words[T]) Costs() Costs {
	c := Costs{Mul: 4, Inv: 40, Vec: 1.6, Dot: 0.6, Convert: 0.8, Bytes: float64(unsafe.Sizeof(T(0))), Bits: bits.Len64(w.M)}
	if c.Bits > 32 {
		c.Mul, c.Inv, c.Vec = 6, 70, 2.8
	}
	c.Vec /= float64(w.Lanes())
	return c
}
