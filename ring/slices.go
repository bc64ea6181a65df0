package ring

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/fault"
)

// operand checks the length of a slice against dst, and returns it apart from dst.
func operand[E any](k *bulk.Ring, dst, a []E) bulk.Vec {
	fault.SameLength("ring", len(dst), len(a))
	return bulk.View(k, opaque.Apart(dst, a))
}

// AddVec sets dst[i] = a[i] + b[i]. It takes elements of the ring, so plain integers must lie in [0, m), and it does
// not check that. It panics if the lengths differ. Like all slice operations it is O(n), and its slices may overlap
// in any way.
func AddVec[E any](r Ring[E], dst, a, b []E) {
	k := bulk.Of(r)
	k.AddVec(bulk.View(k, dst), operand(k, dst, a), operand(k, dst, b))
}

// SubVec sets dst[i] = a[i] - b[i]. It takes elements of the ring, so plain integers must lie in [0, m).
// It panics if the lengths differ.
func SubVec[E any](r Ring[E], dst, a, b []E) {
	k := bulk.Of(r)
	k.SubVec(bulk.View(k, dst), operand(k, dst, a), operand(k, dst, b))
}

// MulVec sets dst[i] = a[i]·b[i]. It takes elements of the ring, so plain integers must lie in [0, m).
// It panics if the lengths differ.
func MulVec[E any](r Ring[E], dst, a, b []E) {
	k := bulk.Of(r)
	k.MulVec(bulk.View(k, dst), operand(k, dst, a), operand(k, dst, b))
}

// ScaleVec sets dst[i] = a[i]·c. The slice holds elements of the ring, so plain integers must lie in [0, m), but c may
// be negative or unreduced. It panics if the lengths differ.
func ScaleVec[E any](r Ring[E], dst, a []E, c E) {
	k := bulk.Of(r)
	factor := bulk.Lend(k, c)
	k.ScaleVec(bulk.View(k, dst), operand(k, dst, a), k.Canonical(factor))
	k.ReturnRoom(factor)
}

// Dot returns the sum of a[i]·b[i]. In zmod's rings the values may be negative or unreduced.
// It panics if the lengths differ.
func Dot[E any](r Ring[E], a, b []E) E {
	fault.SameLength("ring", len(a), len(b))
	k := bulk.Of(r)
	room := k.BorrowRoom()
	return bulk.Reclaim[E](k, room, k.DotTo(room, bulk.View(k, a), bulk.View(k, b)))
}

// Sum returns the sum of a, and 0 if it is empty. In zmod's rings the values may be negative or unreduced.
// It costs O(n).
func Sum[E any](r Ring[E], a []E) E {
	k := bulk.Of(r)
	room := k.BorrowRoom()
	return bulk.Reclaim[E](k, room, k.SumTo(room, bulk.View(k, a)))
}

// Product returns the product of a, and 1 if it is empty. In zmod's rings the values may be negative or unreduced.
// It costs O(n).
func Product[E any](r Ring[E], a []E) E {
	k := bulk.Of(r)
	room := k.BorrowRoom()
	return bulk.Reclaim[E](k, room, k.ProductTo(room, bulk.View(k, a)))
}
