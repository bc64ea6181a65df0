package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Bell asks for Bell number n.
func Bell(n integer.Int) Question {
	return termOf("Bell number", n, (*counter).bell).ofLength(bellBits(n))
}

// BellNumbers asks for the Bell numbers up to n.
func BellNumbers(n int) Question {
	return termsOf("Bell numbers up to", n, (*counter).bellNumbers).ofLength(bellBits(integer.Of(n)))
}

// bellBits follows from Berend and Tassa's bound: B(n) is below (0.792n/ln(n+1))ⁿ, for n ≥ 1.
func bellBits(n integer.Int) float64 {
	x := max(n.Float(), 1)
	return x * math.Log2(0.792*x/math.Log(x+1))
}

func (c *counter) bell(n integer.Int) []planner.Method[bulk.Vec] {
	methods := []planner.Method[bulk.Elem]{c.dobinski(n), lastOf(c.bellByStirling(n))}
	if series, ok := c.touchard(n); ok {
		methods = append(methods, c.coefficientOf(series, n))
	}
	return c.singles(methods...)
}

func (c *counter) bellNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	methods := []planner.Method[bulk.Vec]{c.bellByExponential(n), c.bellByStirling(n)}
	if series, ok := c.touchard(n); ok {
		methods = append(methods, c.expand(series, n))
	}
	return c.lists(methods...)
}

// dobinski is the finite form of Dobiński's formula: the sum of iⁿ/i! times the first n-i+1 terms of the series for 1/e.
func (c *counter) dobinski(n integer.Int) planner.Method[bulk.Elem] {
	total := c.powersCost(n, n).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 4*c.costs.Vec+c.costs.Add(), 0))
	return planner.Method[bulk.Elem]{Name: "Dobiński's sum", Cost: total, Divisors: bound(n), Run: func() bulk.Elem {
		powers := c.powers(index(n), n)
		_, inverses := c.factorialTable(index(n))
		c.p.MulTerms(powers, inverses)
		c.alternate(inverses)
		c.accumulate(inverses)
		return c.antidiagonal(powers, inverses)
	}}
}

// bellByExponential expands exp(eˣ - 1), whose coefficients are B(i)/i!.
func (c *counter) bellByExponential(n integer.Int) planner.Method[bulk.Vec] {
	total := c.p.ExpCost(n.Float() + 1).Plus(c.factorialTableCost(n))
	return planner.Method[bulk.Vec]{Name: "the series exp(e^x - 1)", Cost: total, Divisors: bound(n), Run: func() bulk.Vec {
		factorials, inverses := c.factorialTable(index(n))
		inverses.Set(0, c.r.Zero)
		terms, _ := c.p.ExpSeries(inverses, inverses.Len()) // It divides by units.
		c.p.MulTerms(terms, factorials)
		return terms
	}}
}

// bellByStirling sums the Stirling numbers of each row, and divides by nothing.
func (c *counter) bellByStirling(n integer.Int) planner.Method[bulk.Vec] {
	ones := planner.Method[bulk.Vec]{Cost: c.passes(n, 0, 1), Run: func() bulk.Vec { return c.ones(index(n) + 1) }}
	return c.expand(c.stirlingTransform(ones, n), n)
}

// touchard returns the series of all the Bell numbers modulo pᵉ, if it is shorter than n.
//
// Touchard's congruence is B(i+p) ≡ B(i+1) + B(i) modulo p, so the denominator is 1 - xᵖ⁻¹ - xᵖ. Modulo pᵉ it is the
// power 2e-1 of that (Lunnon, Pleasants and Stephens).
func (c *counter) touchard(n integer.Int) (_ fraction, ok bool) {
	exponent := integer.Of(2*c.power.E - 1)
	degree := c.power.P.Mul(exponent)
	if !c.isPrimePower() || !degree.Less(n) {
		return fraction{}, false
	}
	first := planner.Cheapest(c.m, c.units, c.bellByExponential(degree.Sub(one)), c.bellByStirling(degree.Sub(one)))
	series := planner.Then(first, c.p.MulCost(degree.Float()).Times(3).Plus(c.passes(degree, 0, 3)), func(first bulk.Vec) quotient {
		p := index(c.power.P)
		base := c.p.Padded(c.integers(1), p+1)
		base.Set(p-1, c.r.Neg(c.r.One))
		base.Set(p, c.r.Neg(c.r.One))
		below, _ := c.p.PowSeries(base, exponent.View(), first.Len()+1) // A positive power has no error.
		return quotient{above: c.p.MulSeries(first, below, first.Len()), below: below}
	})
	return fraction{Method: series.Named("Touchard's congruence"), degree: degree}, true
}
