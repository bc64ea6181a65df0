package product

import (
	"cmp"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// Let h(x) be the product of the d numbers from start + d·x on: a polynomial of
// degree d that leads with dᵈ. Lagrange's formula takes it from h(0), …, h(d-1)
// to any x ≥ d:
//
//	h(x) = x!/(x-d)! · (dᵈ + Σ a[i]/(x-i)),  a[i] = ±h(i) / i!(d-1-i)!
//
// The sums for 3d consecutive x are one middle product, and h(2x)·h(2x+1) is the
// polynomial for 2d. The sample points are always 0, 1, 2, …, whatever start is,
// so nothing is ever divided by but the numbers up to the largest x.
type shifter[E any] struct {
	m        *budget.Meter
	r        *bulk.Ring[E]
	middle   *convolve.Middle[E]
	d        int
	fwd, inv []E // the running products of the numbers after base, and their inverses
}

// shiftingCost is the cost of shiftedBlocks.
func shiftingCost(c cost.Ring, stride int, count uint64) budget.Cost {
	w, ok := convolve.Estimate(c, stride)
	if !ok {
		return budget.Impossible
	}
	const scratch = 3 * 4096 // elements, at most
	size := 4 * float64(stride)
	extensions := math.Ceil(max(float64(count)-float64(stride), 0) / (3 * float64(stride)))
	extension := w.Multiply() + 4*c.Vec
	// The doublings together are as long as one extension.
	doublings := 2*w.Fix() + extension + c.Running()/2
	total := memory.Fresh(size*(w.Bytes+2.5*c.Bytes) + min(3*size, scratch)*c.Bytes)
	total.Work += size*(doublings+extensions*(extension+c.Running())) + cost.Doubling*math.Log2(size)
	return total
}

// shiftedBlocks calls use on pieces of h(0), …, h(count-1) for d = stride, a power of
// two, in any order and from several goroutines. use may overwrite them. It needs
// CanShift to hold, and returns the error of an inversion otherwise.
func shiftedBlocks[E any](m *budget.Meter, r *bulk.Ring[E], start E, stride int, count uint64, use func(values []E, first uint64)) error {
	return shiftFromDegree(m, r, start, min(stride, cost.DirectDegree), stride, count, use)
}

// shiftFromDegree is shiftedBlocks, which multiplies out the blocks of that degree and
// doubles from there.
func shiftFromDegree[E any](m *budget.Meter, r *bulk.Ring[E], start E, degree, stride int, count uint64, use func(values []E, first uint64)) error {
	middle, err := convolve.New(m, r, stride)
	if err != nil {
		return err
	}
	s := &shifter[E]{m: m, r: r, middle: middle, d: degree}
	reach := int(min(max(count, uint64(2*stride)), uint64(4*stride)))
	var h []E
	if err := cmp.Or(memory.Make(m, reach, &s.fwd, &s.inv), memory.Make(m, 2*stride, &h)); err != nil {
		return err
	}
	if err := r.Rising(m, s.fwd, s.inv, r.One); err != nil {
		return err
	}
	for x := range s.d {
		h[x] = Short(r, Run[E]{Start: r.Add(start, r.FromUint64(uint64(x*s.d))), Length: uint64(s.d)})
	}
	for ; s.d < stride; s.d *= 2 {
		if err := s.fix(h); err != nil {
			return err
		}
		if err := s.extend(3*s.d, func(values []E, first int) { copy(h[s.d+first:], values) }); err != nil {
			return err
		}
		if err := s.pairUp(h[:4*s.d]); err != nil {
			return err
		}
	}
	if err := s.fix(h); err != nil {
		return err
	}
	if err := r.Each(m, int(min(uint64(stride), count)), 1, r.Costs().Vec, func(lo, hi int) { use(h[lo:hi], uint64(lo)) }); err != nil {
		return err
	}
	for x := uint64(stride); x < count; x += uint64(3 * stride) {
		n := int(min(uint64(3*stride), count-x))
		if base := x - uint64(stride); base > 0 {
			if err := r.Rising(m, s.fwd[:stride+n], s.inv[:stride+n], r.FromUint64(base+1)); err != nil {
				return err
			}
		}
		if err := s.extend(n, func(values []E, first int) { use(values, x+uint64(first)) }); err != nil {
			return err
		}
	}
	return nil
}

// fix sets the weights a. It needs the base to be 0.
func (s *shifter[E]) fix(h []E) error {
	r := s.r
	return s.middle.Fix(s.m, s.d, func(a []E, first int) {
		for i := range a {
			a[i] = s.inv[s.d-1-first-i]
			if (s.d-1-first-i)&1 == 1 {
				a[i] = r.Neg(a[i])
			}
		}
		r.MulVec(a, a, s.inv[first:][:len(a)])
		r.MulVec(a, a, h[first:][:len(a)])
	})
}

// extend calls use on pieces of the n ≤ 3d values from h(base + d) on.
func (s *shifter[E]) extend(n int, use bulk.Factors[E]) error {
	r := s.r
	lead := r.Pow(r.FromUint64(uint64(s.d)), uint64(s.d))
	reciprocals := func(b []E, first int) { // b[j] = 1/(base + j); no sum reads b[0]
		if first == 0 {
			b[0], b, first = r.Zero, b[1:], 1
		}
		r.MulVec(b, s.fwd[first-1:][:len(b)], s.inv[first:][:len(b)])
	}
	return s.middle.Multiply(s.m, n, reciprocals, func(sums []E, first int) {
		r.OffsetVec(sums, sums, lead)
		r.MulVec(sums, sums, s.fwd[s.d+first:][:len(sums)])
		r.MulVec(sums, sums, s.inv[first:][:len(sums)])
		use(sums, first)
	})
}

// pairUp sets h[x] = h[2x]·h[2x+1] in the first half of h.
func (s *shifter[E]) pairUp(h []E) error {
	const piece = 512
	space := s.r.Borrow(2 * piece)
	defer s.r.Return(space)
	for lo := 0; lo < len(h)/2; lo += piece {
		n := min(piece, len(h)/2-lo)
		even, odd := (*space)[:n], (*space)[piece:][:n]
		for i := range n {
			even[i], odd[i] = h[2*(lo+i)], h[2*(lo+i)+1]
		}
		s.r.MulVec(h[lo:lo+n], even, odd)
		if err := s.m.Tick(0); err != nil {
			return err
		}
	}
	return nil
}
