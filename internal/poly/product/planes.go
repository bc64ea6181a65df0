package product

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// newPlanes returns room for n products.
func newPlanes(m *budget.Meter, r *bulk.Ring, planes, n int) ([]bulk.Vec, error) {
	var all bulk.Vec
	if err := r.Make(m, planes*n, &all); err != nil {
		return nil, err
	}
	return asPlanes(all, planes), nil
}

// asPlanes divides a slice evenly.
func asPlanes(all bulk.Vec, planes int) []bulk.Vec {
	h, n := make([]bulk.Vec, planes), all.Len()/planes
	for i := range h {
		h[i] = all.Part(i*n, n)
	}
	return h
}

// cut returns the products from number lo to hi.
func cut(h []bulk.Vec, lo, hi int) []bulk.Vec {
	part := make([]bulk.Vec, len(h))
	for i, plane := range h {
		part[i] = plane.Slice(lo, hi)
	}
	return part
}

// pairUp sets h[x] = h[2x+1]·h[2x] in the first half of h.
func pairUp(m *budget.Meter, r *bulk.Ring, f factors, h []bulk.Vec) error {
	half := h[0].Len() / 2
	piece := min(lanesFor(len(h)), half)
	space := r.Borrow(2 * len(h) * piece)
	defer r.Return(space)
	for lo := 0; lo < half; lo += piece {
		n := min(piece, half-lo)
		both := asPlanes(space.To(2*len(h)*n), 2*len(h))
		even, odd := both[:len(h)], both[len(h):]
		for plane, values := range h {
			opaque.CopyEvery(even[plane], 1, values.From(2*lo), 2, n)
			opaque.CopyEvery(odd[plane], 1, values.From(2*lo+1), 2, n)
		}
		f.multiply(cut(h, lo, lo+n), odd, even)
		if err := m.Tick(0); err != nil {
			return err
		}
	}
	return nil
}

// lanesFor returns how many products with that many planes to work on at a time.
func lanesFor(planes int) int { return bulk.WholeVectors(cost.ElementsInCache/planes + 1) }
