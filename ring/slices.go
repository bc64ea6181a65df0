package ring

import (
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
)

// operand checks the length of a slice against dst, and returns it apart from dst.
func operand[E any](dst, a []E) []E {
	fault.SameLength("ring", len(dst), len(a))
	return bulk.Apart(dst, a)
}

// AddVec sets dst[i] = a[i] + b[i]. It takes elements of the ring, so plain integers must lie in [0, m), and it does
// not check that. It panics if the lengths differ. Like all slice operations it is O(n), and its slices may overlap
// in any way.
func AddVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).AddVec(dst, operand(dst, a), operand(dst, b))
}

// SubVec sets dst[i] = a[i] - b[i]. It takes elements of the ring, so plain integers must lie in [0, m).
// It panics if the lengths differ.
func SubVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).SubVec(dst, operand(dst, a), operand(dst, b))
}

// MulVec sets dst[i] = a[i]·b[i]. It takes elements of the ring, so plain integers must lie in [0, m).
// It panics if the lengths differ.
func MulVec[E any](r Ring[E], dst, a, b []E) {
	bulk.Of(r).MulVec(dst, operand(dst, a), operand(dst, b))
}

// ScaleVec sets dst[i] = a[i]·c. The slice holds elements of the ring, so plain integers must lie in [0, m), but c may
// be negative or unreduced. It panics if the lengths differ.
func ScaleVec[E any](r Ring[E], dst, a []E, c E) {
	k := bulk.Of(r)
	k.ScaleVec(dst, operand(dst, a), k.Canonical(c))
}

// Dot returns the sum of a[i]·b[i]. In zmod's rings the values may be negative or unreduced.
// It panics if the lengths differ.
func Dot[E any](r Ring[E], a, b []E) E {
	fault.SameLength("ring", len(a), len(b))
	return bulk.Of(r).Dot(a, b)
}

// Sum returns the sum of a, and 0 if it is empty. In zmod's rings the values may be negative or unreduced.
// It costs O(n).
func Sum[E any](r Ring[E], a []E) E {
	k := bulk.Of(r)
	return fold(k, a, k.Zero, (*bulk.Ring[E]).AddVec)
}

// Product returns the product of a, and 1 if it is empty. In zmod's rings the values may be negative or unreduced.
// It costs O(n).
func Product[E any](r Ring[E], a []E) E {
	k := bulk.Of(r)
	return fold(k, a, k.One, (*bulk.Ring[E]).MulVec)
}

// fold deals the elements to lanes, so that none waits for another, and then combines the lanes.
func fold[E any](k *bulk.Ring[E], a []E, neutral E, combine func(k *bulk.Ring[E], dst, a, b []E)) E {
	const mostLanes = 512 // They stay in the first-level cache.
	width := min(len(a), mostLanes)
	if width == 0 {
		return k.Copy(neutral)
	}
	space := k.Borrow(2 * width)
	defer k.Return(space)
	lanes, spare := (*space)[:width], (*space)[width:]
	copy(lanes, k.Reduced(spare, a[:width]))
	for row := range slices.Chunk(a[width:], width) {
		combine(k, lanes[:len(row)], lanes[:len(row)], k.Reduced(spare, row))
	}
	for half := width / 2; half > 0; half = width / 2 {
		width -= half
		combine(k, lanes[:half], lanes[:half], lanes[width:][:half])
	}
	return k.Copy(lanes[0])
}
