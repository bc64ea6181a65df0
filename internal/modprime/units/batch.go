package units

import (
	"errors"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/modprime/shanks"
)

// A logBatch is what many logarithms to one base share. Each part is made when one of them first needs it.
type logBatch struct {
	tables shanks.Batch

	order        []integer.Power // of the base, if orderKnown
	orderKnown   bool
	orderRefusal error   // why the order is not known
	refusedWith  float64 // the work that was left for it then

	indexed        *indexedBase
	fractions      *fractionLogs
	fractionsTried bool
}

func newLogBatch(count int) *logBatch {
	return &logBatch{tables: shanks.Batch{Count: count}}
}

// onBatch is on, for a call that shares a batch.
func (g *Group) onBatch(m *budget.Meter, b *logBatch) Metered {
	return Metered{Group: g, m: m, batch: b}
}

// orderOfBase is factoredOrder, which a batch runs once. A batch does not repeat a factoring that has run out of
// work, unless there is now much more work to spend.
func (c *Metered) orderOfBase(dst []integer.Power, g bulk.Elem) []integer.Power {
	b := c.batch
	switch {
	case b == nil:
		return c.factoredOrder(dst, g)
	case b.orderKnown:
	case b.orderRefusal != nil && c.m.Left() <= 2*b.refusedWith:
		c.fail(b.orderRefusal)
	default:
		left := c.m.Left()
		b.order = c.factoredOrder(nil, g)
		b.orderKnown = c.err == nil
		if errors.Is(c.err, budget.ErrLimit) {
			b.orderRefusal, b.refusedWith = c.err, left
		}
	}
	return b.order
}

// fractionLogs has the logarithm of each number up to about √p, to the base of a generator. Every unit is
// a fraction of two such numbers.
type fractionLogs struct {
	p    uint64
	logs []uint64 // They are not reduced.
	// The base has that order, and its logarithm is cofactor/inverse, where cofactor·order = p-1.
	order, cofactor, inverse integer.Int
}

// repaidFractions returns the table for a batch, once the order of its base is known, if the batch is long enough
// to repay the table.
func (c *Metered) repaidFractions(g bulk.Elem) *fractionLogs {
	b := c.batch
	if b.fractionsTried || !b.orderKnown || len(b.order) == 0 {
		return b.fractions
	}
	b.fractionsTried = true
	half := (c.p.BitLen() + 1) / 2
	if half > cost.FractionLogBits || b.tables.Count*cost.FractionLogsForEntry < 1<<half || 8*float64(int(1)<<half) > c.m.Room()/2 {
		return nil
	}
	// Without the greatest prime of p-1 in its order, the base has much easier logarithms than a generator.
	if inSize := c.sizeFactors(); c.err == nil && b.order[len(b.order)-1].P.Equal(inSize[len(inSize)-1].P) {
		b.fractions = c.newFractionLogs(g, 1<<half)
	}
	return b.fractions
}

// newFractionLogs takes the logarithms of the primes as a batch of their own. It returns nil if one is refused.
func (c *Metered) newFractionLogs(g bulk.Elem, length uint64) *fractionLogs {
	t := &fractionLogs{p: c.p.Word(), logs: make([]uint64, length), order: integer.Product(c.batch.order)}
	c.m.Keep(8 * float64(length))
	ofPrimes := c.onBatch(c.m, newLogBatch(int(length)/cost.FractionLogsForEntry))
	ofPrimes.batch.fractionsTried = true
	generator := ofPrimes.ofOrder(c.size, c.sizeFactors())
	for prime := range primality.Primes(length - 1) {
		log := ofPrimes.log(generator, c.r.FromUint64(prime)).Word()
		if ofPrimes.err != nil {
			return nil
		}
		c.m.RenewWork()
		for power := prime; power < length; power *= prime {
			for multiple := power; multiple < length; multiple += power {
				t.logs[multiple] += log
			}
		}
	}
	t.cofactor = c.size.Quo(t.order)
	t.inverse = one.DivideMod(t.toGenerator(c.r.ToInt(g)).Quo(t.cofactor), t.order)
	return t
}

// toGenerator returns the logarithm of a unit to the base of the generator.
func (t *fractionLogs) toGenerator(a integer.Int) integer.Int {
	u, v, negative := limbs.Fraction([2]uint64{a.Word()}, [2]uint64{t.p})
	log := int64(t.logs[u] - t.logs[v])
	if negative {
		log += int64(t.p / 2)
	}
	return integer.Of(log).Mod(integer.Of(t.p - 1))
}

// log returns the logarithm of a unit to the batch's base.
func (t *fractionLogs) log(h integer.Int) (x integer.Int, found bool) {
	log := t.toGenerator(h)
	return log.Quo(t.cofactor).MulMod(t.inverse, t.order), t.cofactor.Divides(log)
}
