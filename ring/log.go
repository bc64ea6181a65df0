package ring

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/shanks"
)

// LogBetween returns the least x with lo ≤ x < hi and gˣ = h, in any ring and with nothing factored.
// A negative x counts only if g is a unit. [ErrNoSolution] proves that there is none. With no bound, use crt.Log.
//
// For B = hi - lo it costs about 2√B products and 24√B bytes, and in less memory more products. Where that is past
// the work limit, it still finds an x within about 2⁴⁰ of lo before it returns a [*LimitError].
// If g is not an integer, as in a ring F_p[i] of your own, it tries each x in turn.
func LogBetween[E any](ctx context.Context, r Ring[E], g, h E, lo, hi *big.Int, opts ...Option) (*big.Int, error) {
	if err := fault.Operands(lo, hi); err != nil {
		return nil, err
	}
	k, m := bulk.Of(r), budget.Start(ctx, budget.Apply(opts))
	if err := factor.Supplied(m, k.IntModulus()); err != nil {
		return nil, err
	}
	g, h = k.Canonical(g), k.Canonical(h)
	from, to := integer.FromBig(lo), integer.FromBig(hi)
	x, found, err := shanks.Search[E]{Meter: m, Ring: k}.Between(g, h, from, to)
	if !found && err == nil {
		cause := "no x with " + from.String() + " <= x < " + to.String() + " has " + bulk.Describe(k, g) + "^x = " + bulk.Describe(k, h)
		err = fault.Unsolvable(integer.Whole(k.IntModulus()), cause)
	}
	return fault.Big(x, err)
}
