package combinatorics

import (
	"context"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// QBinomialRow returns [QBinomial] at n and each k from 0 to n, in O(M(n)) for any q and any modulus. If q is
// not an integer, as in a ring GF(2⁸) of your own, it costs what a [NewQTable] up to n does.
func QBinomialRow[E any](ctx context.Context, r ring.Ring[E], n int, q E, opts ...Option) ([]E, error) {
	of := bulk.Of(r)
	row := termsOf("Gaussian binomials in row", n, func(c counter, n integer.Int) []method[list] {
		return c.qBinomialRow(n, of.ToInt(of.Canonical(q)))
	})
	if !bulk.IsInteger(of, q) {
		return answerInRing(ctx, of, row, opts, nil, func(c inRing[E]) ([]E, error) { return qBinomialRowInRing(c, n, q) })
	}
	return answer(ctx, r, row, opts)
}

// qBinomialRow splits the modulus in two. Modulo one part q is a unit, and modulo the other some power of it is 0.
func (c *counterOn[E]) qBinomialRow(n, q integer.Int) []method[list] {
	coprime := c.modulus.CoprimePart(q)
	ofUnit := c.r.FromInt(integer.Weight(c.modulus, coprime))
	ofNilpotent, x := c.r.Sub(c.r.One, ofUnit), c.r.FromInt(q)
	// Each method gets a q that suits it in the other part too: 1 for the first, and 0 for the second.
	first, second := c.qRowOfUnit(n, c.r.Add(c.r.Mul(x, ofUnit), ofNilpotent)), c.qRowOfNilpotent(n, c.r.Mul(x, ofNilpotent))
	switch {
	case coprime.Equal(c.modulus):
		return c.lists(first)
	case coprime.Is(1):
		return c.lists(second)
	}
	return c.lists(then(first, second.Cost, func(row []E) []E {
		other := second.run()
		c.each(len(row), 3*c.costs.Vec, func(lo, hi int) {
			c.r.SubVec(row[lo:hi], row[lo:hi], other[lo:hi])
			c.r.ScaleVec(row[lo:hi], row[lo:hi], ofUnit)
			c.r.AddVec(row[lo:hi], row[lo:hi], other[lo:hi])
		})
		return row
	}))
}

// qRowOfUnit expands P(n) = (1+x)(1+qx)…(1+qⁿ⁻¹x) by doubling. Its coefficient of xᵏ is [n, k] times q⁰q¹…qᵏ⁻¹.
func (c *counterOn[E]) qRowOfUnit(n integer.Int, q E) method[[]E] {
	total := c.p.MulCost(n.Float()/2 + 1).Times(2).Plus(c.passes(n, c.costs.Running()+8*c.costs.Vec, 6))
	return method[[]E]{name: "the q-binomial theorem", Cost: total, run: func() []E {
		row, power := c.integers(1), c.r.One
		for bit := n.BitLen() - 1; bit >= 0 && c.err() == nil; bit-- {
			later := slices.Clone(row)
			c.p.Twist(later, c.r.One, power)
			row, power = c.p.Mul(row, later), c.r.Mul(power, power)
			if n.Rsh(bit).IsOdd() {
				row, power = c.p.Mul(row, []E{c.r.One, power}), c.r.Mul(power, q)
			}
		}
		inverse, scales := c.over(c.r.One, q), c.p.Zeros(len(row))
		c.p.Do(func(m *budget.Meter) error {
			return c.r.Running(m, scales, nil, func(dst []E, first int) {
				if len(dst) > 0 {
					c.r.SetPowers(dst, inverse)
					c.r.ScaleVec(dst, dst, c.r.Pow(inverse, uint64(first)))
				}
			})
		})
		c.p.MulTerms(row, scales)
		return row
	}}
}

// qRowOfNilpotent divides the products [1]…[i], all of which are units.
func (c *counterOn[E]) qRowOfNilpotent(n integer.Int, q E) method[[]E] {
	return method[[]E]{name: "a table of q-factorials", Cost: c.passes(n, c.costs.Running()+6*c.costs.Vec, 2), run: func() []E {
		row, inverses := c.p.Zeros(index(n)+1), c.p.Zeros(index(n)+1)
		c.p.Do(func(m *budget.Meter) error {
			return c.r.Running(m, row, inverses, newQNumbers(c.r, q, n.Word()).fromOne)
		})
		top := row[len(row)-1]
		copy(row, inverses)
		slices.Reverse(row)
		c.p.MulTerms(row, inverses)
		c.p.Twist(row, top, c.r.One)
		return row
	}}
}
