package ring

import (
	"fmt"
	"unsafe"

	"github.com/zmod-go/zmod/internal/bulk"
)

func sameLength[E any](a, b []E) {
	if len(a) != len(b) {
		panic(fmt.Sprintf("ring: slices of lengths %d and %d", len(a), len(b)))
	}
}

// operand checks a slice against dst. The kernels read and write in blocks, so
// it returns a copy of a slice that overlaps dst with a shift. Both go on to an
// interface's method, so they are on the heap, where addresses do not move.
func operand[E any](dst, a []E) []E {
	sameLength(dst, a)
	x, y := uintptr(unsafe.Pointer(unsafe.SliceData(dst))), uintptr(unsafe.Pointer(unsafe.SliceData(a)))
	if x != y && max(x, y)-min(x, y) < uintptr(len(a))*unsafe.Sizeof(*new(E)) {
		apart := make([]E, len(a))
		bulk.CopyVec(apart, a)
		return apart
	}
	return a
}

// AddVec sets dst[i] = a[i] + b[i]. It panics if the lengths differ. Like all
// slice operations it is O(n), and its slices may overlap in any way.
func AddVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).AddVec(dst, operand(dst, a), operand(dst, b))
}

// SubVec sets dst[i] = a[i] - b[i]. It panics if the lengths differ.
func SubVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).SubVec(dst, operand(dst, a), operand(dst, b))
}

// MulVec sets dst[i] = a[i]·b[i]. It panics if the lengths differ.
func MulVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).MulVec(dst, operand(dst, a), operand(dst, b))
}

// ScaleVec sets dst[i] = a[i]·c. It panics if the lengths differ.
func ScaleVec[E any](r Ring[E], dst, a []E, c E) {
	k := bulk.Of(r)
	k.ScaleVec(dst, operand(dst, a), k.Canonical(c))
}

// Dot returns the sum of a[i]·b[i]. It panics if the lengths differ.
func Dot[E any](r Ring[E], a, b []E) E {
	sameLength(a, b)
	return bulk.Of(r).Dot(a, b)
}
