// Package bulk is a ring seen a slice at a time.
//
// A call through an interface is never inlined, so algorithms are written over
// Kernels and pay for dispatch once a slice. zmod's rings bring their own
// kernels through a Hook; any other ring gets Loops.
package bulk

import (
	"math/big"
	"sync"
	"unsafe"
)

// Scalar is the public ring.Ring.
type Scalar[E any] interface {
	Modulus() *big.Int
	FromInt64(int64) E
	FromUint64(uint64) E
	FromBig(*big.Int) E
	ToBig(E) *big.Int
	Equal(a, b E) bool
	Add(a, b E) E
	Sub(a, b E) E
	Neg(a E) E
	Mul(a, b E) E
	Inv(a E) (E, error)
}

// Kernels are the inner loops. The slices of a call have one length, and are
// either the same or apart. A Ring hands the arithmetic ones a piece at a time,
// and never an empty slice.
type Kernels[E any] interface {
	AddVec(dst, a, b []E)
	SubVec(dst, a, b []E)
	MulVec(dst, a, b []E)
	// MulScaled is MulVec over Radix, a unit of the ring's choice, which lets a
	// word ring skip conversions to Montgomery form.
	MulScaled(dst, a, b []E)
	Radix() E
	OffsetVec(dst, a []E, c E)
	ScaleVec(dst, a []E, c E)
	Dot(a, b []E) E
	// Canonical returns the element that a stands for: a plain integer may be
	// negative or unreduced.
	Canonical(a E) E
	// IndexIrregular finds the first value that is 0 or not canonical, or is -1.
	IndexIrregular(a []E) int
	// Transpose writes the transpose of src, a matrix with that many rows.
	Transpose(dst, src []E, rows int)
	Pow(a E, e uint64) E
	// Key is equal for equal elements, and seldom for others.
	Key(a E) uint64
	Keys(dst []uint64, a []E)
	// Export writes the j-th 32-bit digit of a[i] to planes[j][at+i].
	Export(planes [][]uint32, at int, a []E)
	// Import reduces small numbers into the ring.
	Import(dst []E, a []uint32)
	Costs() Costs
}

// Costs are a ring's speeds, in operations, for the planners.
type Costs struct {
	Mul, Inv float64 // one scalar operation, through the interface
	Vec, Dot float64 // one element of MulVec, and of Dot
	Convert  float64 // one element of Export or Import
	Bytes    float64 // the memory of one element
	Bits     int     // the length of the modulus
}

// Vectorised reports whether slices are so much faster that an algorithm
// should do extra products to use them.
func (c Costs) Vectorised() bool { return 2*c.Vec < c.Mul }

// Ring is a ring with its kernels.
type Ring[E any] struct {
	Scalar[E]
	Kernels[E]
	Zero, One E
	// Serial marks a ring from outside, which may not be safe for concurrent use.
	Serial bool
	// Twin, if set, is a ring.Big that remembers facts about the modulus.
	Twin Scalar[*big.Int]

	scratch sync.Pool // of *[]E
}

// Hook gives the ring that embeds it a fast route, and no exported name.
type Hook[E any] struct{ ring Ring[E] }

func (h *Hook[E]) bulk() *Ring[E] { return &h.ring }

// Attach fills in h, which s embeds.
func Attach[E any](h *Hook[E], s Scalar[E], k Kernels[E]) {
	h.ring.Scalar, h.ring.Kernels = s, k
	h.ring.Zero, h.ring.One = s.FromUint64(0), s.FromUint64(1)
}

// Own returns the kernels of s if it is exactly one of zmod's rings. A user's type
// that embeds one inherits its unexported methods, but may override the others, so
// every fast route asks here first.
func Own[E any](s Scalar[E]) (r *Ring[E], ok bool) {
	hooked, ok := s.(interface{ bulk() *Ring[E] })
	if !ok || hooked.bulk().Scalar != s {
		return nil, false
	}
	return hooked.bulk(), true
}

// Of returns s with its own kernels, or else with loops over its methods.
func Of[E any](s Scalar[E]) *Ring[E] {
	if r, ok := Own(s); ok {
		return r
	}
	h := new(Hook[E])
	Attach(h, s, foreign[E]{Loops[E]{s}})
	h.ring.Serial = true
	return &h.ring
}

// Extend fills in h, which s embeds, with the kernels of the ring that s wraps.
func Extend[E any](h *Hook[E], s, inner Scalar[E]) {
	r := Of(inner)
	Attach(h, s, r.Kernels)
	h.ring.Serial = r.Serial
}

// Cast views a slice as one of another type with the same layout.
func Cast[To, From any](a []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(a))), len(a))
}

// Copy returns an element equal to a that shares no memory with it.
func (r *Ring[E]) Copy(a E) E { return r.Add(a, r.Zero) }

// Borrow returns scratch space of n elements, with any contents. Hand it back
// with Return.
func (r *Ring[E]) Borrow(n int) *[]E {
	s, _ := r.scratch.Get().(*[]E)
	if s == nil {
		s = new([]E)
	}
	if cap(*s) < n {
		*s = make([]E, max(n, min(2*cap(*s), 1<<16)))
	}
	*s = (*s)[:n]
	return s
}

// Return takes back what Borrow gave.
func (r *Ring[E]) Return(s *[]E) { r.scratch.Put(s) }

// Fill sets every element of dst to c.
func Fill[E any](dst []E, c E) {
	n := min(len(dst), 16)
	for i := range n {
		dst[i] = c
	}
	for ; n < len(dst); n *= 2 {
		CopyVec(dst[n:], dst[:n])
	}
}

// Ramp sets dst[i] = start + i·step.
func (r *Ring[E]) Ramp(dst []E, start, step E) {
	if len(dst) == 0 {
		return
	}
	dst[0] = start
	for n := 1; n < len(dst); n *= 2 {
		next := dst[n:min(2*n, len(dst))]
		r.OffsetVec(next, dst[:len(next)], step)
		step = r.Add(step, step)
	}
}

// Powers returns the first n ≥ 1 powers of a, from a⁰ on.
func (r *Ring[E]) Powers(a E, n int) []E {
	powers := make([]E, n)
	r.SetPowers(powers, a)
	return powers
}

// SetPowers is Powers into a slice.
func (r *Ring[E]) SetPowers(dst []E, a E) {
	dst[0] = r.One
	for done := 1; done < len(dst); done *= 2 {
		next := dst[done:min(2*done, len(dst))]
		r.ScaleVec(next, dst[:len(next)], a)
		a = r.Mul(a, a)
	}
}

// Fold returns the product of a, which it overwrites.
func (r *Ring[E]) Fold(a []E) E {
	for len(a) > 16 {
		half := len(a) / 2 &^ 7
		r.MulVec(a[:half], a[:half], a[len(a)-half:])
		a = a[:len(a)-half]
	}
	if len(a) == 0 {
		return r.One
	}
	for half := len(a) / 2; half > 0; half = len(a) / 2 {
		r.MulVec(a[:half], a[:half], a[len(a)-half:])
		a = a[:len(a)-half]
	}
	return a[0]
}

// Hash makes a Key from the words of an element.
func Hash[W uint32 | uint64](words []W) (h uint64) {
	for _, w := range words {
		h = (h ^ h>>29 ^ uint64(w)) * 0x9e3779b97f4a7c15
	}
	return h
}
