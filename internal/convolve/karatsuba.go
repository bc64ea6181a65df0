package convolve

import (
	"math"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// The transforms work on integers. A ring from outside zmod may have other elements, and a call that has any of those
// multiplies by Karatsuba's method, which needs only the ring's arithmetic.

// Admit must see every operand of a call over a ring from outside zmod, before the call multiplies.
func (c Convolver[E]) Admit(operand []E) {
	c.byArithmetic = c.byArithmetic || !bulk.AreIntegers(c.r, operand)
}

// ByArithmetic reports whether some operand of the call is not an integer. A Middle and a Fourier cannot serve it.
func (c *call) ByArithmetic() bool { return c.byArithmetic }

// karatsubaWork returns the work of a whole product. Each halving leaves three quarters of the products of terms.
func (c *call) karatsubaWork(long, short int) float64 {
	halvings := math.Log2(max(float64(short)/cost.ShortKaratsuba, 1))
	return c.termByTerm(long+short, long, short).work * math.Pow(0.75, halvings)
}

// multiplyByHalves cuts each operand at xʰ, as a = a₀ + xʰa₁. Then
//
//	ab = a₀b₀ + xʰ((a₀ + a₁)(b₀ + b₁) - a₀b₀ - a₁b₁) + x²ʰa₁b₁.
func multiplyByHalves[E any](c Convolver[E], w window[E]) {
	r, a, b := c.r, w.long, w.short
	h := (len(a) + 1) / 2
	length := len(a) + len(b) - 1
	product, middle := make([]E, length), make([]E, min(2*h-1, length-h))
	if len(b) <= h { // b₁ is 0.
		c.Mul(product, 0, a[:h], b)
		c.Mul(middle, 0, a[h:], b)
	} else {
		low, high := product[:2*h], product[2*h:]
		c.Mul(low, 0, a[:h], b[:h])
		c.Mul(high, 0, a[h:], b[h:])
		c.Mul(middle, 0, sumOfHalves(r, a, h), sumOfHalves(r, b, h))
		r.SubVec(middle, middle, low[:len(middle)])
		r.SubVec(middle[:len(high)], middle[:len(high)], high)
	}
	overlap := product[h:][:len(middle)]
	r.AddVec(overlap, overlap, middle)
	copy(w.dst, product[w.from:])
}

// sumOfHalves returns a₀ + a₁, where a₀ is the first h coefficients, and a₁ is no longer.
func sumOfHalves[E any](r *bulk.Ring[E], a []E, h int) []E {
	sum := append([]E(nil), a[:h]...)
	upper := a[h:]
	r.AddVec(sum[:len(upper)], sum[:len(upper)], upper)
	return sum
}
