package crt

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Rational recovers a fraction from its residue: it returns num/den ≡ a (mod m) in
// lowest terms, with |num| and den at most √((m-1)/2), or with den = 1 where that
// is 0. There is at most one; if none, the error is [ring.ErrNoSolution]. It costs
// O(log m) divisions.
func Rational[T constraints.Integer](a, m T) (num, den int64, err error) {
	if err := fault.Modulus(m); err != nil {
		return 0, 0, err
	}
	above, below, err := rational(integer.Of(a), integer.Of(m))
	return above.Int64(), below.Int64(), err
}

// RationalBig is [Rational] for numbers of any size.
func RationalBig(a, m *big.Int) (*big.Rat, error) {
	if err := fault.BigModulus(m, a); err != nil {
		return nil, err
	}
	num, den, err := rational(integer.FromBig(a), integer.FromBig(m))
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(num.View(), den.View()), nil
}

func rational(a, m integer.Int) (num, den integer.Int, err error) {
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
