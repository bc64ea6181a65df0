package crt

import (
	"context"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
)

// loneBinomial answers one query with the default limits, for k ≤ n. A refusal names twin.
func loneBinomial(twin string, n, k, m uint64) (uint64, error) {
	if x, ok := smallBinomial(n, k, m, cost.Piece); ok {
		return x, nil
	}
	b, _ := NewBinomials(m, budget.Advise(twin)) // A positive word has no error.
	return b.engines().Binomial(context.Background(), n, k)
}

// smallBinomial returns C(n, k) for k ≤ n, if it takes no table, and at most that much work
// in all. It sets up no engine, and allocates nothing.
func smallBinomial(n, k, m uint64, work float64) (x uint64, ok bool) {
	var room [integer.WordPrimes]factor.Power
	powers := factor.AppendWord(room[:0], m)
	for _, q := range powers {
		residue, ok := rung.PrimePowers.SmallBinomial(n, k, q.P, q.E, work/float64(len(powers)))
		if !ok {
			return 0, false
		}
		if residue != 0 {
			x = glued(integer.Of(x), integer.Of(residue), integer.Of(q.P).Pow(q.E), integer.Of(m)).Word()
		}
	}
	return x, true
}
