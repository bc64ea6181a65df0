package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// PowerSum returns 1ᵏ + … + nᵏ.
//
// It costs O(min(n, k)) if the modulus has no prime up to k+1. Each prime power pᵉ with a smaller p costs the least of
// n powers, pᵉ powers, and min(k, pe)² sums.
func PowerSum[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, entryOf("sum of powers", integer.Of(n), integer.Of(k), counter.powerSum), opts)
}

// PowerSumBig is [PowerSum] for numbers of any size. A negative k is [ring.ErrDomain].
func PowerSumBig[E any](ctx context.Context, r ring.Ring[E], n, k *big.Int, opts ...Option) (E, error) {
	q := bigEntryOf("sum of powers", n, k, counter.powerSum)
	if q.err == nil && k.Sign() < 0 {
		q.err = fault.New(fault.ErrDomain, "there is no "+q.name+": the exponent is negative")
	}
	return answerOne(ctx, r, q, opts)
}

// PowerSums returns [PowerSum] at k and each index from 0 to n. It costs O(n), and a power for each prime up to n.
func PowerSums[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, columnOf("sums of powers up to", n, integer.Of(k), counter.powerSums), opts)
}

func (c *counterOn[E]) powerSums(n, k integer.Int) []method[list] {
	return c.lists(c.sievedPowerSums(n, k))
}

func (c *counterOn[E]) sievedPowerSums(n, k integer.Int) method[[]E] {
	return method[[]E]{name: "a sieve of powers", Cost: c.powersCost(n, k).Plus(c.passes(n, c.costs.Add(), 0)), run: func() []E {
		sums := c.powers(index(n), k)
		sums[0] = c.r.Zero
		c.accumulate(sums)
		return sums
	}}
}

func (c *counterOn[E]) powerSum(n, k integer.Int) []method[list] {
	if k.Is(0) {
		return c.singles(known(c.r.FromInt(n)))
	}
	k = c.shortened(k)
	return c.singles(lastOf(c.sievedPowerSums(n, k)), c.powerSumByPeriod(n, k), c.powerSumByLagrange(n, k), c.powerSumByDifferences(n, k))
}

// powerSumByPeriod raises each residue once, and keeps no table.
func (c *counterOn[E]) powerSumByPeriod(n, k integer.Int) method[E] {
	periods, rest, count := n.Quo(c.modulus), n.Mod(c.modulus), lesser(n, c.modulus)
	if !count.IsWord() {
		return method[E]{Cost: budget.Impossible}
	}
	termWork := c.raiseWork(k) + 2*c.costs.Vec
	sumAfter := func(last, count integer.Int) E {
		return c.combine(count.Word(), termWork, c.r.Zero, c.r.Add, func(piece []E, first uint64) E {
			c.r.Ramp(piece, c.r.FromUint64(last.Word()+first+1), c.r.One)
			c.raise(piece, k)
			return c.sum(piece)
		})
	}
	return method[E]{name: "a power of each residue", Cost: c.pieceCost(count, termWork), run: func() E {
		head := sumAfter(zero, rest)
		period := c.r.Add(head, sumAfter(rest, count.Sub(rest)))
		return c.r.Add(c.r.Mul(period, c.r.FromInt(periods)), head)
	}}
}

// powerSumByLagrange interpolates. The sum is a polynomial of degree d = k+1 in n, so its values h(0), …, h(d) give
//
//	h(n) = (-1)ᵈ Σ h(i) · (-n)(1-n)…(i-1-n)/i! · (n-d)…(n-i-1)/(d-i)!
func (c *counterOn[E]) powerSumByLagrange(n, k integer.Int) method[E] {
	d := k.Add(one)
	extra := c.factorialTableCost(d).Plus(c.passes(d, c.costs.Running()+4*c.costs.Vec, 0))
	return then(c.sievedPowerSums(d, k), extra, func(samples []E) E {
		products, inverses := c.factorialTable(index(d))
		c.rise(products, nil, c.r.FromInt(n.Neg()))
		c.p.MulTerms(samples, products)
		c.p.MulTerms(samples, inverses)
		c.rise(products, nil, c.r.FromInt(n.Sub(d)))
		c.p.MulTerms(products, inverses)
		return c.signed(c.antidiagonal(samples, products), d)
	}).dividing(bound(d)).named("Lagrange's interpolation")
}

// powerSumByDifferences is Newton's formula: the sum of C(n+1, j+1) times the j-th difference of 0ᵏ, 1ᵏ, …. That
// difference is a multiple of j!, and is 0 past j = k.
func (c *counterOn[E]) powerSumByDifferences(n, k integer.Int) method[E] {
	last := c.vanishingLength(k)
	rowWork := cost.SliceCall + c.costs.Mul + last.Float()/2*c.costs.Vec
	extra := c.powersCost(last, k).Plus(c.passes(last, rowWork, 1))
	return then(c.binomials(n.Add(one), last.Add(one)), extra, func(binomials []E) E {
		sum, row, next := c.r.Zero, c.powers(index(last), k), c.p.Zeros(index(last))
		c.inOrder(len(row), rowWork, func(j int) {
			sum = c.r.Add(sum, c.r.Mul(row[0], binomials[j+1]))
			next = next[:len(row)-1]
			c.r.SubVec(next, row[1:], row[:len(next)])
			row, next = next, row
		})
		return sum
	}).named("Newton's forward differences")
}
