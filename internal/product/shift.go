package product

import (
	"cmp"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/polynomial"
)

// Let h(x) be the product of the d numbers from start + d·x on: a polynomial of degree d
// that leads with dᵈ. Lagrange's formula takes it from h(0), …, h(d-1) to the next 3d values in
// one middle product, and h(2x)·h(2x+1) is the polynomial for 2d. The sample points are always
// 0, 1, 2, …, whatever start is, so nothing is ever divided by but the numbers up to the largest x.
type shifter[E any] struct {
	m        *budget.Meter
	r        *bulk.Ring[E]
	lagrange polynomial.Lagrange[E]
	d        int
	fwd, inv []E // the running products of the numbers after base, and their inverses
}

// longestStride is the greatest d.
const longestStride = 1 << 21

// shiftingCost is the cost of shiftedBlocks.
func shiftingCost(c cost.Ring, stride int, count uint64) budget.Cost {
	w := convolve.EstimateMiddle(c, stride)
	const scratch = 3 * 4096 // elements, at most
	size := 4 * float64(stride)
	extensions := math.Ceil(max(float64(count)-float64(stride), 0) / (3 * float64(stride)))
	extension := w.Multiply + 4*c.Vec
	// The doublings together are as long as one extension.
	doublings := 2*w.Fix + extension + c.Running()/2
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
	middle := convolve.OpenMiddle(m, r)
	defer middle.Close()
	s := &shifter[E]{m: m, r: r, lagrange: polynomial.NewLagrange(r, middle), d: degree}
	reach := int(min(max(count, uint64(2*stride)), uint64(4*stride)))
	var h []E
	if err := cmp.Or(middle.Reserve(4*stride), memory.Make(m, reach, &s.fwd, &s.inv), memory.Make(m, 2*stride, &h)); err != nil {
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

// fix sets the samples. It needs the base to be 0.
func (s *shifter[E]) fix(h []E) error { return s.lagrange.Fix(h[:s.d], s.inv, 3*s.d) }

// extend calls use on pieces of the n ≤ 3d values from h(base + d) on.
func (s *shifter[E]) extend(n int, use bulk.Factors[E]) error {
	lead := s.r.Pow(s.r.FromUint64(uint64(s.d)), uint64(s.d))
	return s.lagrange.Extend(lead, s.fwd[:s.d+n], s.inv[:s.d+n], use)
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
