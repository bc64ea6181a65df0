package product

import (
	"cmp"
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/poly/convolve"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// A block h(x) is the product of the factors with the numbers from s·x to s·x + s-1, for a stride s. If a factor is a
// polynomial of degree g in its number, h has degree d = gs, and its leading coefficient is known. Lagrange's formula
// takes it from h(0), …, h(d-1) to the next 3d values in one middle product, and h(2x+1)·h(2x) is the block of twice
// the stride. The sample points are always 0, 1, 2, …, so nothing is ever divided by but the numbers up to the largest x.
//
// All of that holds for each entry of a matrix too. The values of one entry are a plane, and a number has just one.

// factors are what a shifter multiplies.
type factors interface {
	// planes returns how many entries a product has.
	planes() int
	// degree returns g ≥ 1.
	degree() int
	// sample writes the first blocks of a stride, as many as a plane of h is long.
	sample(m *budget.Meter, h []bulk.Vec, stride int) error
	// leads returns the coefficient of xᵈ in each entry of a block.
	leads(stride int) bulk.Vec
	// multiply sets dst[i] = later[i]·earlier[i], where dst is apart from both.
	multiply(dst, later, earlier []bulk.Vec)
}

// A collector receives blocks.
type collector struct {
	// piece gets the values of one entry from block number first on, in any order and from several goroutines.
	// It may overwrite them.
	piece func(plane int, values bulk.Vec, first uint64)
	// complete, if set, is told that the next n blocks have come in all their planes. There are at most 3d.
	complete func(n int) error
}

type shifter struct {
	factors
	m        *budget.Meter
	r        *bulk.Ring
	lagrange polynomial.Lagrange
	stride   int
	h        []bulk.Vec // the samples
	fixed    int        // the plane whose samples lagrange has, or noPlane
	// These are the running products of the numbers after a base, and their inverses.
	fwd, inv bulk.Vec
	// inverseFactorials starts as inv, where the base is 0.
	inverseFactorials bulk.Vec
}

const (
	// longestStride is the greatest d.
	longestStride = 1 << 21
	noPlane       = -1
)

// shiftingCost is the cost of shift, for blocks of that degree with that many planes, less that of the factors' own methods.
func shiftingCost(c cost.Ring, degree, planes int, count uint64) budget.Cost {
	w := convolve.EstimateMiddle(c, degree)
	const scratch = 3 * 4096 // elements, at most
	size, all := 4*float64(degree), float64(planes)
	extensions := math.Ceil(max(float64(count)-float64(degree), 0) / (3 * float64(degree)))
	extension := w.Multiply + 4*c.Vec
	// The doublings together are as long as one extension.
	doublings := all*(2*w.Fix+extension) + c.Running()/2
	elements := 2.5
	if planes > 1 { // Each plane calls Fix at each extension, and keeps its own samples.
		extension, elements = all*(extension+w.Fix), elements+all/2
	}
	total := memory.Fresh(size*(w.Bytes+elements*c.Bytes) + min(3*size, scratch)*c.Bytes)
	total.Work += size*(doublings+extensions*(extension+c.Running())) + all*cost.Doubling*math.Log2(size)
	return total
}

// shift hands h(0), …, h(count-1) to the collector, for a stride that is a power of two. It multiplies out the blocks
// of a first stride, and doubles from there. It needs CanShift to hold, and returns the error of an inversion otherwise.
func shift(m *budget.Meter, r *bulk.Ring, f factors, firstStride, stride int, count uint64, out collector) error {
	convolver := convolve.Open(m, r)
	defer convolver.Close()
	s := &shifter{factors: f, m: m, r: r, lagrange: polynomial.NewLagrange(r, convolver.Middle()), stride: firstStride, fixed: noPlane}
	d := f.degree() * stride
	reach := int(min(max(count, uint64(2*d)), uint64(4*d)))
	if err := cmp.Or(convolver.Reserve(4*d), r.Make(m, reach, &s.fwd, &s.inv)); err != nil {
		return err
	}
	var err error
	s.h, err = newPlanes(m, r, f.planes(), 2*d)
	if err != nil {
		return err
	}
	s.inverseFactorials = s.inv
	if err := cmp.Or(r.Rising(m, s.fwd, s.inv, r.One), f.sample(m, cut(s.h, 0, s.d()), firstStride)); err != nil {
		return err
	}
	for s.stride < stride {
		if err := s.double(); err != nil {
			return err
		}
	}
	return s.deliver(count, out)
}

// d returns the degree of the present blocks.
func (s *shifter) d() int { return s.degree() * s.stride }

func (s *shifter) double() error {
	d := s.d()
	if err := s.extend(3*d, func(plane int, values bulk.Vec, first int) { bulk.Copy(s.h[plane].From(d+first), values) }); err != nil {
		return err
	}
	s.stride, s.fixed = 2*s.stride, noPlane
	return pairUp(s.m, s.r, s.factors, cut(s.h, 0, 4*d))
}

// deliver hands over the samples, and then 3d more blocks at a time.
func (s *shifter) deliver(count uint64, out collector) error {
	d := s.d()
	// With one plane, Fix is called once. Several planes take turns, so each calls Fix again, which needs the inverse
	// factorials.
	if len(s.h) > 1 && count > uint64(4*d) {
		s.inverseFactorials = s.inv.To(d).Clone()
	}
	for x, n := uint64(0), 0; x < count; x += uint64(n) {
		var err error
		if x == 0 {
			n = int(min(uint64(d), count))
			err = s.deliverSamples(n, out)
		} else {
			n = int(min(uint64(3*d), count-x))
			err = s.deliverFrom(x, n, out)
		}
		if err == nil && out.complete != nil {
			err = out.complete(n)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// deliverSamples hands over copies of the first n.
func (s *shifter) deliverSamples(n int, out collector) error {
	return s.r.Each(s.m, n, 1, float64(len(s.h))*s.r.Costs().Vec, func(lo, hi int) {
		space := s.r.Borrow(hi - lo)
		defer s.r.Return(space)
		for plane, samples := range s.h {
			bulk.Copy(space.Vec, samples.Slice(lo, hi))
			out.piece(plane, space.Vec, uint64(lo))
		}
	})
}

// deliverFrom hands over the n ≤ 3d blocks from h(x) on.
func (s *shifter) deliverFrom(x uint64, n int, out collector) error {
	d := s.d()
	if base := x - uint64(d); base > 0 {
		if err := s.r.Rising(s.m, s.fwd.To(d+n), s.inv.To(d+n), s.r.FromUint64(base+1)); err != nil {
			return err
		}
	}
	return s.extend(n, func(plane int, values bulk.Vec, first int) { out.piece(plane, values, x+uint64(first)) })
}

// extend calls use on pieces of the n ≤ 3d values from h(base + d) on.
func (s *shifter) extend(n int, use func(plane int, values bulk.Vec, first int)) error {
	d := s.d()
	leads := s.leads(s.stride)
	for plane := range leads.Len() {
		if s.fixed != plane {
			s.fixed = plane
			if err := s.lagrange.Fix(s.h[plane].To(d), s.inverseFactorials, 3*d); err != nil {
				return err
			}
		}
		if err := s.lagrange.Extend(leads.Peek(plane), s.fwd.To(d+n), s.inv.To(d+n), func(values bulk.Vec, first int) { use(plane, values, first) }); err != nil {
			return err
		}
	}
	return nil
}
