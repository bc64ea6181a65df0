package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Stirling1 returns the signed Stirling number of the first kind, mod m. It is 0 unless 0 ≤ k ≤ n, and a negative n
// is [ring.ErrDomain].
//
// It costs what [combinatorics.Stirling1] does.
func Stirling1[T constraints.Integer](n, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.Stirling1Big", factored.Metered.Stirling1, n, k, m))
}

// Stirling1Big is [Stirling1] for numbers of any size.
func Stirling1Big(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Stirling1, n, k, m, opts))
}

// Stirling2 is [Stirling1] for the second kind, with the cost of [combinatorics.Stirling2].
func Stirling2[T constraints.Integer](n, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.Stirling2Big", factored.Metered.Stirling2, n, k, m))
}

// Stirling2Big is [Stirling2] for numbers of any size.
func Stirling2Big(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Stirling2, n, k, m, opts))
}
