package lifting

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// Log returns the least x ≥ 0 with gˣ = h.
func (z *Residues) Log(m *budget.Meter, g, h integer.Int) (x integer.Int, err error) {
	l := z.on(m)
	g, h = g.Mod(z.q), h.Mod(z.q)
	_, vg := l.split(g)
	_, vh := l.split(h)
	switch {
	case z.e == 0:
	case vg > 0: // Only one power has the right number of factors p.
		x = integer.Of((vh + vg - 1) / vg)
		if !l.pow(g, x, z.q).Equal(h) {
			l.unsolvable()
		}
	case vh > 0:
		l.unsolvable()
	default:
		x = l.unitLog(g, h)
	}
	return x, l.explained(fault.NoLog, g, h)
}

// unitLog takes units.
func (l *unitGroup) unitLog(g, h integer.Int) integer.Int {
	x := l.torsionLog(g, h)
	if l.e == 1 {
		return x
	}
	// The rest is n times the logarithm of one principal unit to the base of another.
	rest := h.DivideMod(l.pow(g, x, l.q), l.q)
	if rest.Is(1) {
		return x
	}
	n := l.torsionOrder(g)
	base := l.pow(g, n, l.q)
	v := l.level(base)
	if l.level(rest) < max(v, l.principalLevel()) || l.err != nil {
		l.unsolvable()
		return x
	}
	y := l.padicLog(rest, v).DivideMod(l.padicLog(base, v), l.power(l.e-v))
	return x.Add(y.Mul(n))
}

// torsionLog returns the least x for which h/gˣ is a principal unit, if there is one.
func (l *unitGroup) torsionLog(g, h integer.Int) integer.Int {
	if l.isDyadic() {
		return l.sign(h)
	}
	return l.inField(func(f *units.Field, m *budget.Meter) (integer.Int, error) { return f.Log(m, g, h) })
}

// padicLog returns (log x)/pᵛ modulo p^(e-v), for a principal unit x whose level is at least v.
//
// Let x^(pˢ) = 1 + u, with u = w·p^(v+s). Then that is w·(1 - u/2 + u²/3 - …), and the factors
// of p in each denominator cancel against those of u. A greater s shortens the series, but
// needs s more digits, so modulo a word s is 0.
func (l *unitGroup) padicLog(x integer.Int, v int) (sum integer.Int) {
	s, termWork := 0, cost.WordPadicTerm
	if !l.q.IsWord() {
		s, termWork = int(math.Sqrt(float64(l.e)/l.p.Log2())), cost.PadicTerm(l.q.BitLen())
	}
	level, precision := v+s, l.e-v
	q := l.power(precision)
	w := l.pow(x, l.power(s), l.power(l.e+s)).Sub(one).Quo(l.power(level)).Mod(q)
	// Term i has at least level·(i-1) - log₂ i factors of p. That never falls as i grows.
	signedPower := w // -(-w)ⁱ
	for i := 1; level*(i-1)-(bits.Len(uint(i))-1) < precision && l.err == nil; i++ {
		coprime, cancelled := integer.Of(i).Remove(l.p)
		if exponent := level*(i-1) - cancelled; exponent < precision {
			sum = sum.AddMod(signedPower.MulMod(l.power(exponent), q).DivideMod(coprime, q), q)
		}
		signedPower = signedPower.MulMod(w.Neg(), q)
		l.err = l.m.Spend(termWork, func() string { return "a logarithm modulo " + l.String() })
	}
	return sum
}
