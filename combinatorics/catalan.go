package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Catalan returns C(2n, n)/(n+1), the ways to match n pairs of brackets, also where n+1 is no unit.
//
// It costs what a [Factorial] does if the modulus has no prime up to n+1, and else two binomials for each
// prime power with a smaller prime.
func Catalan[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Catalan(integer.Of(n)), opts)
}

// CatalanNumbers returns the [Catalan] numbers 0..n. It costs O(n), and that again for each prime of the modulus up to n+1.
func CatalanNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.CatalanNumbers(n), opts)
}
