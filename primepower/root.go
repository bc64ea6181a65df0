package primepower

import (
	"context"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
)

// Root returns an x with xᵏ ≡ a (mod pᵉ), or [ring.ErrNoSolution], for any a and
// k. It costs a field.Root, and O(log e) powers.
func Root[T constraints.Integer](a, k, p T, e int) (T, error) {
	return fault.Word[T](onWords("primepower.RootBig", (*lifting.Residues).Root, a, k, p, e))
}

// RootBig is [Root] for numbers of any size.
func RootBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, (*lifting.Residues).Root, a, k, p, e, opts))
}

// CountRoots returns how many x in [0, pᵉ) have xᵏ ≡ a, which may be none. It
// costs one power.
func CountRoots[T constraints.Integer](a, k, p T, e int) (T, error) {
	return fault.Word[T](onWords("primepower.CountRootsBig", (*lifting.Residues).CountRoots, a, k, p, e))
}

// CountRootsBig is [CountRoots] for numbers of any size.
func CountRootsBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, (*lifting.Residues).CountRoots, a, k, p, e, opts))
}

// Roots returns every x in [0, pᵉ) with xᵏ ≡ a, each once, in no set order, or
// [ring.ErrNoSolution]. It costs a [Root], and then a product for each.
func Roots[T constraints.Integer](a, k, p T, e int) (iter.Seq[T], error) {
	all, err := onWords("primepower.RootsBig", (*lifting.Residues).Roots, a, k, p, e)
	return fault.Words[T](all.Each, err)
}

// RootsBig is [Roots] for numbers of any size. The context and the limits hold
// for the set-up, not for the loop over the roots.
func RootsBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (iter.Seq[*big.Int], error) {
	all, err := onBigs(ctx, (*lifting.Residues).Roots, a, k, p, e, opts)
	return fault.Bigs(all.Each, err)
}
