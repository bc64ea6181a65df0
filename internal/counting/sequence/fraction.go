package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// A quotient of two polynomials is the series of a sequence that has a recurrence with constant coefficients.
// The one below starts with 1, and is the longer.
type quotient struct{ above, below bulk.Vec }

// A fraction is the method that finds a quotient, whose denominator has that degree.
type fraction struct {
	planner.Method[quotient]
	degree integer.Int
}

// expand returns the method for terms 0..n of the series.
func (c *counter) expand(f fraction, n integer.Int) planner.Method[bulk.Vec] {
	return planner.Then(f.Method, c.p.DivCost(n.Float()+1), func(q quotient) bulk.Vec { return c.p.DivSeries(q.above, q.below, index(n)+1) })
}

// coefficientOf returns the method for term n alone.
func (c *counter) coefficientOf(f fraction, n integer.Int) planner.Method[bulk.Elem] {
	extra := c.p.CoefficientCost(f.degree.Float()+1, n.BitLen())
	return planner.Then(f.Method, extra, func(q quotient) bulk.Elem { return c.p.Coefficient(q.above, q.below, n.View()) })
}

// stirlingTransform returns the series whose term n is the sum of w[k]·S(n, k), for the weights w[0..last].
//
// Column k of the Stirling numbers has the series xᵏ/(1-x)…(1-kx). Over their common denominator, and read backward,
// the columns are Newton's basis for the points last, …, 1, 0.
func (c *counter) stirlingTransform(weights planner.Method[bulk.Vec], last integer.Int) fraction {
	series := planner.Then(weights, c.p.FromNewtonCost(last.Float()+1).Plus(c.passes(last, c.costs.Vec, 4)), func(w bulk.Vec) quotient {
		sum, product := c.p.FromNewton(c.p.Reversed(w), c.ramp(w.Len()-1, -1, w.Len()))
		return quotient{above: c.p.Reversed(sum), below: c.p.Reversed(product)}
	})
	return fraction{Method: series.Named("a sum over the columns of Stirling numbers"), degree: last.Add(one)}
}
