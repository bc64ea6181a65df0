package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// LogSeries returns n ≥ 1 terms of the logarithm of a series that starts with 1.
func (p Ring) LogSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return bulk.Vec{}, err
	}
	logarithm := p.Zeros(n)
	if n > 1 { // It is the integral of a'/a.
		a = p.Trim(terms(a, 0, n))
		p.r.MulVec(logarithm.From(1), p.DivSeries(p.Derivative(a), a, n-1), reciprocals)
	}
	return logarithm, nil
}

// ExpSeries returns n ≥ 1 terms of the exponential of a series that starts with 0.
func (p Ring) ExpSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return bulk.Vec{}, err
	}
	return p.exp(p.Derivative(terms(a, 0, n)), reciprocals), nil
}

// exp returns the f with f' = f·slope that starts with 1, given a reciprocal for each further term.
//
// Let f be right to k terms, and g be 1/f to as many. Then f·slope - f' = xᵏ⁻¹e, the logarithm of f
// falls short by the integral of xᵏ⁻¹ge, and f times 1 plus that is right to 2k terms.
func (p Ring) exp(slope, reciprocals bulk.Vec) bulk.Vec {
	total := reciprocals.Len() + 1
	f, inverse := p.r.New(total), p.r.New((total+1)/2)
	g := inverse.To(1)
	f.Set(0, p.r.One)
	g.Set(0, p.r.One)
	space := p.r.Borrow(total)
	defer p.r.Return(space)
	for _, s := range stepsTo(total) {
		if p.Err() != nil {
			f.Fill(p.r.Zero)
			break
		}
		e, shortfall := space.To(s.added()), space.Part(s.added(), s.added())
		byF, byG := p.newMultiplier(f.To(s.known), s.end, s.isShort()), p.newMultiplier(g, s.end, s.isShort())
		byF.times(e, s.known-1, terms(slope, 0, s.end-1))
		byG.times(shortfall, 0, e)
		p.MulTerms(shortfall, reciprocals.From(s.known-1))
		byF.times(f.Slice(s.known, s.end), 0, shortfall)
		if total-s.end > g.Len() { // A step needs as many terms of g as it adds.
			g = inverse.To(s.end)
			p.extendInverse(g, f, &byG)
		}
		byF.release()
		byG.release()
	}
	return f
}
