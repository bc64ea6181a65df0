package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/ring"
)

// Bernoulli returns the Bernoulli number B(n), a fraction, where B(1) = -1/2. If its [BernoulliDenominator] is no
// unit, the error is a [*ring.NoInverseError].
//
// It costs O(M(n)) if the modulus has no prime up to n+1. Each prime power pᵉ with a smaller p costs O(M(pe) log n).
// Modulo a prime p it can also take O(p) steps and almost no memory, for any n.
func Bernoulli[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, sequence.Bernoulli(bulk.Of(r), n), opts)
}

// BernoulliNumbers returns B(0), …, B(n). It costs O(M(n)), and at most O(M(n) log n) for each prime of the modulus up to n+1.
//
// One whose denominator is no unit is set to 0, the others are still answered, and the error is the
// [*ring.EntryError] of the first. With any other error there are no terms.
func BernoulliNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	terms, err := answer(ctx, r, sequence.BernoulliNumbers(n), opts)
	if err != nil {
		return nil, err
	}
	k := bulk.Of(r)
	return terms, sequence.ClearUndefinedBernoulli(k, bulk.View(k, terms))
}

// BernoulliDenominator returns the denominator of B(n) in lowest terms. By von Staudt and Clausen's theorem, that of
// an even n ≥ 2 is the product of the primes p for which p-1 divides n. It factors n.
func BernoulliDenominator(n uint64) *big.Int { return sequence.BernoulliDenominator(n) }
