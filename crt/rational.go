package crt

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// Rational recovers a fraction from its residue: it returns num/den ≡ a (mod m) in
// lowest terms, with |num| and den at most √((m-1)/2), or with den = 1 where that
// is 0. There is at most one; if none, the error is [ring.ErrNoSolution]. It costs
// O(log m) divisions.
func Rational[T constraints.Integer](a, m T) (num, den int64, err error) {
	x, err := RationalBig(word.Big(a), word.Big(m))
	if err != nil {
		return 0, 0, err
	}
	return x.Num().Int64(), x.Denom().Int64(), nil
}

// RationalBig is [Rational] for numbers of any size.
func RationalBig(a, m *big.Int) (*big.Rat, error) {
	if err := fault.BigModulus(m, a); err != nil {
		return nil, err
	}
	bound := integer.Sub(m, integer.One)
	bound.Sqrt(bound.Rsh(bound, 1))
	// By Wang's theorem, it can only be Euclid's first remainder within the bound.
	u, num, cu, den, q := integer.Copy(m), integer.Mod(a, m), new(big.Int), big.NewInt(1), new(big.Int) // num ≡ den·a
	for num.Cmp(bound) > 0 {
		q.QuoRem(u, num, u)
		u, num, cu, den = num, u, den, cu.Sub(cu, q.Mul(q, den))
	}
	if den.CmpAbs(bound) > 0 && !integer.IsOne(den) || !integer.IsOne(integer.GCD(num, den)) {
		return nil, fault.New(ring.ErrNoSolution,
			fmt.Sprintf("no fraction with terms up to %s is %s modulo %s", integer.Brief(bound), integer.Brief(a), integer.Brief(m)))
	}
	return new(big.Rat).SetFrac(num, den), nil
}
