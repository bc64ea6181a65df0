package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// Lagrange takes a polynomial h of degree at most d from its samples h(0), …, h(d-1), and from its
// coefficient of xᵈ, the lead, to its values elsewhere:
//
//	h(x) = x(x-1)…(x-d+1) · (lead + Σ a[i]/(x-i)),  a[i] = ±h(i) / i!(d-1-i)!
//
// The sums for consecutive x are one middle product.
type Lagrange struct {
	r      *bulk.Ring
	middle *convolve.Middle
	d      int
}

// NewLagrange returns one that has no samples yet.
func NewLagrange(r *bulk.Ring, middle *convolve.Middle) Lagrange {
	return Lagrange{r: r, middle: middle}
}

// Fix sets the samples, for up to count values at a time. It needs the inverses of their factorials.
func (l *Lagrange) Fix(samples, inverseFactorials bulk.Vec, count int) error {
	r, d := l.r, samples.Len()
	l.d = d
	return l.middle.Fix(d, count, func(a bulk.Vec, first int) {
		last := d - 1 - first // the index of the inverse factorial that a[0] takes
		opaque.CopyReversed(a, inverseFactorials.Slice(last+1-a.Len(), last+1))
		for i := 1 - last&1; i < a.Len(); i += 2 {
			r.NegAt(a, i, a.Peek(i))
		}
		r.MulVec(a, a, inverseFactorials.Part(first, a.Len()))
		r.MulVec(a, a, samples.Part(first, a.Len()))
	})
}

// Extend calls use on pieces of the values from h(base + d) on, from several goroutines. fwd has the
// running products of the numbers after base, d more than there are to be values, and inv their inverses.
func (l *Lagrange) Extend(lead bulk.Elem, fwd, inv bulk.Vec, use bulk.Factors) error {
	r := l.r
	reciprocals := func(b bulk.Vec, first int) { r.MulVec(b, fwd.Part(first, b.Len()), inv.Part(first+1, b.Len())) }
	return l.middle.Multiply(fwd.Len()-l.d, reciprocals, func(sums bulk.Vec, first int) {
		r.OffsetVec(sums, sums, lead)
		r.MulVec(sums, sums, fwd.Part(l.d+first, sums.Len()))
		r.MulVec(sums, sums, inv.Part(first, sums.Len()))
		use(sums, first)
	})
}

// Extrapolate returns count values, from that at c on, of the polynomial of least degree that has the
// samples at 0, 1, 2, …. It divides only by the differences of those points.
func (p Ring) Extrapolate(samples bulk.Vec, c bulk.Elem, count int) (bulk.Vec, error) {
	d := samples.Len()
	if d == 0 {
		return p.Zeros(count), nil
	}
	factorials, inverses, ok := p.rising(p.r.One, d)
	if !ok {
		_, err := p.reciprocals(d - 1)
		return bulk.Vec{}, err
	}
	values := p.r.New(count)
	fwd, inv, ok := p.rising(p.r.Sub(c, p.r.FromInt64(int64(d-1))), d+count)
	if !ok || count == 0 || p.c.ByArithmetic() {
		p.extrapolateByDifferences(values, samples, c, factorials, inverses)
		return values, nil
	}
	middle := p.c.Middle()
	defer middle.Release()
	l := NewLagrange(p.r, middle)
	if err := l.Fix(samples, inverses, count); err != nil {
		return bulk.Vec{}, err
	}
	return values, l.Extend(p.r.Zero, fwd, inv, func(piece bulk.Vec, first int) { bulk.Copy(values.From(first), piece) })
}

// extrapolateByDifferences serves where some x - i is no unit, or a Middle cannot be had, at up to three times the cost. It goes
// through Newton's forward differences, with h(c+t) = Σ C(t, j)·Δʲh(c) and Δʲh(c) = Σ C(c, i)·Δʲ⁺ⁱh(0).
func (p Ring) extrapolateByDifferences(values, samples bulk.Vec, c bulk.Elem, factorials, inverses bulk.Vec) {
	d := samples.Len()
	times := func(a, b bulk.Vec) bulk.Vec {
		product := p.r.New(a.Len())
		p.r.MulVec(product, a, b.To(a.Len()))
		return product
	}
	binomials := func(top bulk.Elem) bulk.Vec {
		falling, minusOne := p.r.New(d), p.r.Neg(p.r.One)
		_ = p.r.Running(nil, falling, bulk.Vec{}, func(dst bulk.Vec, first int) { // With no meter and no inverses there is no error.
			p.r.Ramp(dst, p.r.Sub(top, p.r.FromInt64(int64(first))), minusOne)
		})
		return times(falling, inverses)
	}
	alternating := times(p.r.Powers(p.r.Neg(p.r.One), d), inverses)
	differences := times(p.window(times(samples, inverses), alternating, 0, d), factorials)
	step, block := binomials(c), binomials(p.r.FromInt64(int64(d)))
	for lo := 0; lo < values.Len(); lo += d {
		differences, step = p.correlate(differences, step), block
		dst := terms(values, lo, lo+d)
		p.r.MulVec(dst, p.window(times(differences, inverses), inverses, 0, dst.Len()), factorials.To(dst.Len()))
	}
}
