package primepower

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
	"github.com/zmod-go/zmod/ring"
)

// FactorialExponent returns c(n), the exponent of the prime p in n!, in O(log n)
// and a test of p. A negative n is [ring.ErrDomain].
func FactorialExponent[T constraints.Integer](n, p T) (T, error) {
	if n < 0 || p < 0 || !ring.IsPrime(uint64(p)) {
		return fault.Narrow[T](FactorialExponentBig(word.Big(n), word.Big(p)))
	}
	return T(word.FactorialExponent(uint64(n), uint64(p))), nil
}

// FactorialExponentBig is [FactorialExponent] for numbers of any size.
func FactorialExponentBig(n, p *big.Int) (*big.Int, error) {
	if err := natural(n); err != nil {
		return nil, err
	}
	if err := fault.Operands(p); err != nil {
		return nil, err
	}
	if err := factor.RequirePrime(nil, integer.Adopt(p)); err != nil {
		return nil, err
	}
	return binomial.FactorialExponent(n, p), nil
}

// FactorialUnit returns g(n) mod pᵉ: n! with every factor p taken out. A negative
// n is [ring.ErrDomain]. It costs about what a [Binomial] of n does.
func FactorialUnit[T constraints.Integer](n, p T, e int) (T, error) {
	if err := checkWord(p, e); err != nil {
		return 0, err
	}
	if n >= 0 {
		if x, ok := binomial.SmallFactorialUnit(uint64(n), uint64(p), e, cost.Piece); ok {
			return T(x), nil
		}
	}
	b, err := NewBinomials(p, e, budget.Advise("primepower.FactorialUnitBig"))
	if err != nil {
		return 0, err
	}
	return b.FactorialUnit(n)
}

// FactorialUnitBig is [FactorialUnit] for numbers of any size.
func FactorialUnitBig(ctx context.Context, n, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	b, err := NewBigBinomials(ctx, p, e, opts...)
	if err != nil {
		return nil, err
	}
	return b.FactorialUnit(ctx, n)
}
