package repeated

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// A gaussianFamily is the Gaussian binomials at one q.
type gaussianFamily struct {
	*family
	q integer.Int
}

// QBinomial returns the Gaussian binomial [n, k] at q, which is the integer nearest to 0 in its class.
func (t *keeper) QBinomial(m *budget.Meter, n, k, q integer.Int) (integer.Int, error) {
	slot := &t.gaussians[q.Mod(integer.Of(len(t.gaussians))).Word()]
	g := slot.Load()
	if g == nil || !g.q.Equal(q) {
		g = &gaussianFamily{q: q, family: t.newFamily("Gaussian binomials", func(p *part, reach uint64) way { return p.gaussian(q, reach) })}
		slot.Store(g)
	}
	return t.answer(m, g.family, n, k, func(n, k integer.Int) sequence.Question { return sequence.QBinomial(n, k, q) })
}

// gaussian covers the rows with a sequence.QTable. A short one covers them all if some power of q is 0, or if q is a
// root of unity whose order is the same modulo p.
func (p *part) gaussian(q integer.Int, reach uint64) way {
	r, x := p.r, p.r.FromInt(q)
	if p.P.Divides(q) {
		// [a+b, a] counts the partitions that fit a rectangle of a by b. One with a side longer than e adds nothing.
		longest := uint64(p.E)
		return p.withQTable(x, 2*longest, false, func(t *sequence.QTable, _ *budget.Meter, n, k uint64) (bulk.Elem, error) {
			a, b := min(k, longest), min(n-k, longest)
			return t.BinomialTo(bulk.Elem{}, int(a+b), int(a)), nil
		})
	}
	order := p.orderOf(q)
	if order-1 <= reach && r.Equal(r.Pow(x, order), r.One) {
		// This is the q-Lucas theorem.
		return p.withQTable(x, order-1, false, func(t *sequence.QTable, m *budget.Meter, n, k uint64) (bulk.Elem, error) {
			high, err := p.binomial(m, integer.Of(n/order), k/order)
			if err != nil || r.IsZero(high) {
				return high, err
			}
			return r.Mul(high, t.BinomialTo(bulk.Elem{}, int(n%order), int(k%order))), nil
		})
	}
	firstNonUnit := order
	if order == 1 && p.P.IsWord() {
		firstNonUnit = p.P.Word()
	}
	return p.withQTable(x, reach, firstNonUnit <= reach, func(t *sequence.QTable, _ *budget.Meter, n, k uint64) (bulk.Elem, error) {
		return t.BinomialTo(bulk.Elem{}, int(n), int(k)), nil
	})
}

// orderOf returns the order of a unit modulo p. If p is past a word, it takes any order but 1 for a huge one.
func (p *part) orderOf(q integer.Int) uint64 {
	switch {
	case q.Mod(p.P).Is(1):
		return 1
	case !p.P.IsWord():
		return math.MaxUint64
	}
	f := units.Open(p.P)
	defer f.Close()
	order, _ := f.Order(nil, q) // A unit has an order.
	return order.Word()
}

// withQTable returns the way that builds a table up to row n. That table is a triangle if some [i] is neither 0 nor a unit.
func (p *part) withQTable(q bulk.Elem, n uint64, isTriangle bool, entry func(t *sequence.QTable, m *budget.Meter, n, k uint64) (bulk.Elem, error)) way {
	if n >= math.MaxInt32 {
		return way{setUp: budget.Impossible}
	}
	costs, entries := p.r.Costs(), 2*float64(n+1)
	if isTriangle {
		entries += float64(n+2) * float64(n+2) / 4
	}
	setUp := memory.Fresh(entries * costs.Bytes).Plus(budget.Cost{Work: entries * (costs.Running() + costs.Add())})
	return way{setUp: setUp, work: cost.Query, build: func(m *budget.Meter) (lookUp, error) {
		m.Release(setUp.Work) // The table reserves its own.
		t, err := sequence.NewQTable(m, p.r, q, int(n))
		return func(m *budget.Meter, n, k uint64) (bulk.Elem, error) { return entry(t, m, n, k) }, err
	}}
}
