package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// The passes over coefficients between the products. A long one ticks the meter as a product does, and writes zeros
// after a stop. A short one goes straight to the ring, and so allocates no closure.

func (p Ring) isLong(n int) bool { return float64(n)*p.c.Costs().Vec > cost.Parallel }

// Each calls f on pieces that cover [0, n), on all cores, unless the work has stopped.
func (p Ring) Each(n int, termWork float64, f func(lo, hi int)) {
	p.Do(func(m *budget.Meter) error { return p.r.Each(m, n, bulk.WholeVectors(1), termWork, f) })
}

// pass calls f on pieces that cover the indexes of dst.
func (p Ring) pass(dst bulk.Vec, f func(lo, hi int)) {
	p.Each(dst.Len(), p.c.Costs().Vec, f)
	if p.Err() != nil {
		dst.Fill(p.r.Zero)
	}
}

// Proceed ticks that much work, and reports whether to go on.
func (p Ring) Proceed(work float64) bool {
	p.Do(func(m *budget.Meter) error { return m.Tick(work) })
	return p.Err() == nil
}

// addTo adds a to the first coefficients of dst.
func (p Ring) addTo(dst, a bulk.Vec) {
	if !p.isLong(a.Len()) {
		p.r.AddVec(dst.To(a.Len()), dst.To(a.Len()), a)
		return
	}
	p.pass(dst.To(a.Len()), func(lo, hi int) { p.r.AddVec(dst.Slice(lo, hi), dst.Slice(lo, hi), a.Slice(lo, hi)) })
}

// subtractFrom takes a from the first coefficients of dst.
func (p Ring) subtractFrom(dst, a bulk.Vec) {
	if !p.isLong(a.Len()) {
		p.r.SubVec(dst.To(a.Len()), dst.To(a.Len()), a)
		return
	}
	p.pass(dst.To(a.Len()), func(lo, hi int) { p.r.SubVec(dst.Slice(lo, hi), dst.Slice(lo, hi), a.Slice(lo, hi)) })
}

// MulTerms sets dst[i] to dst[i]·a[i], for each index of dst.
func (p Ring) MulTerms(dst, a bulk.Vec) {
	if !p.isLong(dst.Len()) {
		p.r.MulVec(dst, dst, a.To(dst.Len()))
		return
	}
	p.pass(dst, func(lo, hi int) { p.r.MulVec(dst.Slice(lo, hi), dst.Slice(lo, hi), a.Slice(lo, hi)) })
}

// scale sets dst to a times a constant.
func (p Ring) scale(dst, a bulk.Vec, c bulk.Elem) {
	if !p.isLong(dst.Len()) {
		p.r.ScaleVec(dst, a, c)
		return
	}
	p.pass(dst, func(lo, hi int) { p.r.ScaleVec(dst.Slice(lo, hi), a.Slice(lo, hi), c) })
}

func (p Ring) negate(a bulk.Vec) {
	if !p.isLong(a.Len()) {
		p.negatePiece(a)
		return
	}
	p.pass(a, func(lo, hi int) { p.negatePiece(a.Slice(lo, hi)) })
}

func (p Ring) negatePiece(a bulk.Vec) {
	if p.c.Costs().Vectorised() {
		minusOne := p.r.BorrowRoom()
		p.r.ScaleVec(a, a, p.r.NegTo(minusOne, p.r.One))
		p.r.ReturnRoom(minusOne)
		return
	}
	for i := range a.Len() {
		p.r.NegAt(a, i, a.Peek(i))
	}
}

// Ramp returns n numbers: start, start + step, ….
func (p Ring) Ramp(start, step bulk.Elem, n int) bulk.Vec {
	a := p.r.New(n)
	if !p.isLong(n) {
		p.r.Ramp(a, start, step)
		return a
	}
	p.pass(a, func(lo, hi int) {
		p.r.Ramp(a.Slice(lo, hi), p.r.Add(start, p.r.Mul(step, p.r.FromUint64(uint64(lo)))), step)
	})
	return a
}

// Twist takes a(x) to first·a(ratio·x), in place.
func (p Ring) Twist(a bulk.Vec, first, ratio bulk.Elem) {
	powers := p.r.Powers(ratio, min(a.Len()+1, cost.ElementsInCache))
	p.pass(a, func(lo, hi int) {
		for ; lo < hi; lo += powers.Len() {
			piece := a.Slice(lo, min(lo+powers.Len(), hi))
			p.r.MulVec(piece, piece, powers.To(piece.Len()))
			p.r.ScaleVec(piece, piece, p.r.Mul(first, p.r.Pow(ratio, uint64(lo))))
		}
	})
}
