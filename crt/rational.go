package crt

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/congruence"
)

// Rational recovers a fraction from its residue: it returns num/den ≡ a (mod m) in
// lowest terms, with |num| and den at most √((m-1)/2), or with den = 1 where that
// is 0. There is at most one; if none, the error is [ring.ErrNoSolution]. It costs
// O(log m) divisions.
func Rational[T constraints.Integer](a, m T) (num, den int64, err error) {
	if err := fault.Modulus(m); err != nil {
		return 0, 0, err
	}
	above, below, err := congruence.Rational(integer.Of(a), integer.Of(m))
	return above.Int64(), below.Int64(), err
}

// RationalBig is [Rational] for numbers of any size.
func RationalBig(a, m *big.Int) (*big.Rat, error) {
	if err := fault.BigModulus(m, a); err != nil {
		return nil, err
	}
	num, den, err := congruence.Rational(integer.FromBig(a), integer.FromBig(m))
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(num.View(), den.View()), nil
}
