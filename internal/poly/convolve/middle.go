package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/rows"
	"github.com/zmod-go/zmod/internal/memory"
)

// Middle computes middle products: for a fixed a of length d, and any b of length d-1 + count, the
// count sums of a[i]·b[j-i] in which every term of a takes part. None of them wraps round in a
// cyclic convolution as long as b.
//
// Operands and results exist only a piece at a time, in calls from several goroutines.
type Middle struct {
	c    *Convolver
	a    spectrum
	d, n int
}

// MiddleWork is the cost of middle products, for each element of b.
type MiddleWork struct{ Fix, Multiply, Bytes float64 }

// EstimateMiddle returns the cost for a b of length 4d. It knows no modulus, and so counts on several primes.
func EstimateMiddle(c cost.Ring, d int) MiddleWork {
	f := formatFor(c.Bits)
	f.inPlace, f.onePass = !c.Boxed, c.Bits <= rows.OnePassBits
	w, slots := newPlan(f, c, nil, octaveOf(4*d*f.slots)).work, float64(f.slots)
	return MiddleWork{
		Fix:      slots * (w.Load/4 + w.Transform),
		Multiply: slots * (w.Load + 2*w.Transform + w.Pointwise + w.Store*3/4),
		Bytes:    slots * w.Bytes,
	}
}

// Middle returns a Middle that has no a yet, and is part of the convolver's call. It ends with Release.
func (c *Convolver) Middle() *Middle { return &Middle{c: c} }

// Reserve allocates the room for middle products whose b is no longer than that, so that growing
// ones leave no garbage behind. The call is then for one Middle alone.
func (c *Convolver) Reserve(longest int) error {
	var words int
	for n := longest; n > 0; n /= 2 { // A shorter length may take more room, with more primes.
		p := c.planFor(n)
		words = max(words, p.shapeFor(n*c.slots).room(len(p.primes)))
	}
	// The longest tables serve the shorter lengths too. A cancelled call does not wait for them.
	if build := func() *engine { return c.engineFor(longest) }; c.isWorthSharing(float64(words)) {
		budget.Abandonable(c.meter, build)
	} else {
		build()
	}
	c.reserved = []*[]uint32{new([]uint32), new([]uint32)}
	return memory.Make(c.meter, words, c.reserved...)
}

// Release gives up a.
func (m *Middle) Release() {
	if m.a.room != nil {
		m.c.release(m.a)
		m.a = spectrum{}
	}
}

// Fix sets a, whose d elements fill writes, for products of up to count sums.
func (m *Middle) Fix(d, count int, fill bulk.Factors) error {
	m.Release()
	m.d, m.n = d, m.c.transformLength(d-1+count)
	m.a = m.c.forward(sequence{length: d, visit: fill}, m.n)
	return m.c.err
}

// Multiply calls use on pieces of the count sums, which it may overwrite. fill writes b.
func (m *Middle) Multiply(count int, fill, use bulk.Factors) error {
	m.c.times(sequence{length: count, visit: use}, m.d-1, sequence{length: m.d - 1 + count, visit: fill}, m.a, m.n)
	return m.c.err
}
