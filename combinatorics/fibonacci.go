package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Fibonacci returns F(n), where F(0) = 0 and F(1) = 1, in O(log n) products.
func Fibonacci[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Fibonacci(integer.Of(n)), opts)
}

// FibonacciBig is [Fibonacci] for any n, a negative one too: F(-n) = (-1)ⁿ⁺¹F(n).
func FibonacciBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigTerm(sequence.Fibonacci, n), opts)
}

// FibonacciNumbers returns F(0), …, F(n), in O(n).
func FibonacciNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.FibonacciNumbers(n), opts)
}
