package composite

import (
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/glue"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
)

// Small returns C(n, k) for k ≤ n, if it takes no table, and at most that much work
// in all. It sets up no engine, and allocates nothing.
func Small(n, k, m uint64, work float64) (x uint64, ok bool) {
	var room [integer.WordPrimes]factor.Power
	powers := factor.AppendWord(room[:0], m)
	for _, q := range powers {
		residue, ok := binomial.Small(n, k, q.P, q.E, work/float64(len(powers)))
		if !ok {
			return 0, false
		}
		if residue != 0 {
			x = glue.Include(integer.Of(x), integer.Of(residue), integer.Of(q.P).Pow(q.E), integer.Of(m)).Word()
		}
	}
	return x, true
}
