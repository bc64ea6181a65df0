package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/ring"
)

// QBinomialRow returns [QBinomial] at n and each k from 0 to n, in O(M(n)) for any q and any modulus. If q is
// not an integer, as in a ring GF(2⁸) of your own, it costs what a [NewQTable] up to n does.
func QBinomialRow[E any](ctx context.Context, r ring.Ring[E], n int, q E, opts ...Option) ([]E, error) {
	of := bulk.Of(r)
	return answer(ctx, r, sequence.QBinomialRow(of, n, bulk.Operand(of, q)), opts)
}
