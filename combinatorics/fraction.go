package combinatorics

import (
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A quotient of two polynomials is the series of a sequence that has a recurrence with constant coefficients.
// The one below starts with 1, and is the longer.
type quotient[E any] struct{ above, below []E }

// A fraction is the method that finds a quotient, whose denominator has that degree.
type fraction[E any] struct {
	method[quotient[E]]
	degree integer.Int
}

// expand returns the method for terms 0..n of the series.
func (c *counterOn[E]) expand(f fraction[E], n integer.Int) method[[]E] {
	return then(f.method, c.p.DivCost(n.Float()+1), func(q quotient[E]) []E { return c.p.DivSeries(q.above, q.below, index(n)+1) })
}

// coefficientOf returns the method for term n alone.
func (c *counterOn[E]) coefficientOf(f fraction[E], n integer.Int) method[E] {
	extra := c.p.CoefficientCost(f.degree.Float()+1, n.BitLen())
	return then(f.method, extra, func(q quotient[E]) E { return c.p.Coefficient(q.above, q.below, n.View()) })
}

// stirlingTransform returns the series whose term n is the sum of w[k]·S(n, k), for the weights w[0..last].
//
// Column k of the Stirling numbers has the series xᵏ/(1-x)…(1-kx). Over their common denominator, and read backward,
// the columns are Newton's basis for the points last, …, 1, 0.
func (c *counterOn[E]) stirlingTransform(weights method[[]E], last integer.Int) fraction[E] {
	series := then(weights, c.p.FromNewtonCost(last.Float()+1).Plus(c.passes(last, c.costs.Vec, 4)), func(w []E) quotient[E] {
		sum, product := c.p.FromNewton(c.p.Reversed(w), c.ramp(len(w)-1, -1, len(w)))
		return quotient[E]{above: c.p.Reversed(sum), below: c.p.Reversed(product)}
	})
	return fraction[E]{method: series.named("a sum over the columns of Stirling numbers"), degree: last.Add(one)}
}
