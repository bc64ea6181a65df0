package poly

import (
	"context"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A metered is the polynomials over a ring during one call. Its meter has no limits to keep, and shares work among
// all cores.
type metered struct {
	polynomial.Ring
	r     *bulk.Ring
	meter *budget.Meter
}

func start[E any](r ring.Ring[E]) metered { return startOn(bulk.Of(r)) }

func startOn(r *bulk.Ring) metered {
	meter := budget.Borrow[ring.Option](context.Background())
	return metered{Ring: polynomial.Open(meter, r), r: r, meter: meter}
}

func (c metered) end() {
	c.Close()
	c.meter.Return()
}

// in returns an operand as elements of the ring. Every operand of a product must come through it, or through scalar.
func in[E any](c metered, a []E) bulk.Vec { return c.admitted(bulk.View(c.r, a)) }

func (c metered) admitted(a bulk.Vec) bulk.Vec {
	c.Admit(a)
	return c.r.Elements(a)
}

// scalar is in for one element.
func scalar[E any](c metered, x E) bulk.Elem { return c.admittedScalar(bulk.Wrap(c.r, x)) }

func (c metered) admittedScalar(x bulk.Elem) bulk.Elem {
	if !c.r.IsInteger(x) {
		c.Admit(c.r.VecOf(x))
	}
	return c.r.Canonical(x)
}

// out returns a new slice to the user, with elements of its own where those may point to memory.
func out[E any](c metered, a bulk.Vec) []E {
	if a.Len() == 0 {
		return []E{}
	}
	c.r.Unshare(a)
	return bulk.Slice[E](a)
}

// outCopy is out for a slice that may be part of an operand.
func outCopy[E any](c metered, a bulk.Vec) []E { return out[E](c, c.Padded(a, a.Len())) }

// outOrError is out for a function that can fail.
func outOrError[E any](c metered, a bulk.Vec, err error) ([]E, error) {
	if err != nil {
		return nil, err
	}
	return out[E](c, a), nil
}

// checkCount returns an error if a number of terms is negative.
func checkCount(n int) error {
	if n < 0 {
		return fault.New(ring.ErrDomain, fmt.Sprintf("the number of terms is %d", n))
	}
	return nil
}

// guard returns an error unless the memory can hold a result of n terms, with the scratch space that it takes.
func (c metered) guard(n int, scratch func(n float64) float64) error {
	const negligible = 16 << 10 // The scratch space of so few bytes is not worth an estimate.
	result := float64(n) * c.r.Costs().Bytes
	if result < negligible {
		return nil
	}
	return memory.GuardWork(result, scratch(float64(n)), func() string { return fmt.Sprintf("a result of %d terms", n) })
}
