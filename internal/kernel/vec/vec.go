// Package vec is arithmetic on slices of residues modulo a word.
//
// Each operation gives whole vectors to an assembly kernel, if the CPU has
// one, and the rest to its portable twin. The slices of a call have one length,
// and are either the same or apart.
package vec

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Modulus is a modulus for slices of T.
type Modulus[T constraints.Integer] struct {
	word.Modulus

	// set has the kernels whose lanes suit the modulus. One below 2³² takes 32-bit
	// lanes even for a 64-bit T: each high half is a lane that holds 0, and stays 0.
	set *kernelSet
	// setOfT has the kernels whose lanes are as wide as T, for those that would
	// mistake a high half for an element.
	setOfT *kernelSet
	lanes  int
	// constants are m, 1/m, m normalised, its reciprocal and the shift, in the
	// width of a lane.
	constants [5]uint64
	// barrett is set for m < 2³¹, whose products have faster kernels. See barrett.go.
	barrett [5]uint64
}

type (
	sliceKernel  func(dst, a, b *byte, n int, c *[5]uint64)
	scalarKernel func(dst, a *byte, b uint64, n int, c *[5]uint64)
)

// A kernelSet is the kernels of one instruction set and lane width. Any of them may be
// nil, and its portable twin then does all the work.
type kernelSet struct {
	size int // bytes in a vector
	// doubling is 1 if dot and fall take twice as many vectors at once as they do on amd64, and else 0.
	doubling            uint
	add, sub, mul, mont sliceKernel
	offset, scale       scalarKernel
	mulBarrett          sliceKernel
	scaleBarrett        scalarKernel
	barrett             func(m uint64) [5]uint64 // It makes the constants of the two Barrett kernels.
	skip                func(a *byte, n int, least, count uint64) int
	dot                 func(a, b *byte, n int) (wrapped, high uint64)
	dotChecked          func(a, b *byte, n int) (wrapped, high, seen uint64)
	wordDot             wordKernel // It takes the place of dot in lanes of 64 bits.
	transpose           func(dst, src *byte, dstRow, srcRow int)
	fall                func(dst, n *byte, length int, checkpoints *byte, last, shift, steps, scale uint64, c *[5]uint64)
}

var noKernels kernelSet

// New needs m ≥ 1, which T can hold.
func New[T constraints.Integer](m uint64) Modulus[T] {
	v := Modulus[T]{Modulus: word.New(m), set: &noKernels, setOfT: &noKernels, lanes: 1}
	if sizeOf[T]() < 4 {
		return v
	}
	if m>>32 == 0 {
		v.set = kernels(isa.Use, 4)
		v.constants = [5]uint64{m, v.Mont.Inv, m << (v.Shift - 32), v.Recip >> 32, uint64(v.Shift - 32)}
	} else {
		v.set = kernels(isa.Use, 8)
		v.constants = [5]uint64{m, v.Mont.Inv, m << v.Shift, v.Recip, uint64(v.Shift)}
	}
	if m>>31 == 0 && v.set.barrett != nil {
		v.barrett = v.set.barrett(m)
	}
	v.setOfT = kernels(isa.Use, sizeOf[T]())
	v.lanes = max(v.set.size/sizeOf[T](), 1)
	return v
}

func sizeOf[T constraints.Integer]() int { return int(unsafe.Sizeof(T(0))) }

func first[T constraints.Integer](a []T) *byte { return (*byte)(unsafe.Pointer(unsafe.SliceData(a))) }

// Lanes returns how many elements a kernel multiplies at once: 1 without kernels.
func (v *Modulus[T]) Lanes() int {
	if v.set.mul == nil {
		return 1
	}
	return v.lanes
}

// whole returns how many of n elements go to a kernel: the whole vectors, if there is one.
func (v *Modulus[T]) whole(n int, hasKernel bool) int {
	if !hasKernel {
		return 0
	}
	return n & -v.lanes
}

// AddVec sets dst[i] = a[i] + b[i].
func (v *Modulus[T]) AddVec(dst, a, b []T) {
	n := v.whole(len(dst), v.set.add != nil)
	if n > 0 {
		v.set.add(first(dst), first(a), first(b), n*sizeOf[T](), &v.constants)
	}
	if n < len(dst) {
		addGo(dst[n:], a[n:], b[n:], v.M)
	}
}

// SubVec sets dst[i] = a[i] - b[i].
func (v *Modulus[T]) SubVec(dst, a, b []T) {
	n := v.whole(len(dst), v.set.sub != nil)
	if n > 0 {
		v.set.sub(first(dst), first(a), first(b), n*sizeOf[T](), &v.constants)
	}
	if n < len(dst) {
		subGo(dst[n:], a[n:], b[n:], v.M)
	}
}

// MulVec sets dst[i] = a[i]·b[i].
func (v *Modulus[T]) MulVec(dst, a, b []T) {
	kernel, constants := v.set.mul, &v.constants
	if v.M>>31 == 0 && v.set.mulBarrett != nil {
		kernel, constants = v.set.mulBarrett, &v.barrett
	}
	n := v.whole(len(dst), kernel != nil)
	if n > 0 {
		kernel(first(dst), first(a), first(b), n*sizeOf[T](), constants)
	}
	if n < len(dst) {
		mulGo(dst[n:], a[n:], b[n:], &v.Modulus)
	}
}

// Radix returns R: 1 for an even modulus, and else Montgomery's radix, which is 2³²
// for a modulus below that, or 2⁶⁴.
func (v *Modulus[T]) Radix() T {
	switch {
	case v.M&1 == 0:
		return 1
	case v.M>>32 == 0:
		return T(v.Reduce(1 << 32))
	}
	return T(v.ToMont(1))
}

// MulScaled sets dst[i] = a[i]·b[i]/R.
func (v *Modulus[T]) MulScaled(dst, a, b []T) {
	if v.M&1 == 0 {
		v.MulVec(dst, a, b)
		return
	}
	n := v.whole(len(dst), v.set.mont != nil)
	if n > 0 {
		v.set.mont(first(dst), first(a), first(b), n*sizeOf[T](), &v.constants)
	}
	if n < len(dst) {
		montGo(dst[n:], a[n:], b[n:], v.Mont)
	}
}

// OffsetVec sets dst[i] = a[i] + c.
func (v *Modulus[T]) OffsetVec(dst, a []T, c T) {
	n := v.whole(len(dst), v.setOfT.offset != nil)
	if n > 0 {
		v.setOfT.offset(first(dst), first(a), uint64(c), n*sizeOf[T](), &v.constants)
	}
	if n < len(dst) {
		offsetGo(dst[n:], a[n:], uint64(c), v.M)
	}
}

// ScaleVec sets dst[i] = a[i]·c.
func (v *Modulus[T]) ScaleVec(dst, a []T, c T) {
	kernel, constants := v.set.scale, &v.constants
	if v.M>>31 == 0 && v.set.scaleBarrett != nil {
		kernel, constants = v.set.scaleBarrett, &v.barrett
	}
	n := v.whole(len(dst), kernel != nil)
	if n > 0 {
		kernel(first(dst), first(a), uint64(c), n*sizeOf[T](), constants)
	}
	if n < len(dst) {
		scaleGo(dst[n:], a[n:], uint64(c), &v.Modulus)
	}
}

// IndexIrregular returns the index of the first value outside [1, m), or -1.
func (v *Modulus[T]) IndexIrregular(a []T) int { return v.IndexOutside(a, 1, v.M) }

// IndexOutside returns the index of the first value outside [least, end), or -1. The range lies within [0, m].
func (v *Modulus[T]) IndexOutside(a []T, least, end uint64) int {
	n := v.whole(len(a), v.setOfT.skip != nil)
	if n > 0 {
		n = v.setOfT.skip(first(a), n*sizeOf[T](), least, end-least) / sizeOf[T]()
	}
	for i, x := range a[n:] {
		if uint64(x)-least >= end-least {
			return n + i
		}
	}
	return -1
}

// Transpose writes to dst the transpose of src, a matrix with that many rows.
// The two must be apart.
func (v *Modulus[T]) Transpose(dst, src []T, rows int) {
	columns := len(src) / rows
	if v.setOfT.transpose == nil || rows%8 != 0 || columns%8 != 0 || columns == 0 {
		TransposeGo(dst, src, rows)
		return
	}
	v.setOfT.transpose(first(dst[:len(src)]), first(src), rows*sizeOf[T](), columns*sizeOf[T]())
}
