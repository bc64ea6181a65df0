package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Stirling2 returns the Stirling number of the second kind: the ways to split a set of n things into k nonempty parts.
//
// It costs O(k) powers if the modulus has no prime up to k, and O(M(k) log n) for any other. It costs less if n-k is
// small. As with [Stirling1], a modulus whose primes are small takes any n and k.
func Stirling2[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Stirling2(integer.Of(n), integer.Of(k)), opts)
}

// Stirling2Row returns [Stirling2] at n and each k from 0 to n. It costs O(M(n)) if the modulus has no prime up to n,
// and O(M(n) log n) for any other.
func Stirling2Row[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.Stirling2Row(n), opts)
}

// Stirling2Column returns [Stirling2] at k and each index from 0 to n. It costs O(M(n)), and a [Stirling1Row] of k.
func Stirling2Column[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.Stirling2Column(n, integer.Of(k)), opts)
}
