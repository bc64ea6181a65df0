package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Order returns the least n ≥ 1 with aⁿ ≡ 1 (mod m), or [ring.ErrNoSolution] for a
// non-unit. It factors m, and p-1 for each of its primes.
func Order[T constraints.Integer](a, m T) (T, error) {
	return fault.Word[T](onWords("crt.OrderBig", factored.Metered.Order, a, 0, m))
}

// OrderBig is [Order] for numbers of any size.
func OrderBig(ctx context.Context, a, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Order, a, unused, m, opts))
}

// Carmichael returns λ(m), the greatest order of a unit, which every other
// divides. It factors m.
func Carmichael[T constraints.Integer](m T) (T, error) {
	return fault.Word[T](onWords("crt.CarmichaelBig", factored.Metered.Carmichael, 0, 0, m))
}

// CarmichaelBig is [Carmichael] for numbers of any size.
func CarmichaelBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Carmichael, unused, unused, m, opts))
}

// Generator returns the least primitive root. Only 1, 2, 4, pᵉ and 2pᵉ have one,
// for an odd prime p; else the error is [ring.ErrNoSolution]. It factors m and p-1,
// and takes a few powers for each number that it tries.
func Generator[T constraints.Integer](m T) (T, error) {
	return fault.Word[T](onWords("crt.GeneratorBig", factored.Metered.Generator, 0, 0, m))
}

// GeneratorBig is [Generator] for numbers of any size.
func GeneratorBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Generator, unused, unused, m, opts))
}

// RootOfUnity returns an element of order exactly n. The error is
// [ring.ErrNoSolution] unless n divides [Carmichael] of m, and [ring.ErrDomain]
// below 1. It factors m and n, and takes a few powers for each number that it tries.
func RootOfUnity[T constraints.Integer](n, m T) (T, error) {
	return fault.Word[T](onWords("crt.RootOfUnityBig", factored.Metered.RootOfUnity, n, 0, m))
}

// RootOfUnityBig is [RootOfUnity] for numbers of any size. It needs the primes of m and
// of n, and not those of a long p-1.
func RootOfUnityBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.RootOfUnity, n, unused, m, opts))
}
