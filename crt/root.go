package crt

import (
	"context"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// Root returns an x with xᵏ ≡ a (mod m), or [ring.ErrNoSolution], for any a and
// k. It factors m, and takes a [primepower.Root] for each factor. A square root
// modulo a prime costs only a power or two, and no test of primality.
func Root[T constraints.Integer](a, k, m T) (T, error) {
	if k == 2 && m > 0 {
		if x, ok := factored.QuickSqrt(word.Residue(a, uint64(m)), uint64(m)); ok {
			return T(x), nil
		}
	}
	return fault.Word[T](onWords("crt.RootBig", factored.Metered.Root, a, k, m))
}

// RootBig is [Root] for numbers of any size.
func RootBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.Root, a, k, m, opts))
}

// CountRoots returns how many x in [0, m) have xᵏ ≡ a, which may be none. It
// factors m, and takes a power for each factor.
func CountRoots[T constraints.Integer](a, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.CountRootsBig", factored.Metered.CountRoots, a, k, m))
}

// CountRootsBig is [CountRoots] for numbers of any size.
func CountRootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, factored.Metered.CountRoots, a, k, m, opts))
}

// Roots returns every x in [0, m) with xᵏ ≡ a, each once, in no set order, or
// [ring.ErrNoSolution]. There can be billions: [CountRoots] tells. It costs a
// [Root], and then a few products for each, in constant memory.
func Roots[T constraints.Integer](a, k, m T) (iter.Seq[T], error) {
	return fault.Words[T](onWords("crt.RootsBig", factored.Metered.Roots, a, k, m))
}

// RootsBig is [Roots] for numbers of any size. The context and the limits hold for
// the set-up, not for the loop over the roots.
func RootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (iter.Seq[*big.Int], error) {
	return fault.Bigs(onBigs(ctx, factored.Metered.Roots, a, k, m, opts))
}
