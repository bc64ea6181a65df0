package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// PowerSum asks for 1ᵏ + … + nᵏ.
func PowerSum(n, k integer.Int) Question {
	q := entryOf("sum of powers", n, k, (*counter).powerSum).ofLength(powerSumBits(n, k))
	if k.IsNegative() {
		q.err = fault.New(fault.ErrDomain, "there is no "+q.name+": the exponent is negative")
	}
	return q
}

// PowerSums asks for the sums of powers up to n, at k.
func PowerSums(n int, k integer.Int) Question {
	return columnOf("sums of powers up to", n, k, (*counter).powerSums).ofLength(powerSumBits(integer.Of(n), k))
}

func powerSumBits(n, k integer.Int) float64 { return (k.Float() + 1) * log2(n) }

func (c *counter) powerSums(n, k integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(c.sievedPowerSums(n, k))
}

func (c *counter) sievedPowerSums(n, k integer.Int) planner.Method[bulk.Vec] {
	return planner.Method[bulk.Vec]{Name: "a sieve of powers", Cost: c.powersCost(n, k).Plus(c.passes(n, c.costs.Add(), 0)), Run: func() bulk.Vec {
		sums := c.powers(index(n), k)
		sums.Set(0, c.r.Zero)
		c.accumulate(sums)
		return sums
	}}
}

func (c *counter) powerSum(n, k integer.Int) []planner.Method[bulk.Vec] {
	if k.Is(0) {
		return c.singles(planner.Known(c.r.FromInt(n)))
	}
	k = c.shortened(k)
	return c.singles(lastOf(c.sievedPowerSums(n, k)), c.powerSumByPeriod(n, k), c.powerSumByLagrange(n, k), c.powerSumByDifferences(n, k))
}

// powerSumByPeriod raises each residue once, and keeps no table.
func (c *counter) powerSumByPeriod(n, k integer.Int) planner.Method[bulk.Elem] {
	periods, rest, count := n.Quo(c.modulus), n.Mod(c.modulus), lesser(n, c.modulus)
	if !count.IsWord() {
		return planner.Method[bulk.Elem]{Cost: budget.Impossible}
	}
	termWork := c.raiseWork(k) + 2*c.costs.Vec
	sumAfter := func(last, count integer.Int) bulk.Elem {
		return c.combine(count.Word(), termWork, c.r.Zero, c.r.Add, func(piece bulk.Vec, first uint64) bulk.Elem {
			c.r.Ramp(piece, c.r.FromUint64(last.Word()+first+1), c.r.One)
			c.raise(piece, k)
			return c.sum(piece)
		})
	}
	return planner.Method[bulk.Elem]{Name: "a power of each residue", Cost: c.pieceCost(count, termWork), Run: func() bulk.Elem {
		head := sumAfter(zero, rest)
		period := c.r.Add(head, sumAfter(rest, count.Sub(rest)))
		return c.r.Add(c.r.Mul(period, c.r.FromInt(periods)), head)
	}}
}

// powerSumByLagrange interpolates. The sum is a polynomial of degree d = k+1 in n, so its values h(0), …, h(d) give
//
//	h(n) = (-1)ᵈ Σ h(i) · (-n)(1-n)…(i-1-n)/i! · (n-d)…(n-i-1)/(d-i)!
func (c *counter) powerSumByLagrange(n, k integer.Int) planner.Method[bulk.Elem] {
	d := k.Add(one)
	extra := c.factorialTableCost(d).Plus(c.passes(d, c.costs.Running()+4*c.costs.Vec, 0))
	return planner.Then(c.sievedPowerSums(d, k), extra, func(samples bulk.Vec) bulk.Elem {
		products, inverses := c.factorialTable(index(d))
		c.rise(products, bulk.Vec{}, c.r.FromInt(n.Neg()))
		c.p.MulTerms(samples, products)
		c.p.MulTerms(samples, inverses)
		c.rise(products, bulk.Vec{}, c.r.FromInt(n.Sub(d)))
		c.p.MulTerms(products, inverses)
		return c.signed(c.antidiagonal(samples, products), d)
	}).Dividing(bound(d)).Named("Lagrange's interpolation")
}

// powerSumByDifferences is Newton's formula: the sum of C(n+1, j+1) times the j-th difference of 0ᵏ, 1ᵏ, …. That
// difference is a multiple of j!, and is 0 past j = k.
func (c *counter) powerSumByDifferences(n, k integer.Int) planner.Method[bulk.Elem] {
	last := c.vanishingLength(k)
	rowWork := cost.SliceCall + c.costs.Mul + last.Float()/2*c.costs.Vec
	extra := c.powersCost(last, k).Plus(c.passes(last, rowWork, 1))
	return planner.Then(c.binomials(n.Add(one), last.Add(one)), extra, func(binomials bulk.Vec) bulk.Elem {
		sum, row, next := c.r.Zero, c.powers(index(last), k), c.p.Zeros(index(last))
		c.inOrder(row.Len(), rowWork, func(j int) {
			sum = c.r.Add(sum, c.r.Mul(row.Peek(0), binomials.Peek(j+1)))
			next = next.To(row.Len() - 1)
			c.r.SubVec(next, row.From(1), row.To(next.Len()))
			row, next = next, row
		})
		return sum
	}).Named("Newton's forward differences")
}
