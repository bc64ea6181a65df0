package convolve

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// The transforms work on integers. A ring from outside zmod may have other elements, and a call that has any of those
// needs a method with only the ring's arithmetic: that of direct.go, or Karatsuba's. An extension also has those of extension.go.

// Admit must see every operand of a call over a ring from outside zmod, before the call multiplies.
func (c *Convolver) Admit(operand bulk.Vec) {
	c.byArithmetic = c.byArithmetic || !c.r.AreIntegers(operand)
}

// ByArithmetic reports whether some operand of the call is not an integer. A Middle cannot serve it.
func (c *Convolver) ByArithmetic() bool { return c.byArithmetic }

// karatsubaWork returns the work of a whole product. Each halving leaves three quarters of the products of terms.
func (c *Convolver) karatsubaWork(long, short int) float64 {
	halvings := math.Log2(max(float64(short)/cost.ShortKaratsuba, 1))
	return c.termByTerm(long+short, long, short).work * math.Pow(0.75, halvings)
}

// multiplyByHalves cuts each operand at xʰ, as a = a₀ + xʰa₁. Then
//
//	ab = a₀b₀ + xʰ((a₀ + a₁)(b₀ + b₁) - a₀b₀ - a₁b₁) + x²ʰa₁b₁.
func multiplyByHalves(c *Convolver, w window) {
	r, a, b := c.r, w.long, w.short
	h := (a.Len() + 1) / 2
	length := a.Len() + b.Len() - 1
	product, middle := r.New(length), r.New(min(2*h-1, length-h))
	if b.Len() <= h { // b₁ is 0.
		c.Mul(product, 0, a.To(h), b)
		c.Mul(middle, 0, a.From(h), b)
	} else {
		low, high := product.To(2*h), product.From(2*h)
		c.Mul(low, 0, a.To(h), b.To(h))
		c.Mul(high, 0, a.From(h), b.From(h))
		c.Mul(middle, 0, sumOfHalves(r, a, h), sumOfHalves(r, b, h))
		r.SubVec(middle, middle, low.To(middle.Len()))
		r.SubVec(middle.To(high.Len()), middle.To(high.Len()), high)
	}
	overlap := product.Part(h, middle.Len())
	r.AddVec(overlap, overlap, middle)
	bulk.Copy(w.dst, product.From(w.from))
}

// sumOfHalves returns a₀ + a₁, where a₀ is the first h coefficients, and a₁ is no longer.
func sumOfHalves(r *bulk.Ring, a bulk.Vec, h int) bulk.Vec {
	sum := a.To(h).Clone()
	upper := a.From(h)
	r.AddVec(sum.To(upper.Len()), sum.To(upper.Len()), upper)
	return sum
}
