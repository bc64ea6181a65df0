package crt

import (
	"cmp"
	"context"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/rung"
)

// Root returns an x with xᵏ ≡ a (mod m), or [ring.ErrNoSolution], for any a and
// k. It factors m, and takes a [primepower.Root] for each factor. A square root
// modulo a prime costs only a power or two, and no test of primality.
func Root[T constraints.Integer](a, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.RootBig", call.root, a, k, m))
}

// RootBig is [Root] for numbers of any size.
func RootBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.root, a, k, m, opts))
}

func (c call) root(a, k integer.Int) (x integer.Int, err error) {
	// A square root that is checked needs no proof that m is prime. Nor does the lack of one,
	// where the Jacobi symbol shows it.
	if k.Is(2) && c.mayBePrimeWord() {
		a := a.Mod(c.m)
		if root, ok := rung.Fields.GuessSqrt(a.Word(), c.m.Word()); ok {
			return integer.Of(root), nil
		}
		if c.m.IsOdd() && word.Jacobi(a.Word(), c.m.Word()) == -1 {
			return zero, c.unsolvable(fault.NoRoot, k, a)
		}
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	var roots []integer.Int // They wait for a gluer if m is long.
	for _, q := range c.parts {
		root, err := q.Root(c.meter, a, k)
		switch {
		case err != nil:
			return zero, err
		case c.m.IsWord():
			x = glued(x, root, q.Value(), c.m)
		default:
			roots = append(roots, root)
		}
	}
	if c.m.IsWord() {
		return x, nil
	}
	return c.glueOnce(roots)
}

// CountRoots returns how many x in [0, m) have xᵏ ≡ a, which may be none. It
// factors m, and takes a power for each factor.
func CountRoots[T constraints.Integer](a, k, m T) (T, error) {
	return fault.Word[T](onWords("crt.CountRootsBig", call.countRoots, a, k, m))
}

// CountRootsBig is [CountRoots] for numbers of any size.
func CountRootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.countRoots, a, k, m, opts))
}

func (c call) countRoots(a, k integer.Int) (integer.Int, error) {
	if err := c.factor(); err != nil {
		return zero, err
	}
	count := one
	for _, q := range c.parts {
		n, err := q.CountRoots(c.meter, a, k)
		if err != nil {
			return zero, err
		}
		count = count.Mul(n)
	}
	return count, nil
}

// Roots returns every x in [0, m) with xᵏ ≡ a, each once, in no set order, or
// [ring.ErrNoSolution]. There can be billions: [CountRoots] tells. It costs a
// [Root], and then a few products for each, in constant memory.
func Roots[T constraints.Integer](a, k, m T) (iter.Seq[T], error) {
	return fault.Words[T](onWords("crt.RootsBig", call.roots, a, k, m))
}

// RootsBig is [Roots] for numbers of any size. The context and the limits hold for
// the set-up, not for the loop over the roots.
func RootsBig(ctx context.Context, a, k, m *big.Int, opts ...Option) (iter.Seq[*big.Int], error) {
	return fault.Bigs(onBigs(ctx, call.roots, a, k, m, opts))
}

func (c call) roots(a, k integer.Int) (fault.Sequence, error) {
	if err := c.factor(); err != nil {
		return nil, err
	}
	sets := make([]residueSet, len(c.parts))
	for i, q := range c.parts {
		all, err := q.Roots(c.meter, a, k)
		if err := cmp.Or(err, c.meter.Tick(0)); err != nil {
			return nil, err
		}
		sets[i] = residueSet{each: all.Each, modulus: all.Modulus}
	}
	return combinations(c.m, sets), nil
}
