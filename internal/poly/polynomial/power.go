package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// PowSeries returns n ≥ 1 terms of aᵉ. Only a negative e needs a division.
func (p Ring) PowSeries(a bulk.Vec, e *big.Int, n int) (bulk.Vec, error) {
	a = p.Trim(terms(a, 0, n))
	switch e.Sign() {
	case 0:
		return p.Padded(p.r.VecOf(p.r.One), n), nil
	case -1:
		inverse, err := p.InvSeries(a, n)
		if err != nil {
			return bulk.Vec{}, err
		}
		return p.PowSeries(inverse, new(big.Int).Neg(e), n)
	}
	power, valuation := p.Zeros(n), p.Valuation(a)
	if zeros := integer.Of(valuation).Mul(integer.FromBig(e)); valuation >= 0 && zeros.Less(integer.Of(n)) {
		rest := power.From(int(zeros.Word()))
		bulk.Copy(rest, p.positivePower(terms(a, valuation, valuation+rest.Len()), e, rest.Len()))
	}
	return power, nil
}

// positivePower returns up to n terms of aᵉ.
func (p Ring) positivePower(a bulk.Vec, e *big.Int, n int) bulk.Vec {
	if e.BitLen() > cost.SquaringBits && a.Len() > 1 {
		if power, ok := p.powerByLogarithm(a, e, n); ok {
			return power
		}
	}
	times := func(a, b bulk.Vec) bulk.Vec { return p.Trim(p.window(a, b, 0, min(n, max(a.Len()+b.Len()-1, 0)))) }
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
func (p Ring) powerByLogarithm(a bulk.Vec, e *big.Int, n int) (bulk.Vec, bool) {
	first, err := p.r.Inv(a.Peek(0))
	if err != nil {
		return bulk.Vec{}, false
	}
	reciprocals, err := p.reciprocals(n - 1)
	if err != nil {
		return bulk.Vec{}, false
	}
	slope := p.divideSeries(p.Scaled(p.Derivative(a), p.r.FromBig(e)), a, first, n-1)
	return p.Scaled(p.exp(slope, reciprocals), p.r.PowInt(a.At(0), integer.FromBig(e))), true
}

// Half returns the 1/2 that SqrtSeries needs for any term after the first.
func Half(p Ring) (bulk.Elem, error) {
	return p.invert(p.r.FromUint64(2), "a square root needs a division by 2")
}

// SqrtSeries returns n ≥ 1 terms of the square root of a that starts with root, a square root of a[0].
//
// If s is right to k terms, and a - s² = xᵏe, then s + xᵏ·e/2s is right to 2k.
func (p Ring) SqrtSeries(a bulk.Vec, root bulk.Elem, n int) (bulk.Vec, error) {
	if n == 1 {
		return p.r.VecOf(root), nil
	}
	half, err := Half(p)
	if err != nil {
		return bulk.Vec{}, err
	}
	first, err := p.invert(root, "the first term of the square root")
	if err != nil {
		return bulk.Vec{}, err
	}
	s, inverse := p.r.New(n), p.r.New((n+1)/2)
	g := inverse.To(1) // g is 1/s.
	s.Set(0, root)
	g.Set(0, first)
	for _, step := range stepsTo(n) {
		known := s.To(step.known)
		e := p.Sub(terms(a, step.known, step.end), p.window(known, known, step.known, step.end))
		p.r.ScaleVec(e, e, half)
		byG := p.newMultiplier(g, step.end, step.isShort())
		byG.times(s.Slice(step.known, step.end), 0, e)
		if n-step.end > g.Len() { // A step needs as many terms of g as it adds.
			g = inverse.To(step.end)
			p.extendInverse(g, s, &byG)
		}
		byG.release()
	}
	return s, nil
}
