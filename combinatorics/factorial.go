package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/ring"
)

// Factorial returns n! for any modulus, with no table. The errors are
// [*ring.LimitError], those of [ring.KnownPrimes], and the context's error.
//
// It takes O(√n log n) products in O(√n) memory, until the transforms or the memory
// limit run out: near n = 10¹⁴ for a word, and sooner for a longer modulus. From
// there its time is O(n). It is O(n) from the start for a modulus of more than about
// 1,400 bits, or with a higher power of a small prime than n! has. Modulo a prime p
// that fits a word, n near p costs what p-n does.
func Factorial[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return Falling(ctx, r, r.FromUint64(n), n, opts...)
}

// Factorials returns 0!, …, n!, in O(n) for any modulus.
func Factorials[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, sequence.Factorials(n), opts)
}

// Falling returns n(n-1)…(n-k+1), with the cost and errors of [Factorial] of k. If n is not an integer, as in a ring
// F_p[i] of your own, it takes min(k, m) products.
func Falling[E any](ctx context.Context, r ring.Ring[E], n E, k uint64, opts ...Option) (E, error) {
	if of := bulk.Of(r); !of.HasOnlyIntegers() && !of.IsInteger(bulk.Wrap(of, n)) {
		return answerOne(ctx, r, sequence.FallingOfNonInteger(bulk.Wrap(of, n), k), opts)
	}
	x, err := factorial.Falling(start(ctx, opts), r.Modulus(), r.ToBig(n), k)
	if err != nil {
		return r.FromUint64(0), err
	}
	return r.FromBig(x), nil
}
