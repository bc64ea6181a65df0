package polynomial

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/memory"
)

// LogSeries returns n ≥ 1 terms of the logarithm of a series that starts with 1.
func (p Ring[E]) LogSeries(a []E, n int) ([]E, error) {
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return nil, err
	}
	logarithm := p.Zeros(n)
	if n > 1 { // It is the integral of a'/a.
		a = p.Trim(terms(a, 0, n))
		p.r.MulVec(logarithm[1:], p.DivSeries(p.Derivative(a), a, n-1), reciprocals)
	}
	return logarithm, nil
}

// ExpSeries returns n ≥ 1 terms of the exponential of a series that starts with 0.
func (p Ring[E]) ExpSeries(a []E, n int) ([]E, error) {
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return nil, err
	}
	return p.exp(p.Derivative(terms(a, 0, n)), reciprocals), nil
}

// exp returns the f with f' = f·slope that starts with 1, given a reciprocal for each further term.
//
// Let f be right to k terms, and g be 1/f to as many. Then f·slope - f' = xᵏ⁻¹e, the logarithm of f
// falls short by the integral of xᵏ⁻¹ge, and f times 1 plus that is right to 2k terms.
func (p Ring[E]) exp(slope, reciprocals []E) []E {
	total := len(reciprocals) + 1
	f, g := memory.New[E](total), memory.New[E]((total + 1) / 2)[:1]
	f[0], g[0] = p.r.One, p.r.One
	space := p.r.Borrow(total)
	defer p.r.Return(space)
	for _, s := range stepsTo(total) {
		if p.Err() != nil {
			bulk.Fill(f, p.r.Zero)
			break
		}
		e, shortfall := (*space)[:s.added()], (*space)[s.added():][:s.added()]
		byF, byG := p.newMultiplier(f[:s.known], s.end, s.isShort()), p.newMultiplier(g, s.end, s.isShort())
		byF.times(e, s.known-1, terms(slope, 0, s.end-1))
		byG.times(shortfall, 0, e)
		p.MulTerms(shortfall, reciprocals[s.known-1:])
		byF.times(f[s.known:s.end], 0, shortfall)
		if total-s.end > len(g) { // A step needs as many terms of g as it adds.
			g = g[:s.end]
			p.extendInverse(g, f, &byG)
		}
		byF.release()
		byG.release()
	}
	return f
}
