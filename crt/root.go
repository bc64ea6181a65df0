package crt

import (
	"context"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/primepower"
)

// Root returns an x with xᵏ ≡ a (mod m), or [ring.ErrNoSolution], for any a and
// k. It factors m, and takes a [primepower.Root] for each factor.
func Root[T constraints.Integer](a, k, m T) (T, error) {
	return onWords("crt.RootBig", RootBig, a, k, m)
}

// RootBig is [Root] for numbers of any size.
func RootBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	f, roots, err := aboutRoots(ctx, primepower.RootBig, a, k, m, opts)
	if err != nil {
		return nil, err
	}
	w, err := weights(f.meter, m, f.powers)
	if err != nil {
		return nil, err
	}
	return glue(m, w, roots), nil
}

// CountRoots returns how many x in [0, m) have xᵏ ≡ a, which may be none. It
// factors m, and takes a power for each factor.
func CountRoots[T constraints.Integer](a, k, m T) (T, error) {
	return onWords("crt.CountRootsBig", CountRootsBig, a, k, m)
}

// CountRootsBig is [CountRoots] for numbers of any size.
func CountRootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	_, counts, err := aboutRoots(ctx, primepower.CountRootsBig, a, k, m, opts)
	if err != nil {
		return nil, err
	}
	count := big.NewInt(1)
	for _, n := range counts {
		count.Mul(count, n)
	}
	return count, nil
}

// Roots returns every x in [0, m) with xᵏ ≡ a, each once, in no set order, or
// [ring.ErrNoSolution]. There can be billions: [CountRoots] tells. It costs a
// [Root], and then a few products for each, in constant memory.
func Roots[T constraints.Integer](a, k, m T) (iter.Seq[T], error) {
	return word.Narrowed[T](RootsBig(context.Background(), word.Big(a), word.Big(k), word.Big(m), budget.Advise("crt.RootsBig")))
}

// RootsBig is [Roots] for numbers of any size. The context and the limits hold for
// the set-up, not for the loop over the roots.
func RootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (iter.Seq[*big.Int], error) {
	f, sets, err := aboutRoots(ctx, primepower.RootsBig, a, k, m, opts)
	if err != nil {
		return nil, err
	}
	w, err := weights(f.meter, m, f.powers)
	if err != nil {
		return nil, err
	}
	var from func(i int, sum *big.Int, yield func(*big.Int) bool) bool
	from = func(i int, sum *big.Int, yield func(*big.Int) bool) bool {
		if i == len(sets) {
			return yield(integer.Mod(sum, f.m))
		}
		for x := range sets[i] {
			if !from(i+1, x.Add(sum, integer.Mul(x, w[i])), yield) {
				return false
			}
		}
		return true
	}
	return func(yield func(*big.Int) bool) { from(0, new(big.Int), yield) }, nil
}

// aboutRoots factors m, and asks each prime power the same question.
func aboutRoots[R any](
	ctx context.Context, ask func(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (R, error), a, k, m *big.Int, opts []Option,
) (factored, []R, error) {
	f, err := open(ctx, m, opts, a, k)
	if err != nil {
		return f, nil, err
	}
	answers, err := each(f, func(ctx context.Context, p *big.Int, e int, shared Option) (R, error) {
		return ask(ctx, a, k, p, e, shared)
	})
	return f, answers, err
}
