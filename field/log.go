package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
)

// Log returns the least x ≥ 0 with gˣ = h, or [ring.ErrNoSolution].
//
// It costs an [Order], and then depends on the largest prime q of g's order. Where p has at most 128 bits,
// index calculus takes milliseconds at 64 bits and a second or two at 128, for any q. Past that it takes
// O(√q) products in little memory: by default q may have about 65 bits in a [Wide] of 256 bits, and 55 in a [Big].
//
// By default an x up to about 2⁴⁰ is found whatever p-1 is, where p has up to about 4,000 bits. A
// [*ring.LimitError] comes only after that search.
//
// In an [Extension] there is no index calculus, so each prime q takes O(√q) products. In a field of your own that is no
// [ring.Extension], it takes up to q products if g is not an integer.
func Log[E any](ctx context.Context, f Field[E], g, h E, opts ...Option) (*big.Int, error) {
	c := start(ctx, f, opts)
	defer c.End()
	return fault.Big(c.Log(bulk.Wrap(c.Ring(), g), bulk.Wrap(c.Ring(), h)))
}
