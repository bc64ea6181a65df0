package ring

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
)

// operand checks the length of a slice against dst, and returns it apart from dst.
func operand[E any](dst, a []E) []E {
	fault.SameLength("ring", len(dst), len(a))
	return bulk.Apart(dst, a)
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
	fault.SameLength("ring", len(a), len(b))
	return bulk.Of(r).Dot(a, b)
}
