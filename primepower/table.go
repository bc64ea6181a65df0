package primepower

import (
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
)

// A table holds g(0..reach) and the inverses, and answers in O(1) up to there.
type table[E any] struct {
	r      *bulk.Ring[E]
	g, inv []E
	p      uint64 // 0 if it is past the reach
	tally  tally
	powers []E // of p, as many as there can be carries
}

// tallyRadix bounds the table of digit sums, so that it stays in the cache.
const tallyRadix = 1 << 12

func (e *engine[E]) tableCost(s spec) (cost budget.Cost, keep float64) {
	entries := float64(s.reach) + 1
	cost = memory.Fresh(2*entries*e.costs.Bytes + 2*min(entries, tallyRadix))
	cost.Work += entries*(e.costs.Running()+2/e.size) + e.costs.Inv + 500*e.costs.Mul
	return cost, cost.Memory
}

func (e *engine[E]) newTable(m *budget.Meter, s spec) (method[E], error) {
	t := &table[E]{r: e.r, powers: []E{e.r.One}}
	if err := memory.Make(m, int(s.reach)+1, &t.g, &t.inv); err != nil {
		return nil, err
	}
	if e.M != 0 && e.M <= s.reach {
		_, step := word.LargestPower(e.M, min(s.reach, tallyRadix))
		_, digits := word.LargestPower(e.M, s.reach)
		t.p, t.tally, t.powers = e.M, newTally(e.M, max(step, 1)), e.r.Powers(e.r.FromUint64(e.M), digits+1)
	}
	return t, e.r.Running(m, t.g, t.inv, pFree(e.r, t.p, math.MaxInt))
}

// pFree returns the factors 1, 2, 3, … with p divided out, and 1 in place of each
// multiple of p^step. A p of 0 divides nothing.
func pFree[E any](r *bulk.Ring[E], p uint64, step int) bulk.Factors[E] {
	consecutive := r.Consecutive(r.One)
	return func(dst []E, first int) {
		consecutive(dst, first)
		lo, hi := uint64(first), uint64(first+len(dst)) // the factors are lo+1..hi
		space := r.Borrow(len(dst)/2 + 1)
		defer r.Return(space)
		for v, power := 1, p; p != 0 && v <= step && lo/p < hi/p; v, power = v+1, power*p {
			lo, hi = lo/p, hi/p
			parts := (*space)[:hi-lo]
			if v < step {
				r.Ramp(parts, r.FromUint64(lo+1), r.One)
			} else {
				bulk.Fill(parts, r.One)
			}
			at := (lo+1)*power - uint64(first) - 1
			for i, x := range parts {
				dst[at+uint64(i)*power] = x
			}
		}
	}
}

func (t *table[E]) answer(_ *budget.Meter, q *question) (E, error) {
	if q.factorial {
		return t.g[q.n], nil
	}
	return t.binomial(q.n, q.k), nil
}

func (t *table[E]) binomial(n, k uint64) E {
	x := t.r.Mul(t.r.Mul(t.g[n], t.inv[k]), t.inv[n-k])
	if t.p == 0 {
		return x
	}
	var excess uint64
	for r := n - k; n != 0; {
		var a, b, c uint64
		n, a = t.tally.radix.DivMod(n)
		k, b = t.tally.radix.DivMod(k)
		r, c = t.tally.radix.DivMod(r)
		excess += t.tally.excess(a, b, c)
	}
	return t.r.Mul(x, t.powers[excess/(t.p-1)])
}
