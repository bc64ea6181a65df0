package crt

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

// Log returns the least x ≥ 0 with gˣ ≡ h (mod m), or [ring.ErrNoSolution], for any
// g and h. It costs an [Order], and O(√q) products for the largest prime q of that
// order. Where q has 63 bits, that is seconds on average. The time is random, and
// one logarithm can take several times as long.
func Log[T constraints.Integer](g, h, m T) (T, error) { return onWords("crt.LogBig", LogBig, g, h, m) }

// LogBig is [Log] for numbers of any size.
func LogBig(ctx context.Context, g, h, m *big.Int, opts ...Option) (*big.Int, error) {
	f, err := open(ctx, m, opts, g, h)
	if err != nil {
		return nil, err
	}
	x, err := f.log(integer.Mod(g, m), integer.Mod(h, m))
	if errors.Is(err, ring.ErrNoSolution) {
		return nil, unsolvable("no power of "+integer.Brief(g)+" is "+integer.Brief(h), m)
	}
	return x, err
}

// log glues what each prime power says of x. Where g is a unit, that is a class
// modulo its order. Elsewhere it is a lower bound if h is 0, and else one value.
func (f factored) log(g, h *big.Int) (*big.Int, error) {
	ctx, shared := f.meter.Context(), f.meter.Share()
	bound := new(big.Int)
	var classes, orders []*big.Int
	// The primes of g come first, because they cost nothing and may settle it.
	unit := func(q factor.BigPower) int { return integer.Mod(g, q.P).Sign() }
	for _, q := range slices.SortedStableFunc(slices.Values(f.powers), func(a, b factor.BigPower) int { return unit(a) - unit(b) }) {
		x, err := primepower.LogBig(ctx, g, h, q.P, q.E, shared)
		if err != nil || len(f.powers) == 1 {
			return x, err
		}
		// No x is less than this one, so if it serves, the orders need not be known.
		if x.Cmp(bound) > 0 || bound.Sign() == 0 {
			bound = x
			power, err := f.pow(g, x)
			if err != nil {
				return nil, err
			}
			if power.Cmp(h) == 0 {
				return x, nil
			}
		}
		if unit(q) == 0 {
			if !integer.Divides(q.Value(), h) {
				return nil, ring.ErrNoSolution
			}
			continue
		}
		order, err := primepower.OrderBig(ctx, g, q.P, q.E, shared)
		if err != nil {
			return nil, err
		}
		classes, orders = append(classes, x), append(orders, order)
	}
	x, period, err := SolveBig(classes, orders)
	if err != nil {
		return nil, err
	}
	return x.Add(bound, integer.Mod(x.Sub(x, bound), period)), nil
}
