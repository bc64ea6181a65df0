package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Derangement returns how many permutations of n things leave none in its place.
//
// For each prime power pᵉ of the modulus it takes min(n, pe) steps of a recurrence, and many steps cost about
// their square root, as in [Term].
func Derangement[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Derangement(integer.Of(n)), opts)
}

// DerangementBig is [Derangement] for an n of any size.
func DerangementBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigTerm(sequence.Derangement, n), opts)
}

// DerangementNumbers returns the [Derangement] numbers 0..n, in O(n).
func DerangementNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.DerangementNumbers(n), opts)
}
