package primepower

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// pFree returns the factors 1, 2, 3, … with p divided out, and with 1 in the place of
// each multiple of p^step.
func pFree[E any](r *bulk.Ring[E], p uint64, step int) bulk.Factors[E] {
	consecutive := r.Consecutive(r.One)
	return func(dst []E, first int) {
		consecutive(dst, first)
		space := r.Borrow(len(dst)/2 + 1)
		defer r.Return(space)
		// Round v overwrites the multiples of pᵛ, which are pᵛ times lo+1, …, hi.
		lo, hi, power := uint64(first)/p, uint64(first+len(dst))/p, p
		for v := 1; v <= step && lo < hi; v++ {
			quotients := (*space)[:hi-lo]
			if v < step {
				r.Ramp(quotients, r.FromUint64(lo+1), r.One)
			} else {
				bulk.Fill(quotients, r.One)
			}
			at := (lo+1)*power - uint64(first) - 1
			for i, x := range quotients {
				dst[at+uint64(i)*power] = x
			}
			lo, hi, power = lo/p, hi/p, power*p
		}
	}
}

// pFreeWork is the work of the running products of that many such factors, with their inverses.
func (z *powerRing[E]) pFreeWork(entries float64) float64 {
	const movesPerMultiple = 4
	return entries*(z.costs.Running()+movesPerMultiple*cost.Move/z.power(1)) + z.costs.Inv
}
