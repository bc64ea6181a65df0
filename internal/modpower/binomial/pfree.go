package binomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
)

// pFree returns the factors 1, 2, 3, … with p divided out, and with 1 in the place of
// each multiple of p^step.
func pFree(r *bulk.Ring, p uint64, step int) bulk.Factors {
	consecutive := r.Consecutive(r.One)
	return func(dst bulk.Vec, first int) {
		consecutive(dst, first)
		space := r.Borrow(dst.Len()/2 + 1)
		defer r.Return(space)
		// Round v overwrites the multiples of pᵛ, which are pᵛ times lo+1, …, hi.
		lo, hi, power := uint64(first)/p, uint64(first+dst.Len())/p, p
		for v := 1; v <= step && lo < hi; v++ {
			quotients := space.To(int(hi - lo))
			if v < step {
				r.Ramp(quotients, r.FromUint64(lo+1), r.One)
			} else {
				quotients.Fill(r.One)
			}
			at := (lo+1)*power - uint64(first) - 1
			gap := int(min(power, uint64(dst.Len()))) // A longer gap would come after the only multiple.
			opaque.CopyEvery(dst.From(int(at)), gap, quotients, 1, quotients.Len())
			lo, hi, power = lo/p, hi/p, power*p
		}
	}
}

// pFreeWork is the work of the running products of that many such factors, with their inverses.
func (z *powerRing) pFreeWork(entries float64) float64 {
	const movesPerMultiple = 4
	return entries*(z.costs.Running()+movesPerMultiple*cost.Move/z.power(1)) + z.costs.Inv
}
