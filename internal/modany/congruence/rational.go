package congruence

import (
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Rational returns the fraction with small terms that is congruent to a.
func Rational(a, m integer.Int) (num, den integer.Int, err error) {
	bound := m.Sub(one).Rsh(1).Sqrt()
	// By Wang's theorem, it can only be Euclid's first remainder within the bound.
	// Throughout, num ≡ den·a and before ≡ denBefore·a.
	before, denBefore := m, zero
	for num, den = a.Mod(m), one; bound.Less(num); {
		q := before.Quo(num)
		before, num = num, before.Sub(q.Mul(num))
		denBefore, den = den, denBefore.Sub(q.Mul(den))
	}
	if bound.Less(den.Abs()) && !den.Is(1) || !num.GCD(den).Is(1) {
		return zero, zero, fault.Unsolvable(integer.Whole(m), "no fraction with terms up to %v is %v", bound, a)
	}
	if den.IsNegative() {
		return num.Neg(), den.Neg(), nil
	}
	return num, den, nil
}
