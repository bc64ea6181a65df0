package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// Root returns an x with xᵏ = a, or [ring.ErrNoSolution], for any k. If a is not
// 0, there are d = gcd(k, p-1) of them: x times the powers of a [RootOfUnity] of
// order d.
//
// It costs a few powers. Where a prime q of d divides (p-1)/d too, it also has to
// find q and take a [Log] of order q. For a very large q, either can end in a
// [*ring.LimitError].
//
// In a field of your own that is no [ring.Extension], it looks only in the subfield that a generates: see [From].
func Root[E any](ctx context.Context, f Field[E], a E, k *big.Int, opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.End()
	root, err := c.Root(bulk.Wrap(c.Ring(), a), k)
	return bulk.ResultOrError[E](c.Ring(), root, err)
}
