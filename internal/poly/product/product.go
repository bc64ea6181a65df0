// Package product multiplies consecutive integers in a ring, or the matrices of a recurrence: one by one,
// or L of them in O(√L log L) by shifting the sample points of a polynomial.
package product

import (
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// A Plan is a way to multiply a run.
type Plan struct {
	budget.Cost
	Stride int // of the blocks; 0 to go factor by factor
}

// CanShift reports whether shifting works for count blocks of a degree, when every number from 1 to units is a unit.
func CanShift(degree int, count, units uint64) bool { return max(uint64(2*degree), count) <= units }

// Choose returns the cheapest plan for a run of that length with nothing left
// out, in room bytes, when every number from 1 to units is a unit.
func Choose(c cost.Ring, length, units uint64, room float64) Plan {
	best := Plan{Cost: budget.Cost{Work: c.Run(float64(length))}}
	for d := cost.LeastShiftedStride; d <= longestStride && uint64(d)*uint64(d) <= length; d *= 2 {
		count := length / uint64(d)
		shifting := shiftingCost(c, d, 1, count)
		shifting.Work += c.Run(float64(length % uint64(d)))
		if shifting.Work < best.Work && shifting.Memory <= room && CanShift(d, count, units) {
			best = Plan{Cost: shifting, Stride: d}
		}
	}
	return best
}

// Units returns how far the numbers from 1 on must be units for the plan.
func (p Plan) Units(length uint64) uint64 {
	if p.Stride == 0 {
		return 0
	}
	return max(uint64(2*p.Stride), length/uint64(p.Stride))
}

// Of returns the product of a run, by a plan from Choose. The zero plan serves
// a run that leaves numbers out. The work must be reserved.
func Of(m *budget.Meter, r *bulk.Ring, run Run, plan Plan) (bulk.Elem, error) {
	if plan.Stride == 0 {
		if m == nil {
			return Short(r, run), nil
		}
		return direct(m, r, run)
	}
	count := run.Length / uint64(plan.Stride)
	total := newTotal(r)
	if err := shiftedBlocks(m, r, run.Start, plan.Stride, count, func(values bulk.Vec, _ uint64) { total.include(r.Fold(values)) }); err != nil {
		return r.Zero, err
	}
	rest, err := direct(m, r, run.from(r, count*uint64(plan.Stride), run.Length))
	return r.Mul(total.value, rest), err
}

// A total is a product to which several goroutines contribute.
type total struct {
	r     *bulk.Ring
	mu    sync.Mutex
	value bulk.Elem
}

func newTotal(r *bulk.Ring) *total { return &total{r: r, value: r.One} }

func (t *total) include(x bulk.Elem) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.value = t.r.Mul(t.value, x)
}
