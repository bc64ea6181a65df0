package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Fibonacci returns F(n), where F(0) = 0 and F(1) = 1, in O(log n) products.
func Fibonacci[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("Fibonacci number", integer.Of(n), counter.fibonacci), opts)
}

// FibonacciBig is [Fibonacci] for any n, a negative one too: F(-n) = (-1)ⁿ⁺¹F(n).
func FibonacciBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	q := bigTermOf("Fibonacci number", n, counter.fibonacci)
	q.n = q.n.Abs()
	return answerOne(ctx, r, q, opts)
}

// FibonacciNumbers returns F(0), …, F(n), in O(n).
func FibonacciNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("Fibonacci numbers up to", n, counter.fibonacciNumbers), opts)
}

// fibonacci alone takes a negative n. It doubles by F(2i) = F(i)·(2F(i+1) - F(i)) and F(2i+1) = F(i)² + F(i+1)².
func (c *counterOn[E]) fibonacci(n integer.Int) []method[list] {
	r, bitWork := c.r, 3*c.costs.Mul+4*c.costs.Add()
	return c.singles(method[E]{name: "doubling the index", Cost: budget.Cost{Work: bitWork * float64(n.BitLen())}, run: func() E {
		this, next, size := r.Zero, r.One, n.Abs().View()
		c.inOrder(size.BitLen(), bitWork, func(done int) {
			this, next = r.Mul(this, r.Sub(r.Add(next, next), this)), r.Add(r.Mul(this, this), r.Mul(next, next))
			if size.Bit(size.BitLen()-1-done) == 1 {
				this, next = next, r.Add(this, next)
			}
		})
		if n.IsNegative() {
			return c.signed(this, n.Add(one))
		}
		return this
	}})
}

func (c *counterOn[E]) fibonacciNumbers(n integer.Int) []method[list] {
	return c.lists(method[[]E]{name: "its recurrence, term by term", Cost: c.passes(n, c.costs.Add(), 1), run: func() []E {
		terms := c.p.Padded(c.integers(0, 1), index(n)+1)
		c.inOrder(max(len(terms)-2, 0), c.costs.Add(), func(i int) { terms[i+2] = c.r.Add(terms[i], terms[i+1]) })
		return terms
	}})
}
