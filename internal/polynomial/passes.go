package polynomial

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// The passes over coefficients between the products. A long one ticks the meter as a product does, and writes zeros
// after a stop. A short one goes straight to the ring, and so allocates no closure.

func (p Ring[E]) isLong(n int) bool { return float64(n)*p.c.Costs().Vec > cost.Parallel }

// pass calls f on pieces that cover the indexes of dst.
func (p Ring[E]) pass(dst []E, f func(lo, hi int)) {
	p.Do(func(m *budget.Meter) error { return p.r.Each(m, len(dst), bulk.WholeVectors(1), p.c.Costs().Vec, f) })
	if p.Err() != nil {
		bulk.Fill(dst, p.r.Zero)
	}
}

// Proceed ticks that much work, and reports whether to go on.
func (p Ring[E]) Proceed(work float64) bool {
	p.Do(func(m *budget.Meter) error { return m.Tick(work) })
	return p.Err() == nil
}

// addTo adds a to the first coefficients of dst.
func (p Ring[E]) addTo(dst, a []E) {
	if !p.isLong(len(a)) {
		p.r.AddVec(dst[:len(a)], dst[:len(a)], a)
		return
	}
	p.pass(dst[:len(a)], func(lo, hi int) { p.r.AddVec(dst[lo:hi], dst[lo:hi], a[lo:hi]) })
}

// subtractFrom takes a from the first coefficients of dst.
func (p Ring[E]) subtractFrom(dst, a []E) {
	if !p.isLong(len(a)) {
		p.r.SubVec(dst[:len(a)], dst[:len(a)], a)
		return
	}
	p.pass(dst[:len(a)], func(lo, hi int) { p.r.SubVec(dst[lo:hi], dst[lo:hi], a[lo:hi]) })
}

// MulTerms sets dst[i] to dst[i]·a[i], for each index of dst.
func (p Ring[E]) MulTerms(dst, a []E) {
	if !p.isLong(len(dst)) {
		p.r.MulVec(dst, dst, a[:len(dst)])
		return
	}
	p.pass(dst, func(lo, hi int) { p.r.MulVec(dst[lo:hi], dst[lo:hi], a[lo:hi]) })
}

// scale sets dst to a times a constant.
func (p Ring[E]) scale(dst, a []E, c E) {
	if !p.isLong(len(dst)) {
		p.r.ScaleVec(dst, a, c)
		return
	}
	p.pass(dst, func(lo, hi int) { p.r.ScaleVec(dst[lo:hi], a[lo:hi], c) })
}

func (p Ring[E]) negate(a []E) {
	if !p.isLong(len(a)) {
		p.negatePiece(a)
		return
	}
	p.pass(a, func(lo, hi int) { p.negatePiece(a[lo:hi]) })
}

func (p Ring[E]) negatePiece(a []E) {
	if p.c.Costs().Vectorised() {
		p.r.ScaleVec(a, a, p.r.Neg(p.r.One))
		return
	}
	for i, x := range a {
		a[i] = p.r.Neg(x)
	}
}

// Ramp returns n numbers: start, start + step, ….
func (p Ring[E]) Ramp(start, step E, n int) []E {
	a := memory.New[E](n)
	if !p.isLong(n) {
		p.r.Ramp(a, start, step)
		return a
	}
	p.pass(a, func(lo, hi int) { p.r.Ramp(a[lo:hi], p.r.Add(start, p.r.Mul(step, p.r.FromUint64(uint64(lo)))), step) })
	return a
}

// Twist takes a(x) to first·a(ratio·x), in place.
func (p Ring[E]) Twist(a []E, first, ratio E) {
	powers := p.r.Powers(ratio, min(len(a)+1, cost.ElementsInCache))
	p.pass(a, func(lo, hi int) {
		for ; lo < hi; lo += len(powers) {
			piece := a[lo:min(lo+len(powers), hi)]
			p.r.MulVec(piece, piece, powers[:len(piece)])
			p.r.ScaleVec(piece, piece, p.r.Mul(first, p.r.Pow(ratio, uint64(lo))))
		}
	})
}
