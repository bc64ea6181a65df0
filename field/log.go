package field

import (
	"context"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Log returns the least x ≥ 0 with gˣ = h, or [ring.ErrNoSolution].
//
// It costs an [Order], and O(√q) products in little memory, where q is the
// largest prime of g's order. Past the work limit it returns a [*ring.LimitError]
// at once: by default that is near 65 bits of q in a [Wide] of 256 bits, and near 55
// in a [Big]. Where p is past a word, an x below 2²⁴ is found for any q.
func Log[E any](ctx context.Context, f Field[E], g, h E, opts ...Option) (*big.Int, error) {
	c, err := start(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	x := c.log(c.r.Canonical(g), c.r.Canonical(h))
	if c.err != nil {
		return nil, c.err
	}
	return x, nil
}

func (c *meteredGroup[E]) log(g, h E) *big.Int {
	switch {
	case c.isOne(h):
		return new(big.Int)
	case c.r.Equal(g, h):
		return big.NewInt(1)
	case !c.isZero(g) && !c.isZero(h):
		if !c.p.IsUint64() {
			if x := c.babyGiant(g, h, 1<<24); x != nil {
				return x
			}
		}
		// A cyclic group has one subgroup of each order.
		if n, powers := c.order(g); c.isOne(c.pow(h, n)) {
			return c.pohligHellman(g, h, n, powers)
		}
	}
	c.unsolvable("no power of " + c.show(g) + " is " + c.show(h))
	return nil
}

// pohligHellman returns the logarithm of a power h of g, whose order is n.
func (c *meteredGroup[E]) pohligHellman(g, h E, n *big.Int, powers []factor.BigPower) *big.Int {
	x := new(big.Int)
	for i := len(powers) - 1; i >= 0; i-- { // the hardest first, so that a refusal comes at once
		q := powers[i].Value()
		cofactor := integer.Quo(n, q)
		digits := c.primePowerLog(c.pow(g, cofactor), c.pow(h, cofactor), powers[i])
		x.Add(x, integer.Mul(cofactor, integer.Divide(digits, cofactor, q)))
	}
	return x.Mod(x, n)
}

// primePowerLog finds the low half of the digits, and then the high half.
func (c *meteredGroup[E]) primePowerLog(g, h E, order factor.BigPower) *big.Int {
	if c.err != nil || c.isOne(h) {
		return new(big.Int)
	}
	if order.E == 1 {
		var x *big.Int
		if order.P.BitLen() <= cost.BabyStepBits {
			x = c.babyGiant(g, h, order.P.Int64())
		} else {
			x = c.rho(g, h, order.P)
		}
		if c.err != nil {
			return new(big.Int)
		}
		return x
	}
	low, high := factor.BigPower{P: order.P, E: order.E / 2}, factor.BigPower{P: order.P, E: order.E - order.E/2}
	x := c.primePowerLog(c.pow(g, high.Value()), c.pow(h, high.Value()), low)
	y := c.primePowerLog(c.pow(g, low.Value()), c.over(h, g, x), high)
	return x.Add(x, y.Mul(y, low.Value()))
}

// babyGiant returns the least logarithm if it is below bound, by Shanks's
// method, and else nil. It takes fewer baby steps in less memory.
func (c *meteredGroup[E]) babyGiant(g, h E, bound int64) *big.Int {
	costs := c.r.Costs()
	babies := int64(max(min(math.Sqrt(float64(bound)), c.m.Room()/(costs.Bytes+32)), 1))
	task := func() string { return "a logarithm modulo " + integer.Brief(c.p) }
	step := costs.BabyStep()
	if c.err == nil {
		c.err = c.m.Check(budget.Cost{Work: step * float64(babies+bound/babies)}, task)
	}
	var table *powerIndex[E]
	if c.err == nil {
		table, c.err = newPowerIndex(c.m, c.r, g, int(babies))
	}
	giant := c.over(c.r.One, g, big.NewInt(babies))
	for x := int64(0); x < bound && c.err == nil; x += babies {
		if i := table.find(h); i >= 0 {
			return big.NewInt(x + int64(i))
		}
		h, c.err = c.r.Mul(h, giant), c.m.Spend(step, task)
	}
	return nil
}
