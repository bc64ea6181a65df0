package combinatorics

import (
	"math"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// The passes over long slices that the sequences share. They tick the meter, and a stop leaves them undone. So
// every slice starts as zeros, and never holds anything but elements.

// passes returns the cost of that much work on each of n terms, in that many new slices.
func (c *counterOn[E]) passes(n integer.Int, termWork, slices float64) budget.Cost {
	count := n.Float() + 1
	if math.IsInf(count, 1) {
		return budget.Impossible
	}
	return memory.Fresh(slices * count * c.costs.Bytes).Plus(budget.Cost{Work: cost.PolynomialCall + termWork*count})
}

// each calls f on pieces that cover [0, n), on all cores.
func (c *counterOn[E]) each(n int, termWork float64, f func(lo, hi int)) {
	c.p.Do(func(m *budget.Meter) error { return m.Each(n, bulk.WholeVectors(1), termWork, f) })
}

// inOrder calls f on each number of [0, n), ascending.
func (c *counterOn[E]) inOrder(n int, termWork float64, f func(i int)) {
	c.p.Do(func(m *budget.Meter) error {
		return m.EachAlone(n, 1, termWork, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				f(i)
			}
		})
	})
}

// combine joins the values that f gives for pieces that cover [0, n), in any order. It hands f room for a piece.
func (c *counterOn[E]) combine(n uint64, termWork float64, total E, join func(a, b E) E, f func(room []E, first uint64) E) E {
	const round = 1 << 30 // An int holds it.
	var mu sync.Mutex
	for done := uint64(0); done < n && c.err() == nil; done += min(round, n-done) {
		c.each(int(min(round, n-done)), termWork, func(lo, hi int) {
			room := c.r.Borrow(min(hi-lo, longestPiece))
			defer c.r.Return(room)
			for ; lo < hi; lo += longestPiece {
				value := f((*room)[:min(hi-lo, longestPiece)], done+uint64(lo))
				mu.Lock()
				total = join(total, value)
				mu.Unlock()
			}
		})
	}
	return total
}

// longestPiece is the most terms that a method holds at a time, where it needs no table of them all.
const longestPiece = 4 * cost.ElementsInCache

// pieceCost returns that of work on each of n terms that holds a few pieces of them.
func (c *counterOn[E]) pieceCost(n integer.Int, termWork float64) budget.Cost {
	const pieces = 4
	total := c.passes(n, termWork, 0)
	total.Memory = pieces * c.costs.Bytes * min(n.Float(), longestPiece)
	return total
}

// ramp returns start, start + step, …: n numbers.
func (c *counterOn[E]) ramp(start, step, n int) []E {
	return c.p.Ramp(c.r.FromInt64(int64(start)), c.r.FromInt64(int64(step)), n)
}

// alternate negates the terms with an odd index.
func (c *counterOn[E]) alternate(a []E) { c.p.Twist(a, c.r.One, c.r.Neg(c.r.One)) }

// signed returns (-1)ⁿx.
func (c *counterOn[E]) signed(x E, n integer.Int) E {
	if n.IsOdd() {
		return c.r.Neg(x)
	}
	return x
}

// accumulate replaces each term with the sum of it and all those before it.
func (c *counterOn[E]) accumulate(a []E) {
	c.inOrder(len(a)-1, c.costs.Add(), func(i int) { a[i+1] = c.r.Add(a[i+1], a[i]) })
}

func (c *counterOn[E]) sum(a []E) E { return ring.Sum[E](c.r.Scalar, a) }

// antidiagonal returns the sum of a[i]·b[n-i], where both have the terms 0..n.
func (c *counterOn[E]) antidiagonal(a, b []E) E {
	return c.combine(uint64(len(a)), c.costs.Dot+cost.Move, c.r.Zero, c.r.Add, func(backward []E, first uint64) E {
		for i := range backward {
			backward[i] = b[len(b)-1-int(first)-i]
		}
		return c.r.Dot(a[first:][:len(backward)], backward)
	})
}

// rise sets products[i] to that of the i numbers from start on and, unless inverses is nil, inverses[i] to its inverse.
func (c *counterOn[E]) rise(products, inverses []E, start E) {
	c.p.Do(func(m *budget.Meter) error { return c.r.Rising(m, products, inverses, start) })
}

// factorialTable returns 0!, …, n! and their inverses.
func (c *counterOn[E]) factorialTable(n int) (factorials, inverses []E) {
	factorials, inverses = c.p.Zeros(n+1), c.p.Zeros(n+1)
	c.rise(factorials, inverses, c.r.One)
	return factorials, inverses
}

func (c *counterOn[E]) factorialTableCost(n integer.Int) budget.Cost {
	return c.passes(n, c.costs.Running(), 2)
}

// over returns a/b, or stops the work if b is no unit.
func (c *counterOn[E]) over(a, b E) E {
	inverse, err := c.r.Inv(b)
	if err != nil {
		c.stop(err)
		return c.r.Zero
	}
	return c.r.Mul(a, inverse)
}

// integers returns a polynomial with small coefficients.
func (c *counterOn[E]) integers(coefficients ...int64) []E {
	a := make([]E, len(coefficients))
	for i, x := range coefficients {
		a[i] = c.r.FromInt64(x)
	}
	return a
}
