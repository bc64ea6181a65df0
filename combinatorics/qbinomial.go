package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/ring"
)

// QBinomial returns the Gaussian binomial [n, k] at q, which is 0 for k > n. It is a polynomial in q, so every q has one:
// 0, ±1 and the roots of unity too. At q = 1 it is C(n, k), and at a prime power it counts the subspaces of dimension k
// in a space of dimension n over the field of q elements.
//
// Let j be the lesser of k and n-k. It costs O(j) where 1+q, 1+q+q², … are units up to j terms, and at most
// O(M(j) log n) elsewhere. Where q has a small order d modulo a prime power, that costs O(d) and a binomial of n/d.
// For many, see [NewQTable].
//
// If q is not an integer, as in a ring GF(2⁸) of your own, it costs O(j), or else what a [NewQTable] up to n does.
func QBinomial[E any](ctx context.Context, r ring.Ring[E], n, k uint64, q E, opts ...Option) (E, error) {
	of := bulk.Of(r)
	return answerOne(ctx, r, sequence.QBinomialIn(of, n, k, bulk.Operand(of, q)), opts)
}
