package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Stirling2Row asks for the Stirling numbers of the second kind in row n.
func Stirling2Row(n int) Question {
	return termsOf("Stirling numbers of the second kind in row", n, (*counter).stirling2Row).ofLength(bellBits(integer.Of(n)))
}

// Stirling2Column asks for the Stirling numbers of the second kind up to n, at k.
func Stirling2Column(n int, k integer.Int) Question {
	return columnOf("Stirling numbers of the second kind up to", n, k, (*counter).stirling2Column).ofLength(stirling2Bits(integer.Of(n), k))
}

// Stirling2 asks for the Stirling number (n, k) of the second kind.
func Stirling2(n, k integer.Int) Question {
	return entryOf("Stirling number of the second kind", n, k, (*counter).stirling2).ofLength(stirling2Bits(n, k))
}

// stirling2Bits also uses S(n, k) ≤ kⁿ.
func stirling2Bits(n, k integer.Int) float64 { return min(stirlingBits(n, k), n.Float()*log2(k)) }

func (c *counter) stirling2(n, k integer.Int) []planner.Method[bulk.Vec] {
	if edge, ok := c.edgeOfStirling(n, k); ok {
		return edge
	}
	j := n.Sub(k)
	sum := planner.Then(c.inclusionExclusion(n, k), c.passes(k, c.costs.Dot+cost.Move, 0), func(f [2]bulk.Vec) bulk.Elem { return c.antidiagonal(f[0], f[1]) })
	methods := []planner.Method[bulk.Elem]{sum, c.coefficientOf(c.stirling2Series(k, j), j)}
	for _, x := range c.bauer(k.Neg(), j) {
		methods = append(methods, planner.Then(x, free, func(x bulk.Elem) bulk.Elem { return c.signed(x, j) }))
	}
	return c.singles(methods...)
}

// inclusionExclusion returns the series Σ iⁿxⁱ/i! and e⁻ˣ up to xᵏ. The coefficients of their product are row n.
func (c *counter) inclusionExclusion(n, k integer.Int) planner.Method[[2]bulk.Vec] {
	total := c.powersCost(k, n).Plus(c.factorialTableCost(k)).Plus(c.passes(k, 3*c.costs.Vec, 0))
	return planner.Method[[2]bulk.Vec]{Name: "inclusion and exclusion", Cost: total, Divisors: bound(k), Run: func() [2]bulk.Vec {
		powers := c.powers(index(k), n)
		_, inverses := c.factorialTable(index(k))
		c.p.MulTerms(powers, inverses)
		c.alternate(inverses)
		return [2]bulk.Vec{powers, inverses}
	}}
}

// stirling2Series returns 1/F(k+1), as far as it matters to the coefficient of xʲ.
func (c *counter) stirling2Series(k, j integer.Int) fraction {
	degree := lesser(k, j.Add(one))
	series := planner.Then(c.falling(k.Add(one), degree), free, func(f bulk.Vec) quotient { return quotient{above: c.integers(1), below: f} })
	return fraction{Method: series.Named("the series of its column"), degree: degree}
}

func (c *counter) stirling2Row(n integer.Int) []planner.Method[bulk.Vec] {
	product := planner.Then(c.inclusionExclusion(n, n), c.p.MulCost(n.Float()+1), func(f [2]bulk.Vec) bulk.Vec { return c.p.MulSeries(f[0], f[1], index(n)+1) })
	// The row writes xⁿ in the basis of the falling factorials.
	byBasis := planner.Method[bulk.Vec]{Name: "a change to Newton's basis", Cost: c.p.ToNewtonCost(n.Float() + 1).Plus(c.passes(n, c.costs.Vec, 2)), Run: func() bulk.Vec {
		return c.p.ToNewton(c.fromDiagonal(c.integers(1), n), c.ramp(0, 1, index(n)+1))
	}}
	return c.lists(product, byBasis)
}

func (c *counter) stirling2Column(n, k integer.Int) []planner.Method[bulk.Vec] {
	if edge, ok := c.edgeColumn(n, k); ok {
		return edge
	}
	j := n.Sub(k)
	return c.lists(planner.Then(c.expand(c.stirling2Series(k, j), j), c.passes(n, cost.Move, 1), func(entries bulk.Vec) bulk.Vec { return c.fromDiagonal(entries, n) }))
}
