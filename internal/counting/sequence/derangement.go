package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Derangement asks for derangement number n.
func Derangement(n integer.Int) Question {
	return termOf("derangement number", n, (*counter).derangement).ofLength(factorialBits(n))
}

// DerangementNumbers asks for the derangement numbers up to n.
func DerangementNumbers(n int) Question {
	return termsOf("derangement numbers up to", n, (*counter).derangementNumbers).ofLength(factorialBits(integer.Of(n)))
}

// derangement finds a(n) = (-1)ⁿD(n), for which a(i) = 1 - i·a(i-1). The sequence a has the period m. After enough
// steps the product of the indexes is 0, and the first term then no longer matters. So only the last steps are
// taken.
func (c *counter) derangement(n integer.Int) []planner.Method[bulk.Vec] {
	last := n.Mod(c.modulus)
	steps := c.vanishingLength(last)
	minusI := c.r.VecOf(c.r.FromInt(steps.Sub(last).Sub(one)), c.r.Neg(c.r.One))
	states := c.walk([][]bulk.Vec{{minusI, c.integers(1)}, {bulk.Vec{}, c.integers(1)}}, c.integers(1, 1), steps)
	return c.singles(planner.Then(states, free, func(state bulk.Vec) bulk.Elem { return c.signed(state.At(0), n) }))
}

// derangementNumbers follows D(i) = i·D(i-1) + (-1)ⁱ.
func (c *counter) derangementNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	termWork := c.costs.Chain() + 2*c.costs.Add()
	return c.lists(planner.Method[bulk.Vec]{Name: "its recurrence, term by term", Cost: c.passes(n, termWork, 1), Run: func() bulk.Vec {
		terms, signs := c.p.Padded(c.integers(1), index(n)+1), c.integers(1, -1, 1)
		c.inPieces(index(n), termWork, func(lo, hi int) { // It finds the terms after number lo, up to number hi.
			indexes := c.r.Borrow(hi - lo)
			defer c.r.Return(indexes)
			c.r.Ramp(indexes.Vec, c.r.FromUint64(uint64(lo+1)), c.r.One)
			terms.Slice(lo+1, hi+1).Repeat(signs.Part((lo+1)%2, 2))
			c.r.Recur(terms.Slice(lo, hi+1), indexes.Vec, 1)
		})
		return terms
	}})
}
