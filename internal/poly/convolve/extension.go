package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
)

// A polynomial over an extension is also a longer polynomial over the base, whose products take O(n log n).

// extensionCost returns the cost of multiplyInExtension.
func (c *Convolver) extensionCost(long, short int) budget.Cost {
	e, length := c.r.Extension(), long+short-1
	if e.Convolver != nil {
		return e.Convolver.ConvolveCost(long, short)
	}
	base := Open(nil, e.Base)
	defer base.Close()
	products, stride := e.Terms, e.Terms
	if e.HasPowerBasis {
		products, stride = 1, 2*e.Terms-1
	}
	const conversions = 3
	each := base.Work(length*stride) + float64(length)*(c.costs.Vec+conversions*c.costs.Convert)
	return budget.Cost{Work: float64(products) * each, Memory: base.Bytes(length * stride)}
}

func (c *Convolver) multiplyInExtension(w window) {
	defer c.zeroIfStopped(w.dst)
	switch e := c.r.Extension(); {
	case e.Convolver != nil:
		product := c.r.Borrow(w.long.Len() + w.short.Len() - 1)
		defer c.r.Return(product)
		c.Do(func(m *budget.Meter) error { return e.Convolver.Convolve(m, product.Vec, w.long, w.short) })
		bulk.Copy(w.dst, product.From(w.from))
	case e.HasPowerBasis:
		c.multiplyBySubstitution(w, e)
	default:
		c.multiplyByCoefficients(w, e)
	}
}

// spread returns the coefficients of the elements, with that stride from one element to the next, and zeros between them.
func spread(e *bulk.Extension, a bulk.Vec, stride int) bulk.Vec {
	coefficients := e.Base.New((a.Len()-1)*stride + e.Terms)
	coefficients.Fill(e.Base.Zero)
	e.Split(coefficients, bulk.Places{Element: stride, Term: 1}, a)
	return coefficients
}

// multiplyInBase is Mul over the base.
func (c *Convolver) multiplyInBase(dst bulk.Vec, from int, a, b bulk.Vec) {
	base := Open(c.meter, c.r.Extension().Base)
	defer base.Close()
	base.err = c.err
	base.Admit(a)
	base.Admit(b)
	base.Mul(dst, from, a, b)
	c.err = base.err
}

// multiplyBySubstitution is Kronecker's substitution. An element is a polynomial of d terms in θ, so a sum of products of
// elements has 2d-1 terms. Its first d-1 terms make one element, and the others make θᵈ⁻¹ times another.
func (c *Convolver) multiplyBySubstitution(w window, e *bulk.Extension) {
	stride, top := 2*e.Terms-1, e.Terms-1
	long := spread(e, w.long, stride)
	short := long
	if !w.isSquare() {
		short = spread(e, w.short, stride)
	}
	product, high := e.Base.New(w.dst.Len()*stride), c.r.New(w.dst.Len())
	c.multiplyInBase(product, w.from*stride, long, short)
	at := bulk.Places{Element: stride, Term: 1}
	e.Join(high, product.From(top), at)
	opaque.CopyEvery(product.From(top), stride, e.Base.VecOf(e.Base.Zero), 0, high.Len())
	e.Join(w.dst, product, at)
	c.addScaled(w.dst, high, c.r.BasisElement(top))
}

// multiplyByCoefficients serves any basis. The short operand is a sum of basis elements times polynomials over the base,
// and each of those polynomials multiplies all the coefficients of the long operand alike.
func (c *Convolver) multiplyByCoefficients(w window, e *bulk.Extension) {
	stride := e.Terms
	long, short := spread(e, w.long, stride), spread(e, w.short, stride)
	part, product, joined := e.Base.New(short.Len()-stride+1), e.Base.New(w.dst.Len()*stride), c.r.New(w.dst.Len())
	part.Fill(e.Base.Zero)
	w.dst.Fill(c.r.Zero)
	for i := 0; i < e.Terms && c.err == nil; i++ {
		opaque.CopyEvery(part, stride, short.From(i), stride, w.short.Len())
		c.multiplyInBase(product, w.from*stride, long, part)
		e.Join(joined, product, bulk.Places{Element: stride, Term: 1})
		c.addScaled(w.dst, joined, c.r.BasisElement(i))
	}
}

// addScaled adds a multiple of a to a sum, and overwrites a.
func (c *Convolver) addScaled(sum, a bulk.Vec, factor bulk.Elem) {
	c.Do(func(m *budget.Meter) error {
		return c.r.Each(m, a.Len(), 1, c.costs.Horner(), func(lo, hi int) {
			c.r.ScaleVec(a.Slice(lo, hi), a.Slice(lo, hi), factor)
			c.r.AddVec(sum.Slice(lo, hi), sum.Slice(lo, hi), a.Slice(lo, hi))
		})
	})
}
