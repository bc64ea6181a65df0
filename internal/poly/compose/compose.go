// Package compose composes power series in O(M(n) log n), by Kinoshita and Li's method, and reverts them. Neither
// divides by an integer, so both serve any ring.
//
// The series a(b(x)) is the coefficient of y⁰ in a(1/y)/Q(x, y), where Q = 1 - y·b(x). Graeffe's step writes
// 1/Q(x, y) as Q(-x, y)/R(x², y). So R needs half as many terms in x as Q does, and has twice as many in y. Once one term in x
// is left, the denominator is 1. The way back multiplies by each Q(-x, y), and keeps only the terms in y that are still needed.
package compose

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/poly/convolve"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// A table is a polynomial in x and y. Row i has the terms of xⁱ, and starts at i·stride.
type table struct {
	terms  bulk.Vec
	stride int
}

func (t table) from(row, column int) table {
	return table{terms: t.terms.From(min(row*t.stride+column, t.terms.Len())), stride: t.stride}
}

// everyOther returns the even rows.
func (t table) everyOther() table { return table{terms: t.terms, stride: 2 * t.stride} }

// copyBlock copies a block of that shape, a row or a column at a time.
func copyBlock(dst, src table, rows, columns int) {
	const leastRow = 16 // A shorter row does not repay a call.
	if columns >= leastRow {
		for i := range rows {
			bulk.Copy(dst.terms.Part(i*dst.stride, columns), src.terms.From(i*src.stride))
		}
		return
	}
	for j := 0; j < columns && rows > 0; j++ {
		opaque.CopyEvery(dst.terms.From(j), dst.stride, src.terms.From(j), src.stride, rows)
	}
}

type composer struct {
	poly     polynomial.Ring
	r        *bulk.Ring
	products *convolve.Convolver
	a        bulk.Vec
}

// Series returns n ≥ 1 terms of a(b(x)).
func Series(p polynomial.Ring, r *bulk.Ring, a, b bulk.Vec, n int) bulk.Vec {
	b = p.Padded(b, n)
	if !r.IsZero(b.Peek(0)) {
		a = p.Shift(a, b.At(0))
		b.Set(0, r.Zero)
	}
	c := composer{poly: p, r: r, products: p.Convolver(), a: a}
	r.ScaleVec(b, b, r.Neg(r.One))
	c.divide(b, n, 1)
	return b
}

// divide takes a denominator Q = 1 + y·q, where q has n rows of k terms. It overwrites q with n rows of a(1/y)/Q, each
// from y¹⁻ᵏ up to y⁰.
func (c *composer) divide(q bulk.Vec, n, k int) {
	if n == 1 {
		opaque.CopyReversed(q, c.poly.Padded(c.a, k))
		return
	}
	// With z = x², write q as even(z) + x·odd(z). A product of two rows has 2k terms, so that is the stride.
	half, stride := (n+1)/2, 2*k
	size, length := half*stride, c.products.Length(2*half*stride)
	even, shiftedOdd, next := c.poly.Zeros(size), c.poly.Zeros(size+stride), c.r.New(size)
	odd, rows := shiftedOdd.From(stride), table{terms: q, stride: k}
	copyBlock(table{even, stride}, rows.everyOther(), half, k)
	copyBlock(table{odd, stride}, rows.from(1, 0).everyOther(), n/2, k)
	minusOdd := c.poly.Scaled(odd, c.r.Neg(c.r.One))
	byEven, byMinusOdd, byShiftedOdd := c.products.Prepare(even, length), c.products.Prepare(minusOdd, length), c.products.Prepare(shiftedOdd, length)
	defer c.products.Release(byEven, byMinusOdd)

	// Q(x)Q(-x) = 1 + y(2·even + y(even² - z·odd²)). The last term of each row of that difference is 0.
	next.Set(0, c.r.Zero)
	c.products.CyclicSum(next.From(1), 0, byEven, byEven, byMinusOdd, byShiftedOdd)
	c.products.Release(byShiftedOdd)
	c.r.AddVec(next, next, even)
	c.r.AddVec(next, next, even)
	c.divide(next, half, 2*k)

	// Q(-x) = 1 + y·even - xy·odd. Of each row of its product with next, only the upper half is needed. What a row
	// of a product spills into the following row falls on the lower half.
	byNext := c.products.Prepare(next, length)
	defer c.products.Release(byNext)
	product := shiftedOdd.To(size - 1)
	upperHalves := table{product, stride}.from(0, k-1)
	c.products.Cyclic(product, 0, byEven, byNext)
	c.r.AddVec(product, product, next.From(1))
	copyBlock(rows.everyOther(), upperHalves, half, k)
	c.products.Cyclic(product, 0, byMinusOdd, byNext)
	copyBlock(rows.from(1, 0).everyOther(), upperHalves, n/2, k)
}

// Revert returns n ≥ 1 terms of the b with a(b(x)) = x.
//
// It is Newton's method: b less (a(b) - x)/a'(b) has twice as many right terms as b. By the chain rule, 1/a'(b) is b' over
// the derivative of a(b), so a step takes one composition.
func Revert(p polynomial.Ring, r *bulk.Ring, a bulk.Vec, n int) (bulk.Vec, error) {
	start := p.Padded(a, 2)
	if !r.IsZero(start.Peek(0)) {
		return bulk.Vec{}, fault.New(fault.ErrDomain, "a reversion needs a series that starts with 0, not "+r.Describe(start.Peek(0)))
	}
	first, err := r.Inv(start.Peek(1))
	if err != nil {
		return bulk.Vec{}, fmt.Errorf("the coefficient of x: %w", err)
	}
	b := p.Padded(r.VecOf(r.Zero, first), n)
	extendReversion(p, r, a, b)
	return b, nil
}

// extendReversion fills b, given its first two terms and zeros.
func extendReversion(p polynomial.Ring, r *bulk.Ring, a, b bulk.Vec) {
	n := b.Len()
	if n <= 2 {
		return
	}
	known := (n + 1) / 2
	extendReversion(p, r, a, b.To(known))
	composed := Series(p, r, a, b, n)
	overSlope := p.DivSeries(p.Derivative(b.To(known)), p.Derivative(composed), n-known)
	r.SubVec(b.From(known), b.From(known), p.MulSeries(composed.From(known), overSlope, n-known))
}

// Scratch returns about the bytes that either function holds beside its result. Each level keeps two spectra.
func Scratch(p polynomial.Ring, n float64) (bytes float64) {
	const productsInALevel = 2
	for rows := n; rows > 1; rows /= 2 {
		bytes += productsInALevel * p.MulCost(n).Memory
	}
	return bytes
}
