package bulk

import (
	"math"
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

const wordBits = bits.UintSize

// Loops are the Kernels of any ring, one scalar call an element. A ring with a
// few faster ones embeds it.
type Loops[E any] struct{ R Scalar[E] }

func zip[E any](dst, a, b []E, f func(a, b E) E) {
	for i := range dst {
		dst[i] = f(a[i], b[i])
	}
}

// AddVec implements Kernels.
func (l Loops[E]) AddVec(dst, a, b []E) { zip(dst, a, b, l.R.Add) }

// SubVec implements Kernels.
func (l Loops[E]) SubVec(dst, a, b []E) { zip(dst, a, b, l.R.Sub) }

// MulVec implements Kernels.
func (l Loops[E]) MulVec(dst, a, b []E) { zip(dst, a, b, l.R.Mul) }

// MulScaled implements Kernels.
func (l Loops[E]) MulScaled(dst, a, b []E) { zip(dst, a, b, l.R.Mul) }

// Radix implements Kernels.
func (l Loops[E]) Radix() E { return l.R.FromUint64(1) }

// OffsetVec implements Kernels.
func (l Loops[E]) OffsetVec(dst, a []E, c E) {
	for i := range dst {
		dst[i] = l.R.Add(a[i], c)
	}
}

// ScaleVec implements Kernels.
func (l Loops[E]) ScaleVec(dst, a []E, c E) {
	for i := range dst {
		dst[i] = l.R.Mul(a[i], c)
	}
}

// Dot implements Kernels.
func (l Loops[E]) Dot(a, b []E) E {
	sum := l.R.FromUint64(0)
	for i := range a {
		sum = l.R.Add(sum, l.R.Mul(a[i], b[i]))
	}
	return sum
}

// Canonical implements Kernels.
func (l Loops[E]) Canonical(a E) E { return a }

// IndexIrregular implements Kernels.
func (l Loops[E]) IndexIrregular(a []E) int {
	zero := l.R.FromUint64(0)
	for i := range a {
		if l.R.Equal(a[i], zero) {
			return i
		}
	}
	return -1
}

// Transpose implements Kernels.
func (l Loops[E]) Transpose(dst, src []E, rows int) { vec.TransposeGo(dst, src, rows) }

// Pow implements Kernels.
func (l Loops[E]) Pow(a E, e uint64) E {
	x := l.R.FromUint64(1)
	for ; e != 0; e >>= 1 {
		if e&1 == 1 {
			x = l.R.Mul(x, a)
		}
		if e > 1 {
			a = l.R.Mul(a, a)
		}
	}
	return x
}

// Key implements Kernels. Every word counts: powers of two agree in the low one.
func (l Loops[E]) Key(a E) uint64 { return word.BigResidue(l.R.ToBig(a), 1<<64-59) }

// Keys implements Kernels.
func (l Loops[E]) Keys(dst []uint64, a []E) {
	for i := range a {
		dst[i] = l.Key(a[i])
	}
}

// Export implements Kernels.
func (l Loops[E]) Export(planes [][]uint32, at int, a []E) {
	for i := range a {
		words := l.R.ToBig(a[i]).Bits()
		for j, plane := range planes {
			var w big.Word
			if k := 32 * j / wordBits; k < len(words) {
				w = words[k]
			}
			plane[at+i] = uint32(w >> (32 * j % wordBits))
		}
	}
}

// Import implements Kernels.
func (l Loops[E]) Import(dst []E, a []uint32) {
	for i := range dst {
		dst[i] = l.R.FromUint64(uint64(a[i]))
	}
}

// Costs implements Kernels, with the speeds of math/big.
func (l Loops[E]) Costs() Costs { return BigCosts(l.R.Modulus().BitLen()) }

// foreign are the Kernels of a ring from outside zmod.
type foreign[E any] struct{ Loops[E] }

// Canonical goes through the residue, in case the ring is on plain integers.
func (f foreign[E]) Canonical(a E) E { return f.R.FromBig(f.R.ToBig(a)) }

// Costs takes an element to be a plain value, if its type is no *big.Int and is
// large enough to hold a residue.
func (f foreign[E]) Costs() Costs {
	c := f.Loops.Costs()
	size := unsafe.Sizeof(*new(E))
	_, isBig := f.R.(Scalar[*big.Int])
	if !isBig && 8*int(size) >= c.Bits {
		c.Bytes = float64(size)
	}
	return c
}

// BigCosts are the speeds of math/big on a modulus of that many bits.
func BigCosts(bitLen int) Costs {
	n := float64(bitLen/64 + 1)
	mul := integer.MulWork(bitLen)
	return Costs{Mul: mul, Inv: 400*n + 3*n*n, Vec: mul, Dot: 40 + 0.8*math.Pow(n, 1.7), Convert: 60 + 4*n, Bytes: 96 + 8*n, Bits: bitLen}
}
