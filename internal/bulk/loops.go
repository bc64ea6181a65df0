package bulk

import (
	"math/big"
	"unsafe"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// loops are every kernel of any ring, at one scalar call an element.
type loops[E any] struct{ r *Ring[E] }

func zip[E any](dst, a, b []E, f func(a, b E) E) {
	for i := range dst {
		dst[i] = f(a[i], b[i])
	}
}

func (l loops[E]) AddVec(dst, a, b []E) { zip(dst, a, b, l.r.Add) }

func (l loops[E]) SubVec(dst, a, b []E) { zip(dst, a, b, l.r.Sub) }

func (l loops[E]) MulVec(dst, a, b []E) { zip(dst, a, b, l.r.Mul) }

func (l loops[E]) MulScaled(dst, a, b []E) { l.r.MulVec(dst, a, b) }

func (l loops[E]) Radix() E { return l.r.One }

func (l loops[E]) OffsetVec(dst, a []E, c E) {
	for i := range dst {
		dst[i] = l.r.Add(a[i], c)
	}
}

func (l loops[E]) ScaleVec(dst, a []E, c E) {
	for i := range dst {
		dst[i] = l.r.Mul(a[i], c)
	}
}

func (l loops[E]) Dot(a, b []E) E {
	sum := l.r.FromUint64(0)
	for i := range a {
		sum = l.r.Add(sum, l.r.Mul(a[i], b[i]))
	}
	return sum
}

func (l loops[E]) Canonical(a E) E { return a }

func (l loops[E]) IndexIrregular(a []E) int {
	for i := range a {
		if l.r.Equal(a[i], l.r.Zero) {
			return i
		}
	}
	return -1
}

func (l loops[E]) Transpose(dst, src []E, rows int) { vec.TransposeGo(dst, src, rows) }

func (l loops[E]) Pow(a E, e uint64) E {
	x := l.r.FromUint64(1)
	for ; e != 0; e >>= 1 {
		if e&1 == 1 {
			x = l.r.Mul(x, a)
		}
		if e > 1 {
			a = l.r.Mul(a, a)
		}
	}
	return x
}

func (l loops[E]) Exp(a E, e *big.Int) E {
	x, _ := l.r.powByWindows(nil, a, e) // With no meter there is no error.
	return x
}

// Key is the residue modulo the greatest prime of a word. The low word alone would not
// do, since high powers of two agree in it.
func (l loops[E]) Key(a E) uint64 { return word.BigResidue(l.r.ToBig(a), 1<<64-59) }

func (l loops[E]) Keys(dst []uint64, a []E) {
	for i := range a {
		dst[i] = l.Key(a[i])
	}
}

func (l loops[E]) Import(dst []E, a []uint32) {
	for i := range dst {
		dst[i] = l.r.FromUint64(uint64(a[i]))
	}
}

// Costs are those of math/big.
func (l loops[E]) Costs() cost.Ring { return cost.Big(l.r.Modulus().BitLen()) }

// foreign is the Reducer and the Estimator of a ring from outside zmod.
type foreign[E any] struct{ r *Ring[E] }

// Canonical reduces an integer, in case the ring is on plain ones. It leaves any other element as it is.
func (f foreign[E]) Canonical(a E) E {
	if reduced, ok := asInteger(f.r, a); ok {
		return reduced
	}
	return a
}

// Costs takes an element to be a plain value, if its type is no *big.Int and is
// large enough to hold a residue.
func (f foreign[E]) Costs() cost.Ring {
	c := cost.Big(f.r.Modulus().BitLen())
	size := unsafe.Sizeof(*new(E))
	_, isBig := f.r.Scalar.(Scalar[*big.Int])
	if !isBig && 8*int(size) >= c.Bits {
		c.Bytes = float64(size)
	}
	return c
}
