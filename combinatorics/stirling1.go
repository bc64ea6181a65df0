package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Stirling1 returns the signed Stirling number of the first kind: the coefficient of xᵏ in x(x-1)…(x-n+1). That is
// (-1)ⁿ⁻ᵏ times the permutations of n things with k cycles, and 0 for k > n.
//
// It costs at most a [Stirling1Row], and less if k or n-k is small. A prime power pᵉ of the modulus with p ≤ n costs at most
// about e binomials and O(M(pe) log n), so a modulus whose primes are small takes any n and k.
func Stirling1[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Stirling1(integer.Of(n), integer.Of(k)), opts)
}

// Stirling1Row returns [Stirling1] at n and each k from 0 to n. It costs O(M(n)) if the modulus has no prime up to n/2,
// and O(M(n) log n) for any other.
func Stirling1Row[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.Stirling1Row(n), opts)
}

// Stirling1Column returns [Stirling1] at k and each index from 0 to n. It costs O(M(n)) if the modulus has no prime
// up to n, and O(n·min(k, n-k)) for any other.
func Stirling1Column[E any](ctx context.Context, r ring.Ring[E], n int, k uint64, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.Stirling1Column(n, integer.Of(k)), opts)
}
