package product

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// Choose is the function Choose, for a product of that many steps.
func (s *Steps) Choose(length, units uint64, room float64) Plan {
	c, g := s.r.Costs(), s.degree()
	best := Plan{Cost: s.directCost(float64(length))}
	for stride := cost.LeastShiftedStride; stride <= longestStride/g && uint64(stride)*uint64(stride) <= length; stride *= 2 {
		d, count := g*stride, length/uint64(stride)
		shifting := shiftingCost(c, d, s.planes(), count).Plus(memory.Fresh(3 * float64(d) * float64(s.planes()) * c.Bytes))
		shifting.Work += float64(g*cost.DirectDegree*cost.DirectDegree)*s.stepWork() + s.foldWork(2*float64(d)+float64(count))
		shifting = shifting.Then(s.directCost(float64(length % uint64(stride))))
		if shifting.Work < best.Work && shifting.Memory <= room && CanShift(d, count, units) {
			best = Plan{Cost: shifting, Stride: stride}
		}
	}
	return best
}

// Units is Plan.Units for a product of that many steps.
func (s *Steps) Units(plan Plan, length uint64) uint64 {
	return max(plan.Units(length), uint64(2*s.degree()*plan.Stride))
}

// Product returns M(first + length-1)·…·M(first), by a plan from Choose. The work must be reserved.
func (s *Steps) Product(m *budget.Meter, first bulk.Elem, length uint64, plan Plan) (Matrix, error) {
	w := &walk{Steps: s, m: m, next: first, total: s.Identity()}
	if plan.Stride > 0 {
		if err := w.shift(min(plan.Stride, cost.DirectDegree), plan.Stride, length/uint64(plan.Stride)); err != nil {
			return bulk.Vec{}, err
		}
		length %= uint64(plan.Stride)
	}
	err := w.direct(length)
	return w.total, err
}

// A walk multiplies steps in their order.
type walk struct {
	*Steps
	m     *budget.Meter
	next  bulk.Elem // the number of the first step that is not in the total
	total Matrix
}

// shift takes in count blocks, by shifting sample points.
func (w *walk) shift(firstStride, stride int, count uint64) error {
	blocks, err := newPlanes(w.m, w.r, w.planes(), 3*w.degree()*stride)
	if err != nil {
		return err
	}
	var taken uint64
	return shift(w.m, w.r, w, firstStride, stride, count, collector{
		piece: func(plane int, values bulk.Vec, first uint64) {
			bulk.Copy(blocks[plane].From(int(first-taken)), values)
		},
		complete: func(n int) error {
			taken += uint64(n)
			return w.include(cut(blocks, 0, n), stride)
		},
	})
}

// roundsOfLanes is how many times direct fills the lanes before it includes them, so that the cores can share the work.
const roundsOfLanes = 16

// direct takes in that many steps: a block of them in each lane.
func (w *walk) direct(length uint64) error {
	most := roundsOfLanes * lanesFor(w.planes())
	for length > 0 {
		// A short product takes short blocks, so that its lanes are many and its calls few.
		stride := min(1<<(bits.Len64(length)/3), cost.DirectDegree)
		n := int(min(length/uint64(stride), uint64(most)))
		space := w.r.Borrow(n * w.planes())
		blocks := asPlanes(space.Vec, w.planes())
		err := w.sample(w.m, blocks, stride)
		if err == nil {
			err = w.include(blocks, stride)
		}
		w.r.Return(space)
		if err != nil {
			return err
		}
		length -= uint64(n * stride)
	}
	return nil
}

func (s *Steps) directCost(length float64) budget.Cost {
	stride := min(max(math.Cbrt(length), 1), cost.DirectDegree)
	calls := 2 * stride * float64(2*s.stepTerms+s.planes()*(s.g+2)) * cost.SliceCall
	lanes := min(length, float64(2*roundsOfLanes*lanesFor(s.planes())))
	return budget.Cost{Work: calls + length*s.stepWork() + s.foldWork(length/stride), Memory: lanes * float64(s.planes()) * s.r.Costs().Bytes}
}

// stepWork returns the work of one step in one lane.
func (s *Steps) stepWork() float64 {
	terms := s.stepTerms
	for _, entry := range s.entries {
		terms += max(entry.Len()-1, 0)
	}
	c := s.r.Costs()
	return float64(terms)*(c.Factor()+2*cost.SliceCall/float64(lanesFor(s.planes()))) + float64(s.planes())*c.Vec/2
}

// foldWork returns the work of include, on that many blocks.
func (s *Steps) foldWork(blocks float64) float64 {
	return s.mulWork(blocks) + blocks*float64(2*s.planes())*cost.Move + math.Log2(blocks+2)*s.mulWork(0)
}

// include multiplies the total by the next blocks, which it overwrites.
func (w *walk) include(blocks []bulk.Vec, stride int) error {
	n := blocks[0].Len()
	w.next = w.r.Add(w.next, w.r.FromUint64(uint64(n)*uint64(stride)))
	for ; n > 1; n = (n + 1) / 2 {
		if err := pairUp(w.m, w.r, w, cut(blocks, 0, n)); err != nil {
			return err
		}
		if n%2 == 1 {
			for _, plane := range blocks {
				plane.Set(n/2, plane.Peek(n-1))
			}
		}
	}
	product := w.r.New(len(blocks))
	for i, plane := range blocks {
		product.Set(i, plane.Peek(0))
	}
	w.total = w.Mul(product, w.total)
	return nil
}

func (w *walk) sample(m *budget.Meter, h []bulk.Vec, stride int) error {
	lanes := lanesFor(len(h))
	return w.r.Each(m, h[0].Len(), bulk.WholeVectors(1), float64(stride)*w.stepWork(), func(lo, hi int) {
		for ; lo < hi; lo += lanes {
			w.sampleLanes(cut(h, lo, min(lo+lanes, hi)), w.r.Add(w.next, w.r.FromUint64(uint64(lo*stride))), stride)
		}
	})
}

// sampleLanes writes consecutive blocks, the first of which starts with step number first.
func (s *Steps) sampleLanes(h []bulk.Vec, first bulk.Elem, stride int) {
	planes := len(h)
	space := s.r.Borrow((2*planes + 1) * h[0].Len())
	defer s.r.Return(space)
	room := asPlanes(space.Vec, 2*planes+1)
	step, soFar, other, numbers := room[:planes], h, room[planes:2*planes], room[2*planes]
	if stride%2 == 1 { // The two trade places at each step, and the last product must land in h.
		soFar, other = other, soFar
	}
	identity := s.Identity()
	for plane := range planes {
		soFar[plane].Fill(identity.Peek(plane))
		if s.entries[plane].Len() == 0 {
			step[plane] = bulk.Vec{}
		}
	}
	s.r.Ramp(numbers, first, s.r.FromUint64(uint64(stride)))
	for range stride {
		for plane, entry := range s.entries {
			polynomial.Horner(s.r, step[plane], entry, numbers)
		}
		s.multiply(other, step, soFar)
		soFar, other = other, soFar
		s.r.OffsetVec(numbers, numbers, s.r.One)
	}
}
