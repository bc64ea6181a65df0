package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// BinomialSum returns C(n, 0) + … + C(n, k), the subsets of n things that have at most k.
//
// Let j be the lesser of k and n-k. It costs what a [Factorial] of j does if the modulus has no prime up to j. A smaller
// prime p costs a factorial of p for each digit of j in base p, and a higher power of one costs O(j).
func BinomialSum[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.BinomialSum(integer.Of(n), integer.Of(k)), opts)
}

// BinomialSumBig is [BinomialSum] for numbers of any size. It is 0 for a negative k.
func BinomialSumBig[E any](ctx context.Context, r ring.Ring[E], n, k *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigEntry(sequence.BinomialSum, n, k), opts)
}

// BinomialSums returns [BinomialSum] at n and each k from 0 to n. It costs about what a [Row] does.
func BinomialSums[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.BinomialSums(n), opts)
}
