package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
	"github.com/zmod-go/zmod/internal/planner"
)

// Catalan asks for Catalan number n.
func Catalan(n integer.Int) Question {
	return termOf("Catalan number", n, (*counter).catalan).ofLength(2 * n.Float())
}

// CatalanNumbers asks for the Catalan numbers up to n.
func CatalanNumbers(n int) Question {
	return termsOf("Catalan numbers up to", n, (*counter).catalanNumbers).ofLength(2 * float64(n))
}

// Catalan number i+1 is number i times (4i+2)/(i+2).
var catalanRatio = hypergeometric{above: []linear{{start: two, step: 4}}, below: []linear{{start: two, step: 1}}}

func (c *counter) catalan(n integer.Int) []planner.Method[bulk.Vec] {
	aboveAndBelow := c.walk([][]bulk.Vec{{c.integers(2, 4), bulk.Vec{}}, {bulk.Vec{}, c.integers(2, 1)}}, c.integers(1, 1), n)
	quotient := planner.Then(aboveAndBelow, free, func(x bulk.Vec) bulk.Elem { return c.over(x.At(0), x.At(1)) })
	methods := c.singles(c.lastTerm(catalanRatio, n), quotient.Dividing(bound(n.Add(one))))
	if c.isPrimePower() && c.power.P.Less(n) {
		methods = append(methods, c.singles(c.catalanByBinomials(n))...)
	}
	return methods
}

// catalanByBinomials is C(2n, n) - C(2n, n+1), modulo a prime power.
func (c *counter) catalanByBinomials(n integer.Int) planner.Method[bulk.Elem] {
	engine, top := binomial.NewEngine(c.power, c.m.Settings), n.Add(n)
	total := engine.Price(c.m, top.View(), n.View()).Then(engine.Price(c.m, top.View(), n.Add(one).View()))
	return planner.Method[bulk.Elem]{Name: "a difference of two binomials", Cost: total, Run: func() bulk.Elem {
		c.m.Release(total.Work) // Each binomial reserves its own.
		choose := c.binomialEngine()
		return c.r.Sub(choose(top, n), choose(top, n.Add(one)))
	}}
}

func (c *counter) catalanNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(c.allTerms(catalanRatio, n))
}
