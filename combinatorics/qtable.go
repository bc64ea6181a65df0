package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/ring"
)

// A QTable gives each [QBinomial] at one q, up to some n. It is safe for concurrent use if its ring is.
type QTable[E any] struct {
	table *sequence.QTable
	// These are the table's own products and their inverses, which answer most queries with no conversion.
	r                    ring.Ring[E]
	factorials, inverses []E
}

// NewQTable builds the table up to n, for any q and any modulus. A negative n is [ring.ErrDomain].
//
// Modulo a prime it takes O(n) in time and memory. Modulo a composite, where one of 1+q, 1+q+q², … may be neither 0
// nor a unit, it may keep all the n²/4 binomials instead.
func NewQTable[E any](ctx context.Context, r ring.Ring[E], q E, n int, opts ...Option) (*QTable[E], error) {
	k := bulk.Of(r)
	table, err := sequence.NewQTable(start(ctx, opts), k, bulk.Operand(k, q), n)
	if err != nil {
		return nil, err
	}
	factorials, inverses := table.Factorials()
	return &QTable[E]{table: table, r: r, factorials: bulk.Slice[E](factorials), inverses: bulk.Slice[E](inverses)}, nil
}

// Max returns the n that the table was built for.
func (t *QTable[E]) Max() int { return t.table.Max() }

// Binomial returns [n, k], which is 0 unless 0 ≤ k ≤ n. It panics unless n ≤ Max. It costs O(1), and modulo a prime p
// below n, as much for each digit of n in base p.
func (t *QTable[E]) Binomial(n, k int) E {
	if uint(n) < uint(len(t.factorials)) && uint(k) <= uint(n) {
		return t.r.Mul(t.r.Mul(t.factorials[n], t.inverses[k]), t.inverses[n-k])
	}
	r := t.table.Ring()
	room := r.BorrowRoom()
	return bulk.Reclaim[E](r, room, t.table.BinomialTo(room, n, k))
}
