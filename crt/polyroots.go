package crt

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
)

// PolyRoots returns every x in [0, m) with a[0] + a[1]·x + a[2]·x² + … ≡ 0, each once, in no set order, or
// [ring.ErrNoSolution]. That includes the roots at which the derivative is no unit, so there can be billions:
// [CountPolyRoots] tells. Every x is a root of the zero polynomial.
//
// It factors m, takes a field.PolyRoots for each prime, and lifts those roots. Each x then costs a few
// products, in constant memory.
func PolyRoots[T constraints.Integer](a []T, m T) (iter.Seq[T], error) {
	return fault.Words[T](onWords("crt.PolyRootsBig", onWordList(call.polyRoots, a), 0, 0, m))
}

// PolyRootsBig is [PolyRoots] for numbers of any size. The context and the limits hold for the search, not
// for the loop over the roots.
func PolyRootsBig(ctx context.Context, a []*big.Int, m *big.Int, opts ...Option) (iter.Seq[*big.Int], error) {
	return fault.Bigs(onBigs(ctx, onBigList(call.polyRoots, a), unused, unused, m, opts))
}

// CountPolyRoots returns how many roots [PolyRoots] has, which may be none. It costs the same search.
func CountPolyRoots[T constraints.Integer](a []T, m T) (T, error) {
	return fault.Word[T](onWords("crt.CountPolyRootsBig", onWordList(call.countPolyRoots, a), 0, 0, m))
}

// CountPolyRootsBig is [CountPolyRoots] for numbers of any size.
func CountPolyRootsBig(ctx context.Context, a []*big.Int, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, onBigList(call.countPolyRoots, a), unused, unused, m, opts))
}

// onWordList returns the task that asks a question about a list.
func onWordList[T constraints.Integer, R any](ask func(call, []integer.Int) (R, error), a []T) task[R] {
	return func(c call, _, _ integer.Int) (R, error) { return ask(c, integers(a, integer.Of[T])) }
}

func onBigList[R any](ask func(call, []integer.Int) (R, error), a []*big.Int) task[R] {
	return func(c call, _, _ integer.Int) (none R, err error) {
		if err := fault.Operands(a...); err != nil {
			return none, err
		}
		return ask(c, integers(a, integer.FromBig))
	}
}

func integers[A any](a []A, toInt func(A) integer.Int) []integer.Int {
	list := make([]integer.Int, len(a))
	for i, x := range a {
		list[i] = toInt(x)
	}
	return list
}

// rootClasses returns the roots modulo each prime power. It stops after the first that has none.
func (c call) rootClasses(a []integer.Int) (all [][]rung.Class, err error) {
	if err := c.factor(); err != nil {
		return nil, err
	}
	for _, q := range c.parts {
		classes, err := q.PolyRoots(c.meter, a)
		all = append(all, classes)
		if err != nil || len(classes) == 0 {
			return all, err
		}
	}
	return all, nil
}

func (c call) countPolyRoots(a []integer.Int) (integer.Int, error) {
	all, err := c.rootClasses(a)
	count := one
	for i, classes := range all {
		q, sum := c.parts[i].Value(), zero
		for _, class := range classes {
			sum = sum.Add(q.Quo(class.Step))
		}
		count = count.Mul(sum)
	}
	return count, err
}

func (c call) polyRoots(a []integer.Int) (fault.Sequence, error) {
	all, err := c.rootClasses(a)
	if err != nil {
		return nil, err
	}
	sets := make([]residueSet, len(all))
	for i, classes := range all {
		if len(classes) == 0 {
			return nil, fault.Unsolvable(c.parts[i].Power, fault.NoPolyRoot)
		}
		q := c.parts[i].Value()
		each := func(yield func(integer.Int) bool) bool {
			return !slices.ContainsFunc(classes, func(class rung.Class) bool { return !class.Below(q, yield) })
		}
		sets[i] = residueSet{each: each, modulus: q}
	}
	return combinations(c.m, sets), nil
}
