package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// QBinomial returns the Gaussian binomial [n, k] at any q, mod m. It is 0 if k < 0, or if 0 ≤ n < k.
//
// For a negative n it is the same quotient (1-qⁿ)…(1-qⁿ⁻ᵏ⁺¹)/(1-q)…(1-qᵏ), which has negative powers of q. So q must
// then be a unit. If it is none, the error is a [*ring.NoInverseError], and also matches [ring.ErrDomain].
//
// It costs what [combinatorics.QBinomial] does.
func QBinomial[T constraints.Integer](n, k, q, m T) (T, error) {
	return fault.Word[T](onWords("crt.QBinomialBig", qBinomialAt(integer.Of(q)), n, k, m))
}

// QBinomialBig is [QBinomial] for numbers of any size.
func QBinomialBig(ctx context.Context, n, k, q, m *big.Int, opts ...Option) (*big.Int, error) {
	if err := fault.BigModulus(m, q); err != nil {
		return nil, err
	}
	return fault.Big(onBigs(ctx, qBinomialAt(integer.FromBig(q)), n, k, m, opts))
}

func qBinomialAt(q integer.Int) task[integer.Int] {
	return func(c factored.Metered, n, k integer.Int) (integer.Int, error) {
		return c.QBinomial(n, k, q)
	}
}
