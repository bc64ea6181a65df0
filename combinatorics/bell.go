package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Bell returns the ways to split a set of n things into nonempty parts.
//
// It costs O(n) if the modulus has no prime up to n. Each prime power pᵉ with a smaller p costs the lesser of
// O(M(n) log n) and O(M(pe) log n), so a modulus whose primes are small takes any n.
func Bell[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Bell(integer.Of(n)), opts)
}

// BellBig is [Bell] for an n of any size.
func BellBig[E any](ctx context.Context, r ring.Ring[E], n *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigTerm(sequence.Bell, n), opts)
}

// BellNumbers returns the [Bell] numbers 0..n. It costs O(M(n)) if the modulus has no prime up to n, and at most
// O(M(n) log n) for any other.
func BellNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.BellNumbers(n), opts)
}
