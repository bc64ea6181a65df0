package bulk

import (
	"slices"
	"unsafe"
)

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

// Repeat fills dst with copies of a row.
func Repeat[E any](dst, row []E) {
	for n := copy(dst, row); n < len(dst); n *= 2 {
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

// IndexOfPower returns the least x < bound with aˣ = target, or -1. It tries each in turn.
func (r *Ring[E]) IndexOfPower(a, target E, bound int) int {
	if m := r.Plain(); m != nil {
		return m.IndexOfPower(r.Key(a), r.Key(target), bound)
	}
	for x, power := 0, r.One; x < bound; x, power = x+1, r.Mul(power, a) {
		if r.Equal(power, target) {
			return x
		}
	}
	return -1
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

// Reduced returns a if all its values are elements other than 0. Otherwise it returns the
// elements that they stand for, in spare.
func (r *Ring[E]) Reduced(spare, a []E) []E {
	first := r.IndexIrregular(a)
	if first < 0 {
		return a
	}
	copy(spare, a[:first])
	for i := first; i < len(a); i++ {
		spare[i] = r.Canonical(a[i])
	}
	return spare[:len(a)]
}

// Elements returns a, unless the ring is on plain integers and some of them lie outside [0, m).
// It then returns their residues, in a new slice.
func (r *Ring[E]) Elements(a []E) []E {
	m := r.Plain()
	if m == nil {
		return a
	}
	// A scan stops at a 0 too. After one, a run is checked without the kernel, in case there are many.
	const run = 64
	for lo := 0; lo < len(a); lo += run {
		found := r.IndexIrregular(a[lo:])
		if found < 0 {
			break
		}
		lo += found
		if slices.ContainsFunc(a[lo:min(lo+run, len(a))], func(x E) bool { return r.Key(x) >= m.M }) {
			return r.Reduced(make([]E, len(a)), a)
		}
	}
	return a
}

// WholeVectors rounds n up to a length that every kernel takes without a tail.
func WholeVectors(n int) int {
	const mostLanes = 16
	return (n + mostLanes - 1) &^ (mostLanes - 1)
}

// Apart returns a, or a copy of it if it overlaps dst with a shift. Work that reads a
// block of a and then writes that block of dst is then safe. The slices must escape to
// the heap, where addresses do not move.
func Apart[D, E any](dst []D, a []E) []E {
	x, y := uintptr(unsafe.Pointer(unsafe.SliceData(dst))), uintptr(unsafe.Pointer(unsafe.SliceData(a)))
	if x == y || max(x, y)-min(x, y) >= uintptr(len(a))*unsafe.Sizeof(*new(E)) {
		return a
	}
	apart := make([]E, len(a))
	CopyVec(apart, a)
	return apart
}
