package crt

import (
	"context"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// PolyRoots returns every x in [0, m) with a[0] + a[1]·x + a[2]·x² + … ≡ 0, each once, in no set order, or
// [ring.ErrNoSolution]. That includes the roots at which the derivative is no unit, so there can be billions:
// [CountPolyRoots] tells. Every x is a root of the zero polynomial.
//
// It factors m, takes a field.PolyRoots for each prime, and lifts those roots. Each x then costs a few
// products, in constant memory.
func PolyRoots[T constraints.Integer](a []T, m T) (iter.Seq[T], error) {
	return fault.Words[T](onWords("crt.PolyRootsBig", onWordList(factored.Metered.PolyRoots, a), 0, 0, m))
}

// PolyRootsBig is [PolyRoots] for numbers of any size. The context and the limits hold for the search, not
// for the loop over the roots.
func PolyRootsBig(ctx context.Context, a []*big.Int, m *big.Int, opts ...Option) (iter.Seq[*big.Int], error) {
	return fault.Bigs(onBigs(ctx, onBigList(factored.Metered.PolyRoots, a), unused, unused, m, opts))
}

// CountPolyRoots returns how many roots [PolyRoots] has, which may be none. It costs the same search.
func CountPolyRoots[T constraints.Integer](a []T, m T) (T, error) {
	return fault.Word[T](onWords("crt.CountPolyRootsBig", onWordList(factored.Metered.CountPolyRoots, a), 0, 0, m))
}

// CountPolyRootsBig is [CountPolyRoots] for numbers of any size.
func CountPolyRootsBig(ctx context.Context, a []*big.Int, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, onBigList(factored.Metered.CountPolyRoots, a), unused, unused, m, opts))
}

// onWordList returns the task that asks a question about a list.
func onWordList[T constraints.Integer, R any](ask func(factored.Metered, []integer.Int) (R, error), a []T) task[R] {
	return func(c factored.Metered, _, _ integer.Int) (R, error) { return ask(c, integer.Each(a, integer.Of[T])) }
}

func onBigList[R any](ask func(factored.Metered, []integer.Int) (R, error), a []*big.Int) task[R] {
	return func(c factored.Metered, _, _ integer.Int) (none R, err error) {
		if err := fault.Operands(a...); err != nil {
			return none, err
		}
		return ask(c, integer.Each(a, integer.FromBig))
	}
}
