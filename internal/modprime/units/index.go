package units

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/indexcalc"
)

// An indexedBase finds logarithms to one base by index calculus, modulo the large prime powers of its order.
type indexedBase struct {
	index *indexcalc.Index
	order integer.Int // the product of those prime powers
	// The index works modulo their powers in p-1, which is scale times as much. So scale divides the index's logarithm
	// of each power of the base.
	scale, logOfBase integer.Int
}

// largePrimes returns those of the ascending prime powers that index calculus can take.
func largePrimes(powers []integer.Power) []integer.Power {
	first := slices.IndexFunc(powers, func(q integer.Power) bool { return q.P.BitLen() > cost.BabyStepBits })
	if first < 0 {
		return nil
	}
	return powers[first:]
}

// indexed returns the index for a base with those large prime powers in its order. It returns nil if taking the
// prime powers one at a time is cheaper, or if only that way fits the limits.
func (c *Metered) indexed(g bulk.Elem, large []integer.Power) *indexedBase {
	if c.batch != nil && c.batch.indexed != nil {
		return c.batch.indexed
	}
	if len(large) == 0 || c.err != nil || !c.isModuloP() {
		return nil
	}
	var separately budget.Cost
	for _, q := range large {
		work, _ := c.primeLogWork(q.P)
		separately.Work += float64(q.E) * work
	}
	plan, ok := cost.IndexCalculus(c.p.BitLen())
	if !ok || separately.Work <= plan.Work/c.search().Count()+plan.Descent {
		return nil
	}
	need := budget.Cost{Work: cost.SieveMargin * plan.Work, Memory: plan.Bytes()}
	if !c.m.Fits(need) && c.m.Fits(separately) {
		return nil
	}
	c.err = c.m.Check(need, func() string { return "index calculus modulo " + c.p.String() })
	if c.err != nil {
		return nil
	}
	return c.newIndexedBase(g, large, plan)
}

func (c *Metered) newIndexedBase(g bulk.Elem, large []integer.Power, plan cost.Sieve) *indexedBase {
	inSize := slices.Clone(large)
	for i, q := range inSize {
		_, inSize[i].E = c.size.Remove(q.P)
	}
	b := &indexedBase{order: integer.Product(large)}
	b.scale = integer.Product(inSize).Quo(b.order)
	var err error
	b.index, err = indexcalc.New(c.m, c.p.View(), inSize, plan)
	if err == nil {
		b.logOfBase, err = b.scaledLog(c.m, c.r.ToInt(g))
	}
	if err != nil {
		if !sieve.GaveUp(err) {
			c.fail(err)
		}
		return nil
	}
	if c.batch != nil {
		c.batch.indexed = b
		c.m.Keep(b.index.Bytes())
	}
	return b
}

func (b *indexedBase) scaledLog(m *budget.Meter, a integer.Int) (integer.Int, error) {
	log, err := b.index.Log(m, a.View())
	if err != nil {
		return one, err
	}
	return integer.Adopt(log).Quo(b.scale), nil
}

// logByIndex returns the logarithm of a power h of g, whose order is n, modulo b.order. It checks the result by a
// power, and reports whether it is right.
func (c *Metered) logByIndex(b *indexedBase, g, h bulk.Elem, n integer.Int) (x integer.Int, right bool) {
	log, err := b.scaledLog(c.m, c.r.ToInt(h))
	c.fail(err)
	x = log.DivideMod(b.logOfBase, b.order)
	return x, c.isOne(c.pow(c.over(h, g, x), n.Quo(b.order)))
}
