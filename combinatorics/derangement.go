package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Derangement returns how many permutations of n things leave none in its place.
//
// For each prime power pᵉ of the modulus it takes min(n, pe) steps of a recurrence, and many steps cost about
// their square root, as in [Term].
func Derangement[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("derangement number", integer.Of(n), counter.derangement), opts)
}

// DerangementBig is [Derangement] for an n of any size.
func DerangementBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigTermOf("derangement number", n, counter.derangement), opts)
}

// DerangementNumbers returns the [Derangement] numbers 0..n, in O(n).
func DerangementNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("derangement numbers up to", n, counter.derangementNumbers), opts)
}

// derangement finds a(n) = (-1)ⁿD(n), for which a(i) = 1 - i·a(i-1). That has the period m. And it forgets where it
// began, once the numbers that it has passed multiply to 0.
func (c *counterOn[E]) derangement(n integer.Int) []method[list] {
	last := n.Mod(c.modulus)
	steps := c.vanishingLength(last)
	minusI := []E{c.r.FromInt(steps.Sub(last).Sub(one)), c.r.Neg(c.r.One)}
	states := c.walk([][][]E{{minusI, c.integers(1)}, {nil, c.integers(1)}}, c.integers(1, 1), steps)
	return c.singles(then(states, free, func(state []E) E { return c.signed(state[0], n) }))
}

// derangementNumbers follows D(i+1) = i·(D(i) + D(i-1)).
func (c *counterOn[E]) derangementNumbers(n integer.Int) []method[list] {
	termWork := c.costs.Chain() + 2*c.costs.Add()
	return c.lists(method[[]E]{name: "its recurrence, term by term", Cost: c.passes(n, termWork, 1), run: func() []E {
		terms, i := c.p.Padded(c.integers(1, 0), index(n)+1), c.r.Zero
		c.inOrder(max(len(terms)-2, 0), termWork, func(before int) {
			i = c.r.Add(i, c.r.One)
			terms[before+2] = c.r.Mul(i, c.r.Add(terms[before+1], terms[before]))
		})
		return terms
	}})
}
