// Package polynomial is the algorithms on polynomials and power series over any ring, on top of
// package convolve's products. Package ring/poly checks arguments and documents them.
//
// A polynomial is its coefficients, the lowest first. No operand is changed, but a result may share
// memory with one. M(n) is the cost of a product of n terms.
package polynomial

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A Ring is the polynomials over one ring, for one call, from one goroutine.
type Ring struct {
	r *bulk.Ring
	c *convolve.Convolver
}

// Open returns the polynomials over r, whose products work on the meter's cores and tick it. Hand
// them back with Close.
func Open(m *budget.Meter, r *bulk.Ring) Ring {
	return Ring{r: r, c: convolve.Open(m, r)}
}

// Admit must see every operand of a call over a ring from outside zmod, before the call multiplies.
func (p Ring) Admit(operand bulk.Vec) { p.c.Admit(operand) }

// Convolver returns the products of the call, for an algorithm of another package.
func (p Ring) Convolver() *convolve.Convolver { return p.c }

// Close ends the call.
func (p Ring) Close() { p.c.Close() }

// Err returns the error of the meter, if it has stopped the work. Results then mean nothing.
func (p Ring) Err() error { return p.c.Err() }

// Do runs a step of the caller's own on the meter, unless the work has stopped. Its error stops the work.
func (p Ring) Do(step func(m *budget.Meter) error) { p.c.Do(step) }

// parts is the convolver's Parts. If the work stops, some parts are left undone, so the slices that they write must
// start as Zeros.
func (p Ring) parts(n int, itemWork float64, f func(p Ring, i int)) {
	p.c.Parts(n, itemWork, func(c *convolve.Convolver, lo, hi int) {
		for i := lo; i < hi && c.Err() == nil; i++ {
			f(Ring{r: p.r, c: c}, i)
		}
	})
}

// Zeros returns n zeros. For many, it looks at the context first. Once the work has stopped it leaves fresh memory
// untouched, since touching a page for the first time is slow.
func (p Ring) Zeros(n int) (a bulk.Vec) {
	if p.isLong(n) && !p.Proceed(0) {
		a = p.r.Layout.New(n)
	} else {
		a = p.r.New(n)
	}
	if !p.r.Compact() {
		a.Fill(p.r.Zero)
	}
	return a
}

// Padded returns a copy of the first n coefficients of a, with zeros for those that it lacks.
func (p Ring) Padded(a bulk.Vec, n int) bulk.Vec {
	padded := p.Zeros(n)
	if !p.isLong(n) || p.Proceed(0) {
		bulk.Copy(padded, a)
	}
	return padded
}

// terms returns those coefficients from lo to hi that a has.
func terms(a bulk.Vec, lo, hi int) bulk.Vec { return a.Slice(min(lo, a.Len()), min(hi, a.Len())) }

// Reversed returns the coefficients in the opposite order.
func (p Ring) Reversed(a bulk.Vec) bulk.Vec {
	if p.isLong(a.Len()) && !p.Proceed(0) {
		return p.Zeros(a.Len())
	}
	b := p.r.New(a.Len())
	opaque.CopyReversed(b, a)
	return b
}

// IsZero reports whether x is 0.
func (p Ring) IsZero(x bulk.Elem) bool { return p.r.Equal(x, p.r.Zero) }

// Degree returns the index of the last coefficient that is not 0, or -1.
func Degree(r *bulk.Ring, a bulk.Vec) int {
	degree := r.WithoutZeroRuns(a).Len() - 1
	for degree >= 0 && r.IsZero(a.Peek(degree)) {
		degree--
	}
	return degree
}

// Trim returns a without the zeros at its top.
func (p Ring) Trim(a bulk.Vec) bulk.Vec { return a.To(Degree(p.r, a) + 1) }

// Valuation returns the index of the first coefficient that is not 0, or -1.
func (p Ring) Valuation(a bulk.Vec) int {
	for i := range a.Len() {
		if !p.IsZero(a.Peek(i)) {
			return i
		}
	}
	return -1
}

// Add returns a + b, as long as the longer.
func (p Ring) Add(a, b bulk.Vec) bulk.Vec {
	sum := p.Padded(a, max(a.Len(), b.Len()))
	p.addTo(sum, b)
	return sum
}

// Sub returns a - b, as long as the longer.
func (p Ring) Sub(a, b bulk.Vec) bulk.Vec {
	difference := p.Padded(a, max(a.Len(), b.Len()))
	p.subtractFrom(difference, b)
	return difference
}

// Scaled returns a times a constant.
func (p Ring) Scaled(a bulk.Vec, c bulk.Elem) bulk.Vec {
	scaled := p.r.New(a.Len())
	p.scale(scaled, a, c)
	return scaled
}

// Derivative returns the derivative of a, which is one shorter unless a is empty.
func (p Ring) Derivative(a bulk.Vec) bulk.Vec {
	a = terms(a, 1, a.Len())
	derivative := p.Ramp(p.r.One, p.r.One, a.Len())
	p.MulTerms(derivative, a)
	return derivative
}

// Integrate multiplies each weight by the coefficient of a with the same index. Weight i is 1/(i+1), or 0 if that does
// not exist, and the result is then the integral of a without its constant term.
func (p Ring) Integrate(weights, a bulk.Vec) error {
	for i := 0; i < a.Len(); i++ {
		found := p.r.IndexIrregular(weights.From(i))
		if found < 0 {
			break
		}
		i += found
		if !p.IsZero(a.Peek(i)) {
			_, err := p.r.Inv(p.r.FromInt64(int64(i + 1)))
			return fmt.Errorf("the integral of x^%d needs a division by %d: %w", i, i+1, err)
		}
	}
	p.r.MulVec(weights, weights, a)
	return nil
}
