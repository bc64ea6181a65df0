package poly

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// A Transform is the discrete Fourier transform of one length over a ring: the number-theoretic transform.
// It keeps its tables, and is safe for concurrent use if the ring is.
//
// It costs O(n log n) for any length. It is fastest for a power of two modulo a prime below 2³¹, and else
// costs about two thirds of a [Mul] of n terms. To multiply polynomials, call Mul: it needs no root of unity.
type Transform[E any] struct{ transform transform }

// A transform is a Transform on any type of element.
type transform struct {
	r       *bulk.Ring
	fourier *polynomial.Fourier
	n       int
	overN   bulk.Elem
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

func (c metered) newTransform(root bulk.Elem, n int) (transform, error) {
	if n < 1 {
		return transform{}, fault.New(ring.ErrDomain, fmt.Sprintf("the length of a transform is %d", n))
	}
	if err := c.checkOrder(root, uint64(n)); err != nil {
		return transform{}, err
	}
	overN, err := c.r.Inv(c.r.FromInt64(int64(n)))
	if err == nil {
		err = c.guard(n, func(float64) float64 { return polynomial.FourierScratch(c.Ring, n) })
	}
	if err != nil {
		return transform{}, err
	}
	return transform{r: c.r, fourier: c.NewFourier(root, n), n: n, overN: overN}, nil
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

// Len returns the length.
func (t *Transform[E]) Len() int { return t.transform.n }

// Forward replaces the coefficients of a polynomial with its values at root⁰, root¹, root², …, in that order.
// It panics unless a has the transform's length.
func (t *Transform[E]) Forward(a []E) { t.transform.forward(bulk.View(t.transform.r, a)) }

func (t *transform) forward(a bulk.Vec) {
	fault.SameLength("poly", a.Len(), t.n)
	c := startOn(t.r)
	defer c.end()
	if elements := c.admitted(a); !elements.StartsAt(a) {
		bulk.Copy(a, elements)
	}
	c.Evaluate(t.fourier, a)
}

// Inverse undoes [Transform.Forward].
func (t *Transform[E]) Inverse(a []E) { t.transform.inverse(bulk.View(t.transform.r, a)) }

func (t *transform) inverse(a bulk.Vec) {
	t.forward(a)
	t.r.Reverse(a.From(1))
	t.r.ScaleVec(a, a, t.overN)
}
