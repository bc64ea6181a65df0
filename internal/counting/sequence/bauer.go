package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
	"github.com/zmod-go/zmod/internal/planner"
)

// Modulo a prime, p consecutive factors of F multiply to 1 - y, where y = xᵖ⁻¹. Bauer's congruence lifts that: modulo pᵉ,
// a period of pᵉ of them, or 2ᵉ⁺¹, multiply to a power of 1 - y. This also defines F(-k), as 1/F(k+1) at -x.
//
// What is left of n after whole periods is b blocks of p factors, and fewer than p more. A block is 1 - y plus a multiple
// of p, and e such multiples make 0. So all but e-1 of the blocks give a factor 1 - y, and
//
//	F(n) = G·(1 - y)ᵗ
//
// for a G with at most pe coefficients. A coefficient of F(n) is thus a sum of about e binomials.

// BauerPeriod returns the period of G, as a function of n.
func BauerPeriod(q integer.Power) integer.Int {
	if q.P.Is(2) {
		return q.Value().Mul(q.P)
	}
	return q.Value()
}

// bauer returns the methods for the coefficient of xʲ in F(n), for any integer n. There is one if the modulus is a power
// of a prime up to |n|.
func (c *counter) bauer(n, j integer.Int) []planner.Method[bulk.Elem] {
	p := c.power.P
	if !c.isPrimePower() || n.Abs().Less(p) {
		return nil
	}
	short := n.Mod(BauerPeriod(c.power))
	blocks := short.Quo(p).Sub(lesser(short.Quo(p), integer.Of(c.power.E-1))) // those that give 1 - y
	t, degree := n.Sub(short).Quo(p).Add(blocks), short.Sub(blocks.Mul(p))
	// Only the coefficients of G whose index is j modulo p-1 meet a power of y. They make a polynomial g in y.
	stride := p.Sub(one)
	first, power := j.Mod(stride), j.Quo(stride)
	if degree.Less(first) {
		return []planner.Method[bulk.Elem]{planner.Known(c.r.Zero).Named("Bauer's congruence gives 0")}
	}
	last := lesser(power, degree.Sub(first).Quo(stride))
	inverse := c.binomials(blocks.Neg(), last)
	extra := inverse.Plus(budget.Cost{Work: cost.Brief + last.Float()*cost.BigQuery})
	return []planner.Method[bulk.Elem]{planner.Then(c.falling(short, first.Add(last.Mul(stride))), extra, func(f bulk.Vec) bulk.Elem {
		sparse := c.r.New(index(last) + 1)
		for i := range sparse.Len() {
			sparse.Set(i, f.Peek(index(first.Add(stride.Mul(integer.Of(i))))))
		}
		withoutBlocks := inverse.Run()
		c.alternate(withoutBlocks)
		explain := c.m.Explain
		defer func() { c.m.Explain = explain }()
		c.m.Explain = nil // A line for each binomial would hide the others.
		sum, choose := c.r.Zero, c.binomialEngine()
		coefficients := c.p.MulSeries(sparse, withoutBlocks, sparse.Len())
		for i := range coefficients.Len() {
			g := coefficients.Peek(i)
			if k := power.Sub(integer.Of(i)); !c.p.IsZero(g) {
				sum = c.r.Add(sum, c.r.Mul(g, c.signed(choose(t, k), k)))
			}
		}
		return sum
	}).Named("Bauer's congruence, and binomials")}
}

// binomialEngine returns n(n-1)…(n-k+1)/k! for any n and k ≥ 0, modulo the prime power. Each call reserves its own work.
func (c *counter) binomialEngine() func(n, k integer.Int) bulk.Elem {
	engine := binomial.NewEngine(c.power, c.m.Settings)
	return func(n, k integer.Int) bulk.Elem {
		x, sign := c.r.Zero, zero
		if n.IsNegative() {
			n, sign = k.Sub(n).Sub(one), k
		}
		c.p.Do(func(m *budget.Meter) error {
			if n.Less(k) {
				return nil
			}
			job, err := engine.Plan(m, n.Big(), k.Big())
			if err != nil {
				return err
			}
			residue, err := job()
			if err == nil {
				x = c.r.FromBig(residue)
			}
			return err
		})
		return c.signed(x, sign)
	}
}
