package field

import (
	"context"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

// Log returns the least x ≥ 0 with gˣ = h, or [ring.ErrNoSolution].
//
// It costs an [Order], and O(√q) products in little memory, where q is the
// largest prime of g's order. Past the work limit it returns a [*ring.LimitError]
// at once: by default that is near 65 bits of q in a [Wide] of 256 bits, and near 55
// in a [Big]. Where p is past a word, an x below 2²⁴ is found for any q.
func Log[E any](ctx context.Context, f Field[E], g, h E, opts ...Option) (*big.Int, error) {
	c := start(ctx, f, opts)
	defer c.m.Return()
	if c.err != nil {
		return nil, c.err
	}
	g, h = c.r.Canonical(g), c.r.Canonical(h)
	x := c.log(g, h)
	return fault.Big(x, c.explained(fault.NoLog, c.r.ToInt(g), c.r.ToInt(h)))
}

// log takes any elements.
func (c *meteredGroup[E]) log(g, h E) (x integer.Int) {
	found := true
	switch {
	case c.isOne(h):
	case c.r.Equal(g, h):
		x = one
	case c.isZero(g) || c.isZero(h):
		found = false
	case c.size.BitLen() <= cost.UnfactoredLogBits:
		x, found = c.babyGiant(g, h, c.size.Int64())
	default:
		x, found = c.unitLog(g, h)
	}
	if !found {
		c.unsolvable()
	}
	return x
}

// unitLog takes units.
func (c *meteredGroup[E]) unitLog(g, h E) (x integer.Int, found bool) {
	const triedBeforeFactoring = 1 << 24
	if !c.p.IsWord() {
		if x, found := c.babyGiant(g, h, triedBeforeFactoring); found {
			return x, true
		}
	}
	var room integer.PowerBuffer
	powers := c.factoredOrder(room[:0], g)
	n := integer.Product(powers)
	// A cyclic group has one subgroup of each order.
	if !c.isOne(c.pow(h, n)) {
		return x, false
	}
	return c.pohligHellman(g, h, n, powers), true
}

// pohligHellman returns the logarithm of a power h of g, whose order is n.
func (c *meteredGroup[E]) pohligHellman(g, h E, n integer.Int, powers []integer.Power) (x integer.Int) {
	for i := len(powers) - 1; i >= 0; i-- { // the hardest first, so that a refusal comes at once
		q := powers[i].Value()
		cofactor := n.Quo(q)
		digits := c.primePowerLog(c.pow(g, cofactor), c.pow(h, cofactor), powers[i])
		x = x.AddMod(cofactor.Mul(digits.DivideMod(cofactor, q)), n)
	}
	return x
}

// primePowerLog finds the low half of the digits, and then the high half.
func (c *meteredGroup[E]) primePowerLog(g, h E, order integer.Power) (x integer.Int) {
	switch {
	case c.err != nil || c.isOne(h):
		return x
	case order.E == 1 && order.P.BitLen() > cost.BabyStepBits:
		return c.rho(g, h, order.P)
	case order.E == 1 || order.E*order.P.BitLen() <= cost.UnfactoredLogBits:
		x, _ = c.babyGiant(g, h, order.Value().Int64())
		return x
	}
	low, high := integer.Power{P: order.P, E: order.E / 2}, integer.Power{P: order.P, E: order.E - order.E/2}
	x = c.primePowerLog(c.pow(g, high.Value()), c.pow(h, high.Value()), low)
	y := c.primePowerLog(c.pow(g, low.Value()), c.over(h, g, x), high)
	return x.Add(y.Mul(low.Value()))
}

// spareSlots lends babyGiant the slots of its hash table.
var spareSlots memory.Pool[int32]

// babyGiant returns the least logarithm of a unit if it is below bound, by Shanks's
// method. It takes fewer baby steps in less memory.
func (c *meteredGroup[E]) babyGiant(g, h E, bound int64) (_ integer.Int, found bool) {
	if bound <= cost.WalkedOrder {
		return c.walk(g, h, bound)
	}
	const slotBytes = 32 // for each baby step, at most
	babies := int64(max(min(math.Sqrt(float64(bound)), c.m.Room()/(c.costs.Bytes+slotBytes)), 1))
	task := func() string { return "a logarithm modulo " + c.p.String() }
	step := c.costs.BabyStep()
	if c.err == nil {
		c.err = c.m.Check(budget.Cost{Work: step * float64(babies+bound/babies)}, task)
	}
	if c.err != nil {
		return integer.Int{}, false
	}
	powers, slots := c.r.Borrow(int(babies)), spareSlots.Borrow(slotsFor(int(babies)))
	defer c.r.Return(powers)
	defer spareSlots.Return(slots)
	table, err := newPowerIndex(c.m, c.r, g, *powers, *slots)
	c.err = err
	giant := c.over(c.r.One, g, integer.Of(babies))
	for x := int64(0); x < bound && c.err == nil; x += babies {
		if i := table.find(h); i >= 0 {
			return integer.Of(x + int64(i)), true
		}
		h, c.err = c.r.Mul(h, giant), c.m.Spend(step, task)
	}
	return integer.Int{}, false
}

// walk is babyGiant for a bound so small that trying each power beats any table.
func (c *meteredGroup[E]) walk(g, h E, bound int64) (_ integer.Int, found bool) {
	if c.err == nil {
		c.err = c.m.Spend(float64(bound)*c.costs.Mul, func() string { return "a logarithm modulo " + c.p.String() })
	}
	x := c.r.IndexOfPower(g, h, int(bound))
	return integer.Of(x), x >= 0
}
