package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Stirling2 returns the Stirling number of the second kind: the ways to split a set of n things into k nonempty parts.
//
// It costs O(k) powers if the modulus has no prime up to k, and O(M(k) log n) for any other. It costs less if n-k is
// small. crt.Stirling2 reaches any n and k modulo small primes.
func Stirling2[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, stirling2Of(integer.Of(n), integer.Of(k)), opts)
}

func stirling2Of(n, k integer.Int) question {
	return entryOf("Stirling number of the second kind", n, k, counter.stirling2)
}

// Stirling2Row returns [Stirling2] at n and each k from 0 to n. It costs O(M(n)) if the modulus has no prime up to n,
// and O(M(n) log n) for any other.
func Stirling2Row[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("Stirling numbers of the second kind in row", n, counter.stirling2Row), opts)
}

// Stirling2Column returns [Stirling2] at k and each index from 0 to n. It costs O(M(n)), and a [Stirling1Row] of k.
func Stirling2Column[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, columnOf("Stirling numbers of the second kind up to", n, integer.Of(k), counter.stirling2Column), opts)
}

func (c *counterOn[E]) stirling2(n, k integer.Int) []method[list] {
	if edge, ok := c.edgeOfStirling(n, k); ok {
		return edge
	}
	j := n.Sub(k)
	sum := then(c.inclusionExclusion(n, k), c.passes(k, c.costs.Dot+cost.Move, 0), func(f [2][]E) E { return c.antidiagonal(f[0], f[1]) })
	methods := []method[E]{sum, c.coefficientOf(c.stirling2Series(k, j), j)}
	for _, x := range c.bauer(k.Neg(), j) {
		methods = append(methods, then(x, free, func(x E) E { return c.signed(x, j) }))
	}
	return c.singles(methods...)
}

// inclusionExclusion returns the series Σ iⁿxⁱ/i! and e⁻ˣ up to xᵏ. The coefficients of their product are row n.
func (c *counterOn[E]) inclusionExclusion(n, k integer.Int) method[[2][]E] {
	total := c.powersCost(k, n).Plus(c.factorialTableCost(k)).Plus(c.passes(k, 3*c.costs.Vec, 0))
	return method[[2][]E]{name: "inclusion and exclusion", Cost: total, divisors: bound(k), run: func() [2][]E {
		powers := c.powers(index(k), n)
		_, inverses := c.factorialTable(index(k))
		c.p.MulTerms(powers, inverses)
		c.alternate(inverses)
		return [2][]E{powers, inverses}
	}}
}

// stirling2Series returns 1/F(k+1), as far as it matters to the coefficient of xʲ.
func (c *counterOn[E]) stirling2Series(k, j integer.Int) fraction[E] {
	degree := lesser(k, j.Add(one))
	series := then(c.falling(k.Add(one), degree), free, func(f []E) quotient[E] { return quotient[E]{above: c.integers(1), below: f} })
	return fraction[E]{method: series.named("the series of its column"), degree: degree}
}

func (c *counterOn[E]) stirling2Row(n integer.Int) []method[list] {
	product := then(c.inclusionExclusion(n, n), c.p.MulCost(n.Float()+1), func(f [2][]E) []E { return c.p.MulSeries(f[0], f[1], index(n)+1) })
	// The row writes xⁿ in the basis of the falling factorials.
	byBasis := method[[]E]{name: "a change to Newton's basis", Cost: c.p.ToNewtonCost(n.Float() + 1).Plus(c.passes(n, c.costs.Vec, 2)), run: func() []E {
		return c.p.ToNewton(c.fromDiagonal(c.integers(1), n), c.ramp(0, 1, index(n)+1))
	}}
	return c.lists(product, byBasis)
}

func (c *counterOn[E]) stirling2Column(n, k integer.Int) []method[list] {
	if edge, ok := c.edgeColumn(n, k); ok {
		return edge
	}
	j := n.Sub(k)
	return c.lists(then(c.expand(c.stirling2Series(k, j), j), c.passes(n, cost.Move, 1), func(entries []E) []E { return c.fromDiagonal(entries, n) }))
}
