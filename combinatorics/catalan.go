package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Catalan returns C(2n, n)/(n+1), the ways to match n pairs of brackets, also where n+1 is no unit.
//
// It costs what a [Factorial] does if the modulus has no prime up to n+1, and else O(n) for each that it has.
// crt.Catalan reaches any n modulo those.
func Catalan[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("Catalan number", integer.Of(n), counter.catalan), opts)
}

// CatalanNumbers returns the [Catalan] numbers 0..n. It costs O(n), and that again for each prime of the modulus up to n+1.
func CatalanNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("Catalan numbers up to", n, counter.catalanNumbers), opts)
}

// Catalan number i+1 is number i times (4i+2)/(i+2).
var catalanRatio = hypergeometric{above: []linear{{start: two, step: 4}}, below: []linear{{start: two, step: 1}}}

func (c *counterOn[E]) catalan(n integer.Int) []method[list] {
	aboveAndBelow := c.walk([][][]E{{c.integers(2, 4), nil}, {nil, c.integers(2, 1)}}, c.integers(1, 1), n)
	quotient := then(aboveAndBelow, free, func(x []E) E { return c.over(x[0], x[1]) })
	return c.singles(c.lastTerm(catalanRatio, n), quotient.dividing(bound(n.Add(one))))
}

func (c *counterOn[E]) catalanNumbers(n integer.Int) []method[list] {
	return c.lists(c.allTerms(catalanRatio, n))
}
