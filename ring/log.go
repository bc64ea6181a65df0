package ring

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/modprime/shanks"
)

// LogBetween returns the least x with lo ≤ x < hi and gˣ = h, in any ring and with nothing factored.
// A negative x counts only if g is a unit. [ErrNoSolution] proves that there is none. With no bound, use crt.Log.
//
// For B = hi - lo it costs about 2√B products and 24√B bytes, and in less memory more products. Where that is past
// the work limit, it still finds an x within about 2⁴⁰ of lo before it returns a [*LimitError].
// If g is not an integer, and no unit of an [Extension] either, it tries each x in turn.
func LogBetween[E any](ctx context.Context, r Ring[E], g, h E, lo, hi *big.Int, opts ...Option) (*big.Int, error) {
	k := bulk.Of(r)
	return shanks.LogBetween(budget.Start(ctx, budget.Apply(opts)), k, bulk.Wrap(k, g), bulk.Wrap(k, h), lo, hi)
}
