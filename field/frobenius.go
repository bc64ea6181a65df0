package field

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/extension/galois"
)

// Frobenius returns a to the power pᵏ, for any k. Those powers are the conjugates of a, and repeat after Degree steps. A step costs
// a p-th power, or about one product in a field from [NewWordExtension].
func Frobenius[E any](f Extension[E], a E, k int) E {
	r := bulk.Of(f)
	room := bulk.Lend(r, a)
	return bulk.Reclaim[E](r, room, galois.FrobeniusTo(r, room, r.Canonical(room), k))
}

// Norm returns the product of the Degree conjugates of a. It is an integer, which ToBig reads.
func Norm[E any](f Extension[E], a E) E {
	r := bulk.Of(f)
	room := bulk.Lend(r, a)
	return bulk.Reclaim[E](r, room, galois.NormTo(r, room, r.Canonical(room)))
}

// Trace returns the sum of the Degree conjugates of a. It is an integer, which ToBig reads.
func Trace[E any](f Extension[E], a E) E {
	r := bulk.Of(f)
	room := bulk.Lend(r, a)
	return bulk.Reclaim[E](r, room, galois.TraceTo(r, room, r.Canonical(room)))
}

// MinPoly returns the monic polynomial of least degree that has integers as its coefficients and a as a root, lowest
// coefficient first. It costs twice Degree products.
func MinPoly[E any](f Extension[E], a E) []E {
	r := bulk.Of(f)
	return bulk.Slice[E](galois.MinPoly(r, bulk.Operand(r, a)))
}
