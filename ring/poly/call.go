package poly

import (
	"context"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A call is the polynomials over a ring, on all cores.
type call[E any] struct {
	polynomial.Ring[E]
	r     *bulk.Ring[E]
	meter *budget.Meter
}

func start[E any](r ring.Ring[E]) call[E] { return startOn(bulk.Of(r)) }

func startOn[E any](r *bulk.Ring[E]) call[E] {
	meter := budget.Borrow[ring.Option](context.Background())
	return call[E]{Ring: polynomial.Open(meter, r), r: r, meter: meter}
}

func (c call[E]) end() {
	c.Close()
	c.meter.Return()
}

// in returns an operand as elements of the ring. Every operand of a product must come through it, or through scalar.
func (c call[E]) in(a []E) []E {
	c.Admit(a)
	return c.r.Elements(a)
}

// scalar is in for one element.
func (c call[E]) scalar(x E) E {
	if !bulk.IsInteger(c.r, x) {
		c.Admit([]E{x})
	}
	return c.r.Canonical(x)
}

// out returns a new slice with elements of its own, where those may point to memory.
func (c call[E]) out(a []E) []E {
	if !c.r.Flat() {
		for i, x := range a {
			a[i] = c.r.Copy(x)
		}
	}
	return slices.Clip(a)
}

// outCopy is out for a slice that may be part of an operand.
func (c call[E]) outCopy(a []E) []E { return c.out(c.Padded(a, len(a))) }

// outOrError is out for a function that can fail.
func (c call[E]) outOrError(a []E, err error) ([]E, error) {
	if err != nil {
		return nil, err
	}
	return c.out(a), nil
}

// checkCount returns an error if a number of terms is negative.
func checkCount(n int) error {
	if n < 0 {
		return fault.New(ring.ErrDomain, fmt.Sprintf("the number of terms is %d", n))
	}
	return nil
}

// guard returns an error unless the memory can hold a result of n terms, with the scratch space that it takes.
func (c call[E]) guard(n int, scratch func(n float64) float64) error {
	const negligible = 16 << 10 // The scratch space of so few bytes is not worth an estimate.
	result := float64(n) * c.r.Costs().Bytes
	if result < negligible {
		return nil
	}
	return memory.GuardWork(result, scratch(float64(n)), func() string { return fmt.Sprintf("a result of %d terms", n) })
}
