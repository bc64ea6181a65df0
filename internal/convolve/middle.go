package convolve

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// Middle computes middle products: for a fixed a of length d, and any b of length d-1 + count, the
// count sums of a[i]·b[j-i] in which every term of a takes part. None of them wraps round in a
// cyclic convolution as long as b.
//
// Operands and results exist only a piece at a time, in calls from several goroutines.
type Middle[E any] struct {
	converter[E]
	a    spectrum
	d, n int
}

// MiddleWork is the cost of middle products, for each element of b.
type MiddleWork struct{ Fix, Multiply, Bytes float64 }

// EstimateMiddle returns that for a b of length 4d. It knows no modulus, and so counts on several primes.
func EstimateMiddle(c cost.Ring, d int) MiddleWork {
	f := formatFor(c.Bits)
	f.inPlace = !c.Boxed
	w, slots := newPlan(f, c, nil, octaveOf(4*d*f.slots)).work, float64(f.slots)
	return MiddleWork{
		Fix:      slots * (w.Load/4 + w.Transform),
		Multiply: slots * (w.Load + 2*w.Transform + w.Pointwise + w.Store*3/4),
		Bytes:    slots * w.Bytes,
	}
}

// OpenMiddle is Open for a Middle, which has no a yet.
func OpenMiddle[E any](m *budget.Meter, r *bulk.Ring[E]) *Middle[E] {
	return &Middle[E]{converter: openConverter(m, r)}
}

// Middle returns one that is part of the convolver's call. It ends with Release, and not with Close.
func (c Convolver[E]) Middle() *Middle[E] { return &Middle[E]{converter: c.converter} }

// Reserve allocates the room for middle products whose b is no longer than that, so that growing
// ones leave no garbage behind. The call is then for one Middle alone.
func (c *call) Reserve(longest int) error {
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
func (m *Middle[E]) Release() {
	if m.a.room != nil {
		m.release(m.a)
		m.a = spectrum{}
	}
}

// Fix sets a, whose d elements fill writes, for products of up to count sums.
func (m *Middle[E]) Fix(d, count int, fill bulk.Factors[E]) error {
	m.Release()
	m.d, m.n = d, m.transformLength(d-1+count)
	m.a = m.forward(sequence[E]{length: d, visit: fill}, m.n)
	return m.err
}

// Multiply calls use on pieces of the count sums, which it may overwrite. fill writes b.
func (m *Middle[E]) Multiply(count int, fill, use bulk.Factors[E]) error {
	m.times(sequence[E]{length: count, visit: use}, m.d-1, sequence[E]{length: m.d - 1 + count, visit: fill}, m.a, m.n)
	return m.err
}
