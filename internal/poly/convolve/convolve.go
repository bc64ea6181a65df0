// Package convolve multiplies polynomials over any ring.
//
// Short ones are multiplied term by term. Long ones go through the number-theoretic transform:
// modulo m itself if that is a suitable prime, and else exactly, modulo several primes. Those are narrow, of
// 30 bits, or wide, of 49 or 61. A ring that has a root of unity may take the transform in its own arithmetic instead.
// Failing that, an extension multiplies over its base, and other coefficients that are not integers take Karatsuba's method.
//
// A cyclic length need not be a power of two. A polynomial is cut into B phases, a(x) = Σ xʲ·aⱼ(xᴮ),
// and each aⱼ(y) is transformed at a power of two, L. At each of the L points y, what is left is a
// product modulo xᴮ - y, which is done directly. With B up to 8 that costs about what the levels saved
// would, so the cost follows the length closely. A greater B serves lengths past a prime's longest transform.
//
// A dst is apart from the operands, unless a function says otherwise.
package convolve

import (
	"cmp"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// A Convolver multiplies over one ring, for one call, from one goroutine.
//
// It keeps the first error of its meter, as a bufio.Writer does. From then on it skips its work,
// and every product is 0.
type Convolver struct {
	*engines
	r     *bulk.Ring
	meter *budget.Meter
	err   error
	// byArithmetic says that the ring is an extension, or that some operand is not an integer. See karatsuba.go.
	byArithmetic bool
	// reserved is room for spectra that has been allocated in advance.
	reserved []*[]uint32
}

// Open returns a convolver that works on the meter's cores, and ticks it. Hand it back with Close.
func Open(m *budget.Meter, r *bulk.Ring) *Convolver {
	c, ok := r.Convolvers.Get().(*Convolver)
	// The modulus of a ring on words can be replaced, and a test may change the kernels under a ring of constant modulus.
	if !ok || c.features != isa.Use || r.Plain() != nil && !c.modulus.Is(r.Plain().M) {
		c = &Convolver{engines: newEngines(r), r: r}
	}
	c.meter, c.byArithmetic = m, r.Extension() != nil
	return c
}

// Close leaves the tables to the ring's next call, unless the collector takes them first.
func (c *Convolver) Close() {
	c.dropLongest()
	c.meter, c.err, c.reserved = nil, nil, nil
	c.r.Convolvers.Put(c)
}

// Err returns the error that stopped the work, if any did.
func (c *Convolver) Err() error { return c.err }

// Do runs a step of the caller's own on the meter, unless the work has stopped. Its error stops the work.
func (c *Convolver) Do(step func(m *budget.Meter) error) {
	if c.err == nil {
		c.err = step(c.meter)
	}
}

// Costs returns how fast the ring is.
func (c *Convolver) Costs() cost.Ring { return c.costs }

// Parts calls f on independent parts that cover [0, n), each with the convolver that it must use.
// Where the items are many, the cores share them. Else each item may use all the cores.
func (c *Convolver) Parts(n int, itemWork float64, f func(c *Convolver, lo, hi int)) {
	if c.r.Foreign || !c.isWorthSharing(float64(n)*itemWork) || n < partsPerCore*c.meter.Cores() && itemWork >= cost.Parallel {
		f(c, 0, n)
		return
	}
	err := c.meter.Each(n, 1, itemWork, func(lo, hi int) {
		part := &Convolver{engines: c.engines, r: c.r, byArithmetic: c.byArithmetic}
		if itemWork > cost.Uninterrupted {
			part.meter = c.meter.Watcher()
		}
		f(part, lo, hi)
	})
	// A part on another goroutine may have broken off after the last look at the context.
	c.err = cmp.Or(err, c.meter.Tick(0))
}

func (c *Convolver) zeroIfStopped(dst bulk.Vec) {
	if c.err != nil {
		dst.Fill(c.r.Zero)
	}
}

// times writes coefficients of a·b modulo xⁿ - 1, from that one on.
func (c *Convolver) times(dst sequence, from int, a sequence, b spectrum, n int) {
	s := c.forward(a, n)
	c.multiply(s, pair{b, s})
	c.inverse(dst, from, s)
	c.release(s)
}
