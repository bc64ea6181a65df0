package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// PowerSum returns 1ᵏ + … + nᵏ.
//
// It costs O(min(n, k)) if the modulus has no prime up to k+1. Each prime power pᵉ with a smaller p costs the least of
// n powers, pᵉ powers, and min(k, pe)² sums.
func PowerSum[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.PowerSum(integer.Of(n), integer.Of(k)), opts)
}

// PowerSumBig is [PowerSum] for numbers of any size. A negative k is [ring.ErrDomain].
func PowerSumBig[E any](ctx context.Context, r ring.Ring[E], n, k *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigEntry(sequence.PowerSum, n, k), opts)
}

// PowerSums returns [PowerSum] at k and each index from 0 to n. It costs O(n), and a power for each prime up to n.
func PowerSums[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.PowerSums(n, integer.Of(k)), opts)
}
