package combinatorics

import (
	"context"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Bell returns the ways to split a set of n things into nonempty parts.
//
// It costs O(n) if the modulus has no prime up to n. Each prime power pᵉ with a smaller p costs the lesser of
// O(M(n) log n) and O(M(pe) log n), so a modulus whose primes are small takes any n.
func Bell[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("Bell number", integer.Of(n), counter.bell), opts)
}

// BellBig is [Bell] for an n of any size.
func BellBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigTermOf("Bell number", n, counter.bell), opts)
}

// BellNumbers returns the [Bell] numbers 0..n. It costs O(M(n)) if the modulus has no prime up to n, and at most
// O(M(n) log n) for any other.
func BellNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("Bell numbers up to", n, counter.bellNumbers), opts)
}

func (c *counterOn[E]) bell(n integer.Int) []method[list] {
	methods := []method[E]{c.dobinski(n), lastOf(c.bellByStirling(n))}
	if series, ok := c.touchard(n); ok {
		methods = append(methods, c.coefficientOf(series, n))
	}
	return c.singles(methods...)
}

func (c *counterOn[E]) bellNumbers(n integer.Int) []method[list] {
	methods := []method[[]E]{c.bellByExponential(n), c.bellByStirling(n)}
	if series, ok := c.touchard(n); ok {
		methods = append(methods, c.expand(series, n))
	}
	return c.lists(methods...)
}

// dobinski is the finite form of Dobiński's formula: the sum of iⁿ/i! times the first n-i+1 terms of the series for 1/e.
func (c *counterOn[E]) dobinski(n integer.Int) method[E] {
	total := c.powersCost(n, n).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 4*c.costs.Vec+c.costs.Add(), 0))
	return method[E]{name: "Dobiński's sum", Cost: total, divisors: bound(n), run: func() E {
		powers := c.powers(index(n), n)
		_, inverses := c.factorialTable(index(n))
		c.p.MulTerms(powers, inverses)
		c.alternate(inverses)
		c.accumulate(inverses)
		return c.antidiagonal(powers, inverses)
	}}
}

// bellByExponential expands exp(eˣ - 1), whose coefficients are B(i)/i!.
func (c *counterOn[E]) bellByExponential(n integer.Int) method[[]E] {
	total := c.p.ExpCost(n.Float() + 1).Plus(c.factorialTableCost(n))
	return method[[]E]{name: "the series exp(e^x - 1)", Cost: total, divisors: bound(n), run: func() []E {
		factorials, inverses := c.factorialTable(index(n))
		inverses[0] = c.r.Zero
		terms, _ := c.p.ExpSeries(inverses, len(inverses)) // It divides by units.
		c.p.MulTerms(terms, factorials)
		return terms
	}}
}

// bellByStirling sums the Stirling numbers of each row, and divides by nothing.
func (c *counterOn[E]) bellByStirling(n integer.Int) method[[]E] {
	ones := method[[]E]{Cost: c.passes(n, 0, 1), run: func() []E { return slices.Repeat(c.integers(1), index(n)+1) }}
	return c.expand(c.stirlingTransform(ones, n), n)
}

// touchard returns the series of all the Bell numbers modulo pᵉ, if it is shorter than n.
//
// Touchard's congruence is B(i+p) ≡ B(i+1) + B(i) modulo p, so the denominator is 1 - xᵖ⁻¹ - xᵖ. Modulo pᵉ it is the
// power 2e-1 of that (Lunnon, Pleasants and Stephens).
func (c *counterOn[E]) touchard(n integer.Int) (_ fraction[E], ok bool) {
	exponent := integer.Of(2*c.power.E - 1)
	degree := c.power.P.Mul(exponent)
	if !c.isPrimePower() || !degree.Less(n) {
		return fraction[E]{}, false
	}
	first := cheapest(c.m, c.units, c.bellByExponential(degree.Sub(one)), c.bellByStirling(degree.Sub(one)))
	series := then(first, c.p.MulCost(degree.Float()).Times(3).Plus(c.passes(degree, 0, 3)), func(first []E) quotient[E] {
		p := index(c.power.P)
		base := c.p.Padded(c.integers(1), p+1)
		base[p-1], base[p] = c.r.Neg(c.r.One), c.r.Neg(c.r.One)
		below, _ := c.p.PowSeries(base, exponent.View(), len(first)+1) // A positive power has no error.
		return quotient[E]{above: c.p.MulSeries(first, below, len(first)), below: below}
	})
	return fraction[E]{method: series.named("Touchard's congruence"), degree: degree}, true
}
