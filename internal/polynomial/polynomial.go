// Package polynomial is the algorithms on polynomials and power series over any ring, on top of
// package convolve's products. Package ring/poly checks arguments and documents them.
//
// A polynomial is its coefficients, the lowest first. No operand is changed, but a result may share
// memory with one. M(n) is the cost of a product of n terms.
package polynomial

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/memory"
)

// A Ring is the polynomials over one ring, for one call, from one goroutine.
type Ring[E any] struct {
	r *bulk.Ring[E]
	c convolve.Convolver[E]
}

// Open returns the polynomials over r, whose products work on the meter's cores and tick it. Hand
// them back with Close.
func Open[E any](m *budget.Meter, r *bulk.Ring[E]) Ring[E] {
	return Ring[E]{r: r, c: convolve.Open(m, r)}
}

// Admit must see every operand of a call over a ring from outside zmod, before the call multiplies.
func (p Ring[E]) Admit(operand []E) { p.c.Admit(operand) }

// Close ends the call.
func (p Ring[E]) Close() { p.c.Close() }

// Err returns the error of the meter, if it has stopped the work. Results then mean nothing.
func (p Ring[E]) Err() error { return p.c.Err() }

// Do runs a step of the caller's own on the meter, unless the work has stopped. Its error stops the work.
func (p Ring[E]) Do(step func(m *budget.Meter) error) { p.c.Do(step) }

// parts is the convolver's Parts. A stop leaves some undone, so what they write must start as Zeros.
func (p Ring[E]) parts(n int, itemWork float64, f func(p Ring[E], i int)) {
	p.c.Parts(n, itemWork, func(c convolve.Convolver[E], lo, hi int) {
		for i := lo; i < hi && c.Err() == nil; i++ {
			f(Ring[E]{r: p.r, c: c}, i)
		}
	})
}

// Zeros returns n zeros. For many, it looks at the context first. Once the work has stopped it touches no
// memory that it need not, since the first touch is what takes long.
func (p Ring[E]) Zeros(n int) (a []E) {
	if p.isLong(n) && !p.Proceed(0) {
		a = make([]E, n)
	} else {
		a = memory.New[E](n)
	}
	if !p.r.Flat() {
		bulk.Fill(a, p.r.Zero)
	}
	return a
}

// Padded returns a copy of the first n coefficients of a, with zeros for those that it lacks.
func (p Ring[E]) Padded(a []E, n int) []E {
	padded := p.Zeros(n)
	if !p.isLong(n) || p.Proceed(0) {
		bulk.CopyVec(padded, a)
	}
	return padded
}

// terms returns those coefficients from lo to hi that a has.
func terms[E any](a []E, lo, hi int) []E { return a[min(lo, len(a)):min(hi, len(a))] }

// Reversed returns the coefficients in the opposite order.
func (p Ring[E]) Reversed(a []E) []E {
	if p.isLong(len(a)) && !p.Proceed(0) {
		return p.Zeros(len(a))
	}
	b := memory.New[E](len(a))
	for i, x := range a {
		b[len(b)-1-i] = x
	}
	return b
}

// IsZero reports whether x is 0.
func (p Ring[E]) IsZero(x E) bool { return p.r.Equal(x, p.r.Zero) }

// Trim returns a without the zeros at its top.
func (p Ring[E]) Trim(a []E) []E {
	for len(a) > 0 && p.IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

// Valuation returns the index of the first coefficient that is not 0, or -1.
func (p Ring[E]) Valuation(a []E) int {
	return slices.IndexFunc(a, func(x E) bool { return !p.IsZero(x) })
}

// Add returns a + b, as long as the longer.
func (p Ring[E]) Add(a, b []E) []E {
	sum := p.Padded(a, max(len(a), len(b)))
	p.addTo(sum, b)
	return sum
}

// Sub returns a - b, as long as the longer.
func (p Ring[E]) Sub(a, b []E) []E {
	difference := p.Padded(a, max(len(a), len(b)))
	p.subtractFrom(difference, b)
	return difference
}

// Scaled returns a times a constant.
func (p Ring[E]) Scaled(a []E, c E) []E {
	scaled := memory.New[E](len(a))
	p.scale(scaled, a, c)
	return scaled
}

// Derivative returns that of a, which is one shorter unless a is empty.
func (p Ring[E]) Derivative(a []E) []E {
	a = terms(a, 1, len(a))
	derivative := p.Ramp(p.r.One, p.r.One, len(a))
	p.MulTerms(derivative, a)
	return derivative
}
