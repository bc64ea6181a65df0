package product

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// newPlanes returns room for n products.
func newPlanes[E any](m *budget.Meter, planes, n int) ([][]E, error) {
	var all []E
	if err := memory.Make(m, planes*n, &all); err != nil {
		return nil, err
	}
	return asPlanes(all, planes), nil
}

// asPlanes divides a slice evenly.
func asPlanes[E any](all []E, planes int) [][]E {
	h, n := make([][]E, planes), len(all)/planes
	for i := range h {
		h[i] = all[i*n:][:n]
	}
	return h
}

// cut returns the products from number lo to hi.
func cut[E any](h [][]E, lo, hi int) [][]E {
	part := make([][]E, len(h))
	for i, plane := range h {
		part[i] = plane[lo:hi]
	}
	return part
}

// pairUp sets h[x] = h[2x+1]·h[2x] in the first half of h.
func pairUp[E any](m *budget.Meter, r *bulk.Ring[E], f factors[E], h [][]E) error {
	half := len(h[0]) / 2
	piece := min(lanesFor(len(h)), half)
	space := r.Borrow(2 * len(h) * piece)
	defer r.Return(space)
	for lo := 0; lo < half; lo += piece {
		n := min(piece, half-lo)
		both := asPlanes((*space)[:2*len(h)*n], 2*len(h))
		even, odd := both[:len(h)], both[len(h):]
		for plane, values := range h {
			even, odd, values := even[plane], odd[plane], values[2*lo:]
			for i := range even {
				even[i], odd[i] = values[2*i], values[2*i+1]
			}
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
