package poly

import (
	"context"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/poly/fourier"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A Transform is the discrete Fourier transform of one length over a ring: the number-theoretic transform.
// It keeps its tables, and is safe for concurrent use if the ring is.
//
// It costs O(n log n) for any length. A power of two runs directly in the ring, and any other length costs
// about two thirds of a [Mul] of n terms. To multiply polynomials, call Mul: it needs no root of unity.
//
// A call allocates nothing unless the ring's own arithmetic does. The exception is a long transform over one of
// zmod's rings, which starts goroutines to use every core.
type Transform[E any] struct{ transform transform }

// A transform is a Transform on any type of element.
type transform struct {
	r    *bulk.Ring
	n    int
	root bulk.Elem

	direct *fourier.Direct // for a power of two

	// These are for any other length.
	bluestein *polynomial.Bluestein
	overN     bulk.Elem
	// twists are the powers of the shift, and untwists are those of its inverse. Both are empty if there is no shift.
	twists, untwists bulk.Vec
}

// NewTransform returns the transform of length n at a root of unity of order n, such as RootOfUnity of
// package field gives. An n below 1, or a root of another order, is [ring.ErrDomain]. The order of the values
// depends on the root, so to agree with another library's transform, pass that library's root.
//
// Modulo a composite, the root must have that order modulo each prime of m. Otherwise no inverse
// transform exists, and the error is a [*ring.NoInverseError].
func NewTransform[E any](r ring.Ring[E], root E, n int) (*Transform[E], error) {
	c := start(r)
	defer c.end()
	t, err := c.newTransform(c.r.Copy(scalar(c, root)), n)
	if err != nil {
		return nil, err
	}
	return &Transform[E]{transform: t}, nil
}

func (c metered) newTransform(root bulk.Elem, n int) (t transform, err error) {
	if n < 1 {
		return t, fault.New(ring.ErrDomain, fmt.Sprintf("the length of a transform is %d", n))
	}
	if err := c.checkOrder(root, uint64(n)); err != nil {
		return t, err
	}
	t = transform{r: c.r, n: n, root: root}
	t.overN, err = c.r.Inv(c.r.FromInt64(int64(n)))
	if err != nil {
		return t, err
	}
	if isPowerOfTwo := n&(n-1) == 0; isPowerOfTwo {
		t.direct, err = c.newDirect(root, c.r.One, n)
		return t, err
	}
	err = c.guard(n, func(float64) float64 { return polynomial.BluesteinScratch(c.Ring, n) })
	if err == nil {
		t.bluestein = c.NewBluestein(root, n)
	}
	return t, err
}

func (c metered) newDirect(root, shift bulk.Elem, n int) (*fourier.Direct, error) {
	if err := c.guard(n, func(float64) float64 { return fourier.Bytes(c.r, n, !c.r.Equal(shift, c.r.One)) }); err != nil {
		return nil, err
	}
	return fourier.New(c.r, root, shift, n), nil
}

// checkOrder returns an error unless the root has the order n modulo each prime of m.
func (c metered) checkOrder(root bulk.Elem, n uint64) error {
	wrongOrder := func() error {
		return fault.New(ring.ErrDomain, fmt.Sprintf("%v does not have the order %d modulo %v", c.r.Describe(root), n, c.r.IntModulus()))
	}
	if !c.r.Equal(c.r.Pow(root, n), c.r.One) {
		return wrongOrder()
	}
	for _, q := range ring.Factor(n) {
		gap := c.r.Sub(c.r.Pow(root, n/q.P), c.r.One)
		switch _, err := c.r.Inv(gap); {
		case err != nil && c.IsZero(gap):
			return wrongOrder()
		case err != nil:
			return fmt.Errorf("the root to the power %d, less 1: %w", n/q.P, err)
		}
	}
	return nil
}

// Coset returns the transform whose values are those at shift·root⁰, shift·root¹, shift·root², …, and leaves t as it is.
// The shift takes the place of any that t has. A shift that is no unit is a [*ring.NoInverseError].
//
// A product of values is then a product modulo xⁿ - shiftⁿ. If shift² is the root, that is the negacyclic product, modulo xⁿ + 1.
// For a power of two the shift lies in the tables, so a coset costs no more than t does.
func (t *Transform[E]) Coset(shift E) (*Transform[E], error) {
	c := startOn(t.transform.r)
	defer c.end()
	coset, err := c.newCoset(t.transform, scalar(c, shift))
	if err != nil {
		return nil, err
	}
	return &Transform[E]{transform: coset}, nil
}

func (c metered) newCoset(t transform, shift bulk.Elem) (transform, error) {
	overShift, err := c.r.Inv(shift)
	if err != nil {
		return t, fmt.Errorf("the shift of a coset: %w", err)
	}
	if t.direct != nil {
		t.direct, err = c.newDirect(t.root, shift, t.n)
		return t, err
	}
	err = c.guard(t.n, func(n float64) float64 { return n * c.r.Costs().Bytes })
	if err == nil {
		t.twists, t.untwists = c.r.Powers(shift, t.n), c.r.Powers(overShift, t.n)
	}
	return t, err
}

// Len returns the length.
func (t *Transform[E]) Len() int { return t.transform.n }

// Forward replaces the coefficients of a polynomial with its values at root⁰, root¹, root², …, in that order.
// It panics unless a has the transform's length.
func (t *Transform[E]) Forward(a []E) { t.transform.forward(bulk.View(t.transform.r, a)) }

func (t *transform) forward(a bulk.Vec) {
	t.admit(a)
	if t.direct != nil {
		t.runDirect(ntt.Forward, fourier.Natural, a)
		return
	}
	if t.twists.Len() > 0 {
		t.r.MulVec(a, a, t.twists)
	}
	t.runBluestein(a)
}

// Inverse undoes [Transform.Forward].
func (t *Transform[E]) Inverse(a []E) { t.transform.inverse(bulk.View(t.transform.r, a)) }

func (t *transform) inverse(a bulk.Vec) {
	t.admit(a)
	if t.direct != nil {
		t.runDirect(ntt.Inverse, fourier.Natural, a)
		return
	}
	t.runBluestein(a)
	t.r.Reverse(a.From(1))
	t.r.ScaleVec(a, a, t.overN)
	if t.untwists.Len() > 0 {
		t.r.MulVec(a, a, t.untwists)
	}
}

// ForwardReversed is [Transform.Forward] with the values in bit-reversed order: value i lies at the index that has the
// bits of i in reverse order, as after gnark-crypto's FFT with DIF. It is faster, since it need not reorder the values.
// It panics unless the transform's length is a power of two, and a has that length.
func (t *Transform[E]) ForwardReversed(a []E) {
	t.transform.reversed(ntt.Forward, bulk.View(t.transform.r, a))
}

// InverseReversed undoes [Transform.ForwardReversed], and panics where that does.
func (t *Transform[E]) InverseReversed(a []E) {
	t.transform.reversed(ntt.Inverse, bulk.View(t.transform.r, a))
}

func (t *transform) reversed(d ntt.Direction, a bulk.Vec) {
	if t.direct == nil {
		panic(fmt.Sprintf("poly: the bit-reversed order needs a length that is a power of two, not %d", t.n))
	}
	t.admit(a)
	t.runDirect(d, fourier.BitReversed, a)
}

// admit checks the length of an operand, and reduces its integers.
func (t *transform) admit(a bulk.Vec) {
	fault.SameLength("poly", a.Len(), t.n)
	t.r.ReduceInPlace(a)
}

func (t *transform) runDirect(d ntt.Direction, order fourier.Order, a bulk.Vec) {
	var meter *budget.Meter
	if !t.direct.IsBrief() {
		meter = budget.Borrow[ring.Option](context.Background())
		defer meter.Return()
	}
	_ = t.direct.Run(meter, d, order, a) // Nothing cancels that context.
}

func (t *transform) runBluestein(a bulk.Vec) {
	c := startOn(t.r)
	defer c.end()
	c.Admit(a)
	c.Evaluate(t.bluestein, a)
}
