package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Factorials asks for the factorials up to n.
func Factorials(n int) Question {
	return termsOf("factorials up to", n, (*counter).factorials).ofLength(factorialBits(integer.Of(n)))
}

func (c *counter) factorials(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(planner.Method[bulk.Vec]{Name: "a running product", Cost: c.passes(n, c.costs.Running(), 1), Run: func() bulk.Vec {
		terms := c.p.Zeros(index(n) + 1)
		c.rise(terms, bulk.Vec{}, c.r.One)
		return terms
	}})
}
