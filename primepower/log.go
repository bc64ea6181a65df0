package primepower

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Order returns the least n ≥ 1 with aⁿ ≡ 1 (mod pᵉ), or [ring.ErrNoSolution] for
// a non-unit. It costs a field.Order, and one power to lift the exponent.
func Order[T constraints.Integer](a, p T, e int) (T, error) {
	if err := fits(p, e); err != nil {
		return 0, err
	}
	return fault.Narrow[T](OrderBig(context.Background(), word.Big(a), word.Big(p), e, budget.Advise("primepower.OrderBig")))
}

// OrderBig is [Order] for numbers of any size.
func OrderBig(ctx context.Context, a, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	l, err := startCall(ctx, p, e, opts, a)
	switch {
	case err != nil:
		return nil, err
	case e == 0:
		return big.NewInt(1), nil
	case integer.Divides(p, a):
		l.unsolvable("no power of " + integer.Brief(a) + " is 1")
	}
	n := l.torsionOrder(a)
	return l.done(integer.Mul(n, l.power(e-l.level(l.pow(a, n, l.q)))))
}

// torsionOrder returns the least n for which aⁿ is a principal unit.
func (l *unitGroup) torsionOrder(a *big.Int) *big.Int {
	if l.isDyadic() {
		return word.Big(1 + integer.Mod(a, l.q).Bit(1))
	}
	return l.inField(func(f primeField) (*big.Int, error) { return f.order(a) })
}

// Log returns the least x ≥ 0 with gˣ ≡ h (mod pᵉ), or [ring.ErrNoSolution], for
// any g and h. It costs a field.Log, and O(√e·log p) products.
func Log[T constraints.Integer](g, h, p T, e int) (T, error) {
	return onWords("primepower.LogBig", LogBig, g, h, p, e)
}

// LogBig is [Log] for numbers of any size.
func LogBig(ctx context.Context, g, h, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	l, err := startCall(ctx, p, e, opts, g, h)
	if err != nil {
		return nil, err
	}
	g, h = integer.Mod(g, l.q), integer.Mod(h, l.q)
	_, vg := l.split(g)
	_, vh := l.split(h)
	var x *big.Int
	switch {
	case e == 0:
		x = new(big.Int)
	case vg > 0: // only one power has the right number of factors p
		if only := word.Big((vh + vg - 1) / vg); l.pow(g, only, l.q).Cmp(h) == 0 {
			x = only
		}
	case vh == 0:
		x = l.unitLog(g, h)
	}
	if x == nil || l.err != nil {
		l.unsolvable("no power of " + integer.Brief(g) + " is " + integer.Brief(h))
	}
	return l.done(x)
}

// unitLog returns the logarithm, or nil.
func (l *unitGroup) unitLog(g, h *big.Int) *big.Int {
	x := word.Big(h.Bit(1))
	if !l.isDyadic() {
		x = l.inField(func(f primeField) (*big.Int, error) { return f.log(g, h) })
	}
	// The rest is n times the logarithm of one principal unit to the base of another.
	rest := integer.Divide(h, l.pow(g, x, l.q), l.q)
	if integer.IsOne(rest) {
		return x
	}
	n := l.torsionOrder(g)
	base := l.pow(g, n, l.q)
	v := l.level(base)
	if l.level(rest) < max(v, l.principalLevel()) || l.err != nil {
		return nil
	}
	shared := l.power(v)
	y := integer.Divide(integer.Quo(l.padicLog(rest), shared), integer.Quo(l.padicLog(base), shared), l.power(l.e-v))
	return x.Add(x, y.Mul(y, n))
}

// padicLog returns log x = u - u²/2 + u³/3 - … modulo pᵉ, for a principal unit
// x = 1 + u. It takes x to the power pˢ first, so that the series is short.
func (l *unitGroup) padicLog(x *big.Int) *big.Int {
	s := int(math.Sqrt(float64(l.e) / integer.Log2(l.p)))
	q := l.power(l.e + s + bits.Len(uint(l.e+s)) + 1) // with spare digits for the divisions
	u, sum := integer.Sub(l.pow(x, l.power(s), q), integer.One), new(big.Int)
	term, minusU := u, new(big.Int).Neg(u)
	for i := 1; term.Sign() != 0 && l.err == nil; i++ {
		coprime, v := integer.Remove(word.Big(i), l.p)
		sum.Add(sum, integer.Divide(integer.Quo(term, l.power(v)), coprime, q))
		term = integer.MulMod(term, minusU, q)
		l.err = l.m.Spend(cost.PadicTerm(q.BitLen()), func() string { return "a logarithm modulo " + l.String() })
	}
	return integer.Mod(integer.Quo(integer.Mod(sum, l.power(l.e+s)), l.power(s)), l.q)
}
