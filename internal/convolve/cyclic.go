package convolve

import "github.com/zmod-go/zmod/internal/bulk"

// A Factor is a polynomial that is ready for several products modulo xⁿ - 1, for an n from Length.
// It never changes, and any convolver of its ring may use it.
type Factor[E any] struct {
	n            int
	coefficients []E
	spectrum     // It has no room if n is short, or if the work had stopped.
}

// Prepare returns a as a Factor. It needs at most n coefficients, which must not change while it is
// in use. Release may end that use.
func (c Convolver[E]) Prepare(a []E, n int) Factor[E] {
	f := Factor[E]{n: n, coefficients: a}
	if !c.isShort(n) && c.err == nil {
		f.spectrum = c.forward(sliceOf(a), n)
	}
	return f
}

// Release lends the room of the factors to others.
func (c Convolver[E]) Release(factors ...Factor[E]) {
	for _, f := range factors {
		if f.room != nil {
			c.release(f.spectrum)
		}
	}
}

// The two products below write the coefficients from number from on, as far as dst reaches, which
// is at most to number n-1.

// Times writes coefficients of a·f modulo xⁿ - 1, where a has at most n.
func (c Convolver[E]) Times(dst []E, from int, a []E, f Factor[E]) {
	if f.room == nil || c.byArithmetic || c.err != nil {
		c.shortCyclic(dst, from, f.n, a, f.coefficients)
		return
	}
	c.times(sliceOf(dst), from, sliceOf(a), f.spectrum, f.n)
}

// CyclicSum writes coefficients of f·g + h·k modulo xⁿ - 1.
func (c Convolver[E]) CyclicSum(dst []E, from int, f, g, h, k Factor[E]) {
	if c.err != nil {
		bulk.Fill(dst, c.r.Zero)
		return
	}
	if f.room != nil {
		s := c.newSpectrum(f.n)
		c.multiply(s, pair{f.spectrum, g.spectrum}, pair{h.spectrum, k.spectrum})
		c.inverse(sliceOf(dst), from, s)
		c.release(s)
		return
	}
	second := c.r.Borrow(len(dst))
	defer c.r.Return(second)
	c.shortCyclic(dst, from, f.n, f.coefficients, g.coefficients)
	c.shortCyclic(*second, from, f.n, h.coefficients, k.coefficients)
	c.r.AddVec(dst, dst, *second)
}

// shortCyclic adds the coefficients that wrap round to those of the plain product.
func (c Convolver[E]) shortCyclic(dst []E, from, n int, a, b []E) {
	c.Mul(dst, from, a, b)
	if wrapped := min(len(a)+len(b)-1-n-from, len(dst)); wrapped > 0 && c.err == nil {
		space := c.r.Borrow(wrapped)
		defer c.r.Return(space)
		c.Mul(*space, n+from, a, b)
		c.r.AddVec(dst[:wrapped], dst[:wrapped], *space)
	}
}
