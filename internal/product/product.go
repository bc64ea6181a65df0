// Package product multiplies consecutive integers in a ring: one by one, or L
// of them in O(√L log L) by shifting the sample points of a polynomial.
package product

import (
	"math"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// ForceStride makes Choose take that stride wherever it applies, unless it is 0.
// Only tests set it.
var ForceStride int

// LeastStride is the least stride that can beat the direct product.
const LeastStride = 128

// A Plan is a way to multiply a run.
type Plan struct {
	budget.Cost
	Stride int // of the blocks; 0 to go factor by factor
}

// Applies reports whether Blocks works when every number from 1 to units is a unit.
func Applies(stride int, count, units uint64) bool { return max(uint64(2*stride), count) <= units }

// Choose returns the cheapest plan for a run of that length with nothing left
// out, in room bytes, when every number from 1 to units is a unit.
func Choose(c cost.Ring, length, units uint64, room float64) Plan {
	best := Plan{Cost: budget.Cost{Work: ShortWork(c, float64(length))}}
	if d := ForceStride; d != 0 && length >= uint64(d) && Applies(d, length/uint64(d), units) {
		return Plan{best.Cost, d}
	}
	for d := LeastStride; d <= convolve.MaxLength && uint64(d)*uint64(d) <= length; d *= 2 {
		count := length / uint64(d)
		cost := BlocksCost(c, d, count)
		cost.Work += ShortWork(c, float64(length%uint64(d)))
		if cost.Work < best.Work && cost.Memory <= room && Applies(d, count, units) {
			best = Plan{cost, d}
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

// BlocksCost is the cost of Blocks.
func BlocksCost(c cost.Ring, stride int, count uint64) budget.Cost {
	w, ok := convolve.Estimate(c, stride)
	if !ok {
		return budget.Impossible
	}
	size := 4 * float64(stride)
	chunks := math.Ceil(max(float64(count)-size/4, 0) / (0.75 * size))
	pass := w.Multiply() + 4*c.Vec
	cost := memory.Fresh(size*(w.Bytes+2.5*c.Bytes) + 3*min(size, 4096)*c.Bytes)
	// The doublings together are as long as one chunk.
	cost.Work += size*(2*w.Fix()+pass+c.Running()/2+chunks*(pass+c.Running())) + 5e3*math.Log2(size)
	return cost
}

// Of returns the product of a run, by a plan from Choose. The zero plan serves
// a run that leaves numbers out. The work must be reserved.
func Of[E any](m *budget.Meter, r *bulk.Ring[E], run Run[E], plan Plan) (E, error) {
	if plan.Stride == 0 {
		if m == nil {
			return Short(r, run), nil
		}
		return direct(m, r, run)
	}
	count := run.Length / uint64(plan.Stride)
	total := newTotal(r)
	if err := Blocks(m, r, run.Start, plan.Stride, count, func(values []E, _ uint64) { total.include(r.Fold(values)) }); err != nil {
		return r.Zero, err
	}
	rest, err := direct(m, r, run.from(r, count*uint64(plan.Stride), run.Length))
	return r.Mul(total.value, rest), err
}

// A total is a product to which several goroutines contribute.
type total[E any] struct {
	r     *bulk.Ring[E]
	mu    sync.Mutex
	value E
}

func newTotal[E any](r *bulk.Ring[E]) *total[E] { return &total[E]{r: r, value: r.One} }

func (t *total[E]) include(x E) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.value = t.r.Mul(t.value, x)
}
