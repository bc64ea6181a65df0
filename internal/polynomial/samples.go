package polynomial

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/memory"
)

// Lagrange takes a polynomial h of degree at most d from its samples h(0), …, h(d-1), and from its
// coefficient of xᵈ, the lead, to its values elsewhere:
//
//	h(x) = x(x-1)…(x-d+1) · (lead + Σ a[i]/(x-i)),  a[i] = ±h(i) / i!(d-1-i)!
//
// The sums for consecutive x are one middle product.
type Lagrange[E any] struct {
	r      *bulk.Ring[E]
	middle *convolve.Middle[E]
	d      int
}

// NewLagrange returns one that has no samples yet.
func NewLagrange[E any](r *bulk.Ring[E], middle *convolve.Middle[E]) Lagrange[E] {
	return Lagrange[E]{r: r, middle: middle}
}

// Fix sets the samples, for up to count values at a time. It needs the inverses of their factorials.
func (l *Lagrange[E]) Fix(samples, inverseFactorials []E, count int) error {
	r, d := l.r, len(samples)
	l.d = d
	return l.middle.Fix(d, count, func(a []E, first int) {
		for i := range a {
			a[i] = inverseFactorials[d-1-first-i]
			if (d-1-first-i)&1 == 1 {
				a[i] = r.Neg(a[i])
			}
		}
		r.MulVec(a, a, inverseFactorials[first:][:len(a)])
		r.MulVec(a, a, samples[first:][:len(a)])
	})
}

// Extend calls use on pieces of the values from h(base + d) on, from several goroutines. fwd has the
// running products of the numbers after base, d more than there are to be values, and inv their inverses.
func (l *Lagrange[E]) Extend(lead E, fwd, inv []E, use bulk.Factors[E]) error {
	r := l.r
	reciprocals := func(b []E, first int) { r.MulVec(b, fwd[first:][:len(b)], inv[first+1:][:len(b)]) }
	return l.middle.Multiply(len(fwd)-l.d, reciprocals, func(sums []E, first int) {
		r.OffsetVec(sums, sums, lead)
		r.MulVec(sums, sums, fwd[l.d+first:][:len(sums)])
		r.MulVec(sums, sums, inv[first:][:len(sums)])
		use(sums, first)
	})
}

// Extrapolate returns count values, from that at c on, of the polynomial of least degree that has the
// samples at 0, 1, 2, …. It divides only by the differences of those points.
func (p Ring[E]) Extrapolate(samples []E, c E, count int) ([]E, error) {
	d := len(samples)
	if d == 0 {
		return p.Zeros(count), nil
	}
	factorials, inverses, ok := p.rising(p.r.One, d)
	if !ok {
		_, err := p.reciprocals(d - 1)
		return nil, err
	}
	values := memory.New[E](count)
	fwd, inv, ok := p.rising(p.r.Sub(c, p.r.FromInt64(int64(d-1))), d+count)
	if !ok || count == 0 || p.c.ByArithmetic() {
		p.extrapolateByDifferences(values, samples, c, factorials, inverses)
		return values, nil
	}
	middle := p.c.Middle()
	defer middle.Release()
	l := NewLagrange(p.r, middle)
	if err := l.Fix(samples, inverses, count); err != nil {
		return nil, err
	}
	return values, l.Extend(p.r.Zero, fwd, inv, func(piece []E, first int) { copy(values[first:], piece) })
}

// extrapolateByDifferences serves where some x - i is no unit, or a Middle cannot be had, at up to three times the cost. It goes
// through Newton's forward differences, with h(c+t) = Σ C(t, j)·Δʲh(c) and Δʲh(c) = Σ C(c, i)·Δʲ⁺ⁱh(0).
func (p Ring[E]) extrapolateByDifferences(values, samples []E, c E, factorials, inverses []E) {
	d := len(samples)
	times := func(a, b []E) []E {
		product := memory.New[E](len(a))
		p.r.MulVec(product, a, b[:len(a)])
		return product
	}
	binomials := func(top E) []E {
		falling, minusOne := memory.New[E](d), p.r.Neg(p.r.One)
		_ = p.r.Running(nil, falling, nil, func(dst []E, first int) { // With no meter and no inverses there is no error.
			p.r.Ramp(dst, p.r.Sub(top, p.r.FromInt64(int64(first))), minusOne)
		})
		return times(falling, inverses)
	}
	alternating := times(p.r.Powers(p.r.Neg(p.r.One), d), inverses)
	differences := times(p.window(times(samples, inverses), alternating, 0, d), factorials)
	step, block := binomials(c), binomials(p.r.FromInt64(int64(d)))
	for lo := 0; lo < len(values); lo += d {
		differences, step = p.correlate(differences, step), block
		dst := terms(values, lo, lo+d)
		p.r.MulVec(dst, p.window(times(differences, inverses), inverses, 0, len(dst)), factorials[:len(dst)])
	}
}
