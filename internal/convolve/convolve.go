// Package convolve multiplies polynomials over any ring.
//
// Short ones are multiplied term by term. Long ones go through the number-theoretic transform:
// modulo m itself if that is a suitable prime, and else exactly, modulo several 30-bit primes.
//
// A cyclic length need not be a power of two. A polynomial is cut into B phases, a(x) = Σ xʲ·aⱼ(xᴮ),
// and each aⱼ(y) is transformed at a power of two, L. At each of the L points y, what is left is a
// product modulo xᴮ - y, which is done directly. With B up to 8 that costs about what the levels saved
// would, so the cost follows the length closely. A greater B serves lengths past a prime's longest transform.
//
// A dst is apart from the operands, unless a function says otherwise.
package convolve

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A Convolver multiplies over one ring, for one call, from one goroutine.
//
// It keeps the first error of its meter, as a bufio.Writer does. From then on it skips its work,
// and every product is 0.
type Convolver[E any] struct {
	*engines
	r     *bulk.Ring[E]
	meter *budget.Meter
	err   error
	// reserved is room for spectra that the call has allocated in advance.
	reserved []*[]uint32
}

// Open returns a convolver that works on the meter's cores, and ticks it. Hand it back with Close.
func Open[E any](m *budget.Meter, r *bulk.Ring[E]) *Convolver[E] {
	c, ok := r.Convolvers.Get().(*Convolver[E])
	// The modulus of a bulk.Reusable can change.
	if !ok || r.Plain() != nil && !c.modulus.Is(r.Plain().M) {
		c = &Convolver[E]{r: r, engines: newEngines(r)}
	}
	c.meter = m
	return c
}

// Close leaves the tables to the ring's next call, unless the collector takes them first.
func (c *Convolver[E]) Close() {
	c.dropLongest()
	c.meter, c.err, c.reserved = nil, nil, nil
	c.r.Convolvers.Put(c)
}

// Err returns the error that stopped the work, if any did.
func (c *Convolver[E]) Err() error { return c.err }

func (c *Convolver[E]) zeroIfStopped(dst []E) {
	if c.err != nil {
		bulk.Fill(dst, c.r.Zero)
	}
}

// Costs returns how fast the ring is.
func (c *Convolver[E]) Costs() cost.Ring { return c.costs }

// Parts calls f on independent parts that cover [0, n), each with the convolver that it must use.
// Where the items are many, the cores share them. Else each item may use all the cores.
func (c *Convolver[E]) Parts(n int, itemWork float64, f func(c *Convolver[E], lo, hi int)) {
	if c.r.Serial || !c.isWorthSharing(float64(n)*itemWork) || n < partsPerCore*c.meter.Cores() && itemWork >= cost.Parallel {
		f(c, 0, n)
		return
	}
	c.err = c.meter.Each(n, 1, itemWork, func(lo, hi int) { f(&Convolver[E]{r: c.r, engines: c.engines}, lo, hi) })
}

// partsPerCore is how many parts a core needs for none to wait long at the end.
const partsPerCore = 2

func (c *Convolver[E]) isWorthSharing(work float64) bool {
	return c.meter != nil && c.err == nil && work >= cost.Piece
}

// A stage is a loop over independent items. It is a value, so that brief work allocates no closure.
type stage interface{ run(lo, hi int) }

// A loop describes the items of a stage.
type loop struct {
	items, align int
	work         float64 // of one item
	usesRing     bool
}

// perform runs a stage, on all cores if it is long.
func perform[E any, S stage](c *Convolver[E], s S, l loop) {
	switch total := float64(l.items) * l.work; {
	case c.err != nil:
	case !c.isWorthSharing(total):
		s.run(0, l.items)
		c.err = c.meter.Tick(total)
	default:
		c.err = share(c, s, l)
	}
}

func share[E any, S stage](c *Convolver[E], s S, l loop) error {
	if l.usesRing {
		return c.r.Each(c.meter, l.items, l.align, l.work, s.run)
	}
	return c.meter.Each(l.items, l.align, l.work, s.run)
}
