package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
)

// Stirling1 returns the signed Stirling number of the first kind, mod m. It is 0 unless 0 ≤ k ≤ n, and a negative n
// is [ring.ErrDomain].
//
// It has the methods of [combinatorics.Stirling1], and one more for each prime power pᵉ of m with p ≤ n. That costs about
// e binomials and O(M(pe) log n), for any n and k.
func Stirling1[T constraints.Integer](n, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.Stirling1Big", call.stirling1, n, k, m))
}

// Stirling1Big is [Stirling1] for numbers of any size.
func Stirling1Big(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.stirling1, n, k, m, opts))
}

// Stirling2 is [Stirling1] for the second kind, with the methods of [combinatorics.Stirling2].
func Stirling2[T constraints.Integer](n, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.Stirling2Big", call.stirling2, n, k, m))
}

// Stirling2Big is [Stirling2] for numbers of any size.
func Stirling2Big(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.stirling2, n, k, m, opts))
}

func (c call) stirling1(n, k integer.Int) (integer.Int, error) {
	c.meter.Settle()
	return rung.Counting.Stirling1(c.meter, rung.PrimePowers, n, k, c.m)
}

func (c call) stirling2(n, k integer.Int) (integer.Int, error) {
	c.meter.Settle()
	return rung.Counting.Stirling2(c.meter, rung.PrimePowers, n, k, c.m)
}
