package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// QBinomialRow asks for the Gaussian binomials in row n, at any element of a ring.
func QBinomialRow(r *bulk.Ring, n int, q bulk.Elem) Question {
	var residue integer.Int
	row := termsOf("Gaussian binomials in row", n, func(c *counter, n integer.Int) []planner.Method[bulk.Vec] {
		return c.qBinomialRow(n, residue)
	})
	if !r.IsInteger(q) {
		row.inRing = func(c inRing) (bulk.Vec, error) { return qBinomialRowInRing(c, n, q) }
		return row
	}
	residue = r.ToInt(q).Nearest(r.IntModulus())
	return row.ofLength(rectangleOf(integer.Of(n), integer.Of(n/2)).bits(residue))
}

// qBinomialRow splits the modulus in two. Modulo one part q is a unit, and modulo the other some power of it is 0.
func (c *counter) qBinomialRow(n, q integer.Int) []planner.Method[bulk.Vec] {
	coprime := c.modulus.CoprimePart(q)
	ofUnit := c.r.FromInt(integer.Weight(c.modulus, coprime))
	ofNilpotent, x := c.r.Sub(c.r.One, ofUnit), c.r.FromInt(q)
	// Each method runs modulo all of m. In the part that it does not serve, q is replaced with a value that suits it:
	// 1 for the first method, and 0 for the second.
	first, second := c.qRowOfUnit(n, c.r.Add(c.r.Mul(x, ofUnit), ofNilpotent)), c.qRowOfNilpotent(n, c.r.Mul(x, ofNilpotent))
	switch {
	case coprime.Equal(c.modulus):
		return c.lists(first)
	case coprime.Is(1):
		return c.lists(second)
	}
	return c.lists(planner.Then(first, second.Cost, func(row bulk.Vec) bulk.Vec {
		other := second.Run()
		c.p.Each(row.Len(), 3*c.costs.Vec, func(lo, hi int) {
			c.r.SubVec(row.Slice(lo, hi), row.Slice(lo, hi), other.Slice(lo, hi))
			c.r.ScaleVec(row.Slice(lo, hi), row.Slice(lo, hi), ofUnit)
			c.r.AddVec(row.Slice(lo, hi), row.Slice(lo, hi), other.Slice(lo, hi))
		})
		return row
	}))
}

// qRowOfUnit expands P(n) = (1+x)(1+qx)…(1+qⁿ⁻¹x) by doubling. Its coefficient of xᵏ is [n, k] times q⁰q¹…qᵏ⁻¹.
func (c *counter) qRowOfUnit(n integer.Int, q bulk.Elem) planner.Method[bulk.Vec] {
	total := c.p.MulCost(n.Float()/2 + 1).Times(2).Plus(c.passes(n, c.costs.Running()+8*c.costs.Vec, 6))
	return planner.Method[bulk.Vec]{Name: "the q-binomial theorem", Cost: total, Run: func() bulk.Vec {
		row, power := c.integers(1), c.r.One
		for bit := n.BitLen() - 1; bit >= 0 && c.err() == nil; bit-- {
			later := row.Clone()
			c.p.Twist(later, c.r.One, power)
			row, power = c.p.Mul(row, later), c.r.Mul(power, power)
			if n.Rsh(bit).IsOdd() {
				row, power = c.p.Mul(row, c.r.VecOf(c.r.One, power)), c.r.Mul(power, q)
			}
		}
		inverse, scales := c.over(c.r.One, q), c.p.Zeros(row.Len())
		c.p.Do(func(m *budget.Meter) error {
			return c.r.Running(m, scales, bulk.Vec{}, func(dst bulk.Vec, first int) {
				if dst.Len() > 0 {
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
func (c *counter) qRowOfNilpotent(n integer.Int, q bulk.Elem) planner.Method[bulk.Vec] {
	return planner.Method[bulk.Vec]{Name: "a table of q-factorials", Cost: c.passes(n, c.costs.Running()+6*c.costs.Vec, 2), Run: func() bulk.Vec {
		row, inverses := c.p.Zeros(index(n)+1), c.p.Zeros(index(n)+1)
		c.p.Do(func(m *budget.Meter) error {
			return c.r.Running(m, row, inverses, newQNumbers(c.r, q, n.Word()).fromOne)
		})
		top := row.At(row.Len() - 1)
		opaque.CopyReversed(row, inverses)
		c.p.MulTerms(row, inverses)
		c.p.Twist(row, top, c.r.One)
		return row
	}}
}
