package convolve

import "github.com/zmod-go/zmod/internal/arith/bulk"

// A Factor is a polynomial that is ready for several products modulo xⁿ - 1, for an n from Length.
// It never changes, and any convolver of its ring may use it.
type Factor struct {
	n            int
	coefficients bulk.Vec
	spectrum     // The spectrum is empty if n is short, or if the work had stopped.
}

// Prepare returns a as a Factor. It needs at most n coefficients, which must not change while it is
// in use. Release ends that use early.
func (c *Convolver) Prepare(a bulk.Vec, n int) Factor {
	f := Factor{n: n, coefficients: a}
	if !c.IsShort(n) && c.err == nil {
		f.spectrum = c.forward(sliceOf(a), n)
	}
	return f
}

// Release returns the memory of the factors to the pool.
func (c *Convolver) Release(factors ...Factor) {
	for _, f := range factors {
		if f.room != nil {
			c.release(f.spectrum)
		}
	}
}

// The products below write the coefficients from number from on, as far as dst reaches, which
// is at most to number n-1.

// Times writes coefficients of a·f modulo xⁿ - 1, where a has at most n.
func (c *Convolver) Times(dst bulk.Vec, from int, a bulk.Vec, f Factor) {
	if f.room == nil || c.byArithmetic || c.err != nil {
		c.shortCyclic(dst, from, f.n, a, f.coefficients)
		return
	}
	c.times(sliceOf(dst), from, sliceOf(a), f.spectrum, f.n)
}

// Cyclic writes coefficients of f·g modulo xⁿ - 1.
func (c *Convolver) Cyclic(dst bulk.Vec, from int, f, g Factor) {
	if f.room == nil || g.room == nil || c.err != nil {
		c.shortCyclic(dst, from, f.n, f.coefficients, g.coefficients)
		return
	}
	s := c.newSpectrum(f.n)
	c.multiply(s, pair{f.spectrum, g.spectrum})
	c.inverse(sliceOf(dst), from, s)
	c.release(s)
}

// CyclicSum writes coefficients of f·g + h·k modulo xⁿ - 1.
func (c *Convolver) CyclicSum(dst bulk.Vec, from int, f, g, h, k Factor) {
	if c.err != nil {
		dst.Fill(c.r.Zero)
		return
	}
	if f.room != nil {
		s := c.newSpectrum(f.n)
		c.multiply(s, pair{f.spectrum, g.spectrum}, pair{h.spectrum, k.spectrum})
		c.inverse(sliceOf(dst), from, s)
		c.release(s)
		return
	}
	second := c.r.Borrow(dst.Len())
	defer c.r.Return(second)
	c.shortCyclic(dst, from, f.n, f.coefficients, g.coefficients)
	c.shortCyclic(second.Vec, from, f.n, h.coefficients, k.coefficients)
	c.r.AddVec(dst, dst, second.Vec)
}

// shortCyclic adds the coefficients that wrap round to those of the plain product.
func (c *Convolver) shortCyclic(dst bulk.Vec, from, n int, a, b bulk.Vec) {
	c.Mul(dst, from, a, b)
	if wrapped := min(a.Len()+b.Len()-1-n-from, dst.Len()); wrapped > 0 && c.err == nil {
		space := c.r.Borrow(wrapped)
		defer c.r.Return(space)
		c.Mul(space.Vec, n+from, a, b)
		c.r.AddVec(dst.To(wrapped), dst.To(wrapped), space.Vec)
	}
}
