// Package convolve multiplies polynomials over any ring.
//
// Short ones are multiplied term by term. Long ones go through the number-theoretic transform:
// modulo m itself if that is a suitable prime, and else exactly, modulo several 30-bit primes.
// Coefficients that are not integers take Karatsuba's method.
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

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A Convolver multiplies over one ring, for one call, from one goroutine.
//
// It keeps the first error of its meter, as a bufio.Writer does. From then on it skips its work,
// and every product is 0.
type Convolver[E any] struct{ converter[E] }

// Open returns a convolver that works on the meter's cores, and ticks it. Hand it back with Close.
func Open[E any](m *budget.Meter, r *bulk.Ring[E]) Convolver[E] {
	return Convolver[E]{openConverter(m, r)}
}

// Parts calls f on independent parts that cover [0, n), each with the convolver that it must use.
// Where the items are many, the cores share them. Else each item may use all the cores.
func (c Convolver[E]) Parts(n int, itemWork float64, f func(c Convolver[E], lo, hi int)) {
	if c.serial || !c.isWorthSharing(float64(n)*itemWork) || n < partsPerCore*c.meter.Cores() && itemWork >= cost.Parallel {
		f(c, 0, n)
		return
	}
	err := c.meter.Each(n, 1, itemWork, func(lo, hi int) {
		part := &call{engines: c.engines}
		if itemWork > cost.Uninterrupted {
			part.meter = c.meter.Watcher()
		}
		f(Convolver[E]{converter[E]{call: part, r: c.r}}, lo, hi)
	})
	// A part on another goroutine may have broken off after the last look at the context.
	c.err = cmp.Or(err, c.meter.Tick(0))
}

// A converter takes the elements of a ring to spectra and back. It is all that a Middle needs of a Convolver,
// and stands apart because Go compiles every method of a generic type again for each type of element.
type converter[E any] struct {
	*call
	r *bulk.Ring[E]
}

func openConverter[E any](m *budget.Meter, r *bulk.Ring[E]) converter[E] {
	c, ok := r.Convolvers.Get().(*call)
	// The modulus of a bulk.Reusable can change.
	if !ok || r.Plain() != nil && !c.modulus.Is(r.Plain().M) {
		c = &call{engines: newEngines(r), home: &r.Convolvers, serial: r.Serial}
	}
	c.meter = m
	return converter[E]{call: c, r: r}
}

func (c converter[E]) zeroIfStopped(dst []E) {
	if c.err != nil {
		bulk.Fill(dst, c.r.Zero)
	}
}

// times writes coefficients of a·b modulo xⁿ - 1, from that one on.
func (c converter[E]) times(dst sequence[E], from int, a sequence[E], b spectrum, n int) {
	s := c.forward(a, n)
	c.multiply(s, pair{b, s})
	c.inverse(dst, from, s)
	c.release(s)
}
