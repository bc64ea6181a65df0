package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// goldenBits is the binary logarithm of the golden ratio, rounded up.
const goldenBits = 0.695

// Fibonacci asks for Fibonacci number n, which may be negative.
func Fibonacci(n integer.Int) Question {
	q := termOf("Fibonacci number", n, (*counter).fibonacci)
	q.n, q.isDirect = n.Abs(), true
	return q
}

// FibonacciNumbers asks for the Fibonacci numbers up to n.
func FibonacciNumbers(n int) Question {
	return termsOf("Fibonacci numbers up to", n, (*counter).fibonacciNumbers).ofLength(float64(n) * goldenBits)
}

// fibonacci alone takes a negative n. It doubles by F(2i) = F(i)·(2F(i+1) - F(i)) and F(2i+1) = F(i)² + F(i+1)².
func (c *counter) fibonacci(n integer.Int) []planner.Method[bulk.Vec] {
	r, costs := c.r, c.costs
	if length := n.Abs().Float() * goldenBits; costs.Boxed && length < float64(costs.Bits) {
		costs = cost.Big(int(length)) // No number grows as long as the modulus.
	}
	bitWork := 3*costs.Mul + 4*costs.Add()
	return c.singles(planner.Method[bulk.Elem]{Name: "doubling the index", Cost: budget.Cost{Work: bitWork * float64(n.BitLen())}, Run: func() bulk.Elem {
		this, next, spare, size := r.Copy(r.Zero), r.Copy(r.One), r.Copy(r.Zero), n.Abs().View()
		c.inOrder(size.BitLen(), bitWork, func(done int) {
			doubled := r.AddTo(spare, next, next)
			doubled = r.SubTo(doubled, doubled, this)
			doubled = r.MulTo(doubled, doubled, this)
			next = r.AddTo(next, r.MulTo(this, this, this), r.MulTo(next, next, next))
			this, spare = doubled, this
			if size.Bit(size.BitLen()-1-done) == 1 {
				this, next = next, r.AddTo(this, this, next)
			}
		})
		if n.IsNegative() {
			return c.signed(this, n.Add(one))
		}
		return this
	}})
}

func (c *counter) fibonacciNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(planner.Method[bulk.Vec]{Name: "its recurrence, term by term", Cost: c.passes(n, c.costs.Add(), 1), Run: func() bulk.Vec {
		terms := c.p.Padded(c.integers(0, 1), index(n)+1)
		c.inPieces(max(terms.Len()-2, 0), c.costs.Add(), func(lo, hi int) { c.extendFibonacci(terms, lo+2, hi+2) })
		return terms
	}})
}

// extendFibonacci finds the terms from lo to hi. On words it is faster to find many at once from the first terms,
// by F(a+i) = F(a)·F(i+1) + F(a-1)·F(i).
func (c *counter) extendFibonacci(terms bulk.Vec, lo, hi int) {
	const leastAtOnce = 32
	r := c.r
	for ; lo < hi && (r.Plain() == nil || lo <= leastAtOnce); lo++ {
		r.AddAt(terms, lo, terms.Peek(lo-1), terms.Peek(lo-2))
	}
	space := r.Borrow(min(hi-lo, cost.ElementsInCache))
	defer r.Return(space)
	for lo < hi {
		a, count := lo-1, min(hi-lo, lo-2, space.Len())
		next := terms.Part(lo, count) // These are the terms for i from 1 on.
		r.ScaleVec(next, terms.From(2), terms.Peek(a))
		r.ScaleVec(space.To(count), terms.From(1), terms.Peek(a-1))
		r.AddVec(next, next, space.Vec)
		lo += count
	}
}
