package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

// PowSeries returns n ≥ 1 terms of aᵉ. Only a negative e needs a division.
func (p Ring[E]) PowSeries(a []E, e *big.Int, n int) ([]E, error) {
	a = p.Trim(terms(a, 0, n))
	switch e.Sign() {
	case 0:
		return p.Padded([]E{p.r.One}, n), nil
	case -1:
		inverse, err := p.InvSeries(a, n)
		if err != nil {
			return nil, err
		}
		return p.PowSeries(inverse, new(big.Int).Neg(e), n)
	}
	power, valuation := p.Zeros(n), p.Valuation(a)
	if zeros := integer.Of(valuation).Mul(integer.FromBig(e)); valuation >= 0 && zeros.Less(integer.Of(n)) {
		rest := power[zeros.Word():]
		copy(rest, p.positivePower(terms(a, valuation, valuation+len(rest)), e, len(rest)))
	}
	return power, nil
}

// positivePower returns up to n terms of aᵉ.
func (p Ring[E]) positivePower(a []E, e *big.Int, n int) []E {
	if e.BitLen() > cost.SquaringBits && len(a) > 1 {
		if power, ok := p.powerByLogarithm(a, e, n); ok {
			return power
		}
	}
	times := func(a, b []E) []E { return p.Trim(p.window(a, b, 0, min(n, max(len(a)+len(b)-1, 0)))) }
	power := a
	for bit := e.BitLen() - 2; bit >= 0; bit-- {
		power = times(power, power)
		if e.Bit(bit) == 1 {
			power = times(power, a)
		}
	}
	return power
}

// powerByLogarithm returns n terms of a[0]ᵉ·exp(e·log(a/a[0])), and reports whether all of that exists.
func (p Ring[E]) powerByLogarithm(a []E, e *big.Int, n int) ([]E, bool) {
	first, err := p.r.Inv(a[0])
	if err != nil {
		return nil, false
	}
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return nil, false
	}
	slope := p.divideSeries(p.Scaled(p.Derivative(a), p.r.FromBig(e)), a, first, n-1)
	return p.Scaled(p.exp(slope, reciprocals), p.r.PowInt(a[0], integer.FromBig(e))), true
}

// Half returns the 1/2 that SqrtSeries needs for any term after the first.
func Half[E any](p Ring[E]) (E, error) {
	return p.invert(p.r.FromUint64(2), "a square root needs a division by 2")
}

// SqrtSeries returns n ≥ 1 terms of the square root of a that starts with root, a square root of a[0].
//
// If s is right to k terms, and a - s² = xᵏe, then s + xᵏ·e/2s is right to 2k.
func (p Ring[E]) SqrtSeries(a []E, root E, n int) ([]E, error) {
	if n == 1 {
		return []E{root}, nil
	}
	half, err := Half(p)
	if err != nil {
		return nil, err
	}
	first, err := p.invert(root, "the first term of the square root")
	if err != nil {
		return nil, err
	}
	s, g := memory.New[E](n), memory.New[E]((n + 1) / 2)[:1] // g is 1/s.
	s[0], g[0] = root, first
	for _, step := range stepsTo(n) {
		known := s[:step.known]
		e := p.Sub(terms(a, step.known, step.end), p.window(known, known, step.known, step.end))
		p.r.ScaleVec(e, e, half)
		byG := p.newMultiplier(g, step.end, step.isShort())
		byG.times(s[step.known:step.end], 0, e)
		if n-step.end > len(g) { // A step needs as many terms of g as it adds.
			g = g[:step.end]
			p.extendInverse(g, s, &byG)
		}
		byG.release()
	}
	return s, nil
}
