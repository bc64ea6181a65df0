package sequence

import (
	"math"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
)

// The passes over long slices that the sequences share. They tick the meter, and a stop leaves them undone. So
// every slice starts as zeros, and never holds anything but elements.

// passes returns the cost of that much work on each of n terms, in that many new slices.
func (c *counter) passes(n integer.Int, termWork, slices float64) budget.Cost {
	count := n.Float() + 1
	if math.IsInf(count, 1) {
		return budget.Impossible
	}
	return memory.Fresh(slices * count * c.costs.Bytes).Plus(budget.Cost{Work: cost.PolynomialCall + termWork*count})
}

// inOrder calls f on each number of [0, n), ascending.
func (c *counter) inOrder(n int, termWork float64, f func(i int)) {
	c.inPieces(n, termWork, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			f(i)
		}
	})
}

// inPieces calls f on pieces that cover [0, n), ascending.
func (c *counter) inPieces(n int, termWork float64, f func(lo, hi int)) {
	c.p.Do(func(m *budget.Meter) error { return m.EachAlone(n, 1, termWork, f) })
}

// combine joins the values that f gives for pieces that cover [0, n), in any order. It hands f room for a piece.
func (c *counter) combine(n uint64, termWork float64, total bulk.Elem, join func(a, b bulk.Elem) bulk.Elem, f func(room bulk.Vec, first uint64) bulk.Elem) bulk.Elem {
	const round = 1 << 30 // An int holds it.
	var mu sync.Mutex
	for done := uint64(0); done < n && c.err() == nil; done += min(round, n-done) {
		c.p.Each(int(min(round, n-done)), termWork, func(lo, hi int) {
			room := c.r.Borrow(min(hi-lo, longestPiece))
			defer c.r.Return(room)
			for ; lo < hi; lo += longestPiece {
				value := f(room.To(min(hi-lo, longestPiece)), done+uint64(lo))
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

// pieceCost returns the cost of that much work on each of n terms, for a method that holds only a few pieces at a time.
func (c *counter) pieceCost(n integer.Int, termWork float64) budget.Cost {
	const pieces = 4
	total := c.passes(n, termWork, 0)
	total.Memory = pieces * c.costs.Bytes * min(n.Float(), longestPiece)
	return total
}

// ramp returns start, start + step, …: n numbers.
func (c *counter) ramp(start, step, n int) bulk.Vec {
	return c.p.Ramp(c.r.FromInt64(int64(start)), c.r.FromInt64(int64(step)), n)
}

// ones returns n copies of 1.
func (c *counter) ones(n int) bulk.Vec {
	a := c.r.New(n)
	a.Fill(c.r.One)
	return a
}

// alternate negates the terms with an odd index.
func (c *counter) alternate(a bulk.Vec) { c.p.Twist(a, c.r.One, c.r.Neg(c.r.One)) }

// signed returns (-1)ⁿx.
func (c *counter) signed(x bulk.Elem, n integer.Int) bulk.Elem {
	if n.IsOdd() {
		return c.r.Neg(x)
	}
	return x
}

// accumulate replaces each term with the sum of it and all those before it.
func (c *counter) accumulate(a bulk.Vec) {
	c.inPieces(a.Len()-1, c.costs.Add(), func(lo, hi int) { c.r.SumUp(a.Slice(lo, hi+1)) })
}

func (c *counter) sum(a bulk.Vec) bulk.Elem { return c.r.SumTo(bulk.Elem{}, a) }

// antidiagonal returns the sum of a[i]·b[n-i], where both have the terms 0..n.
func (c *counter) antidiagonal(a, b bulk.Vec) bulk.Elem {
	return c.combine(uint64(a.Len()), c.costs.Dot+cost.Move, c.r.Zero, c.r.Add, func(backward bulk.Vec, first uint64) bulk.Elem {
		end := b.Len() - int(first)
		opaque.CopyReversed(backward, b.Slice(end-backward.Len(), end))
		return c.r.Dot(a.Part(int(first), backward.Len()), backward)
	})
}

// rise sets products[i] to that of the i numbers from start on and, unless inverses is nil, inverses[i] to its inverse.
func (c *counter) rise(products, inverses bulk.Vec, start bulk.Elem) {
	c.p.Do(func(m *budget.Meter) error { return c.r.Rising(m, products, inverses, start) })
}

// factorialTable returns 0!, …, n! and their inverses.
func (c *counter) factorialTable(n int) (factorials, inverses bulk.Vec) {
	factorials, inverses = c.p.Zeros(n+1), c.p.Zeros(n+1)
	c.rise(factorials, inverses, c.r.One)
	return factorials, inverses
}

func (c *counter) factorialTableCost(n integer.Int) budget.Cost {
	return c.passes(n, c.costs.Running(), 2)
}

// over returns a/b, or stops the work if b is no unit.
func (c *counter) over(a, b bulk.Elem) bulk.Elem {
	inverse, err := c.r.Inv(b)
	if err != nil {
		c.stop(err)
		return c.r.Zero
	}
	return c.r.Mul(a, inverse)
}

// integers returns a polynomial with small coefficients.
func (c *counter) integers(coefficients ...int64) bulk.Vec {
	a := c.r.New(len(coefficients))
	for i, x := range coefficients {
		a.Set(i, c.r.FromInt64(x))
	}
	return a
}
