package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/query"
)

// Binomial returns C(n, k) mod m, which is 0 unless 0 ≤ k ≤ n.
//
// For each prime power pᵉ of m it costs at most a polynomial in e, log n and √p,
// and little when min(k, n-k) is small. With the default limits it answers
// whenever min(k, n-k) or every p is below about 10¹⁵, or 10¹⁴ without vector
// kernels.
func Binomial[T constraints.Integer](n, k, m T) (T, error) {
	b, err := NewBinomials(m, budget.Advise("crt.BinomialBig"))
	if err != nil {
		return 0, err
	}
	return b.Binomial(n, k)
}

// Binomials answers many queries modulo one number. Its tables grow as the queries
// repay them, within the memory limit; the work limit is for each query.
//
// It is safe for concurrent use, and builds each table once: a query that needs a
// new table waits while another builds, or until its own context is cancelled.
type Binomials[T constraints.Integer] struct {
	words *query.Words
	big   *BigBinomials
}

// NewBinomials factors m, and builds no table yet.
func NewBinomials[T constraints.Integer](m T, opts ...Option) (*Binomials[T], error) {
	all, err := NewBigBinomials(context.Background(), word.Big(m), opts...)
	if err != nil {
		return nil, err
	}
	parts := all.parts.Load() // a word is always factored in full
	weights := make([]uint64, len(parts.weights))
	for i, w := range parts.weights {
		weights[i] = w.Uint64()
	}
	return &Binomials[T]{words: query.NewWords(uint64(m), parts.engines, weights, all.settings), big: all}, nil
}

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n. After the first few
// queries it allocates only to weigh or build a table, for work of more than a millisecond,
// or for [ring.Explain].
func (b *Binomials[T]) Binomial(n, k T) (T, error) {
	return b.BinomialContext(context.Background(), n, k)
}

// BinomialContext is Binomial with a context, which stops long work.
func (b *Binomials[T]) BinomialContext(ctx context.Context, n, k T) (T, error) {
	if k < 0 || k > n {
		return 0, nil
	}
	return b.natural(ctx, uint64(n), uint64(k))
}

// BinomialVec sets dst[i] = C(n[i], k[i]). It plans once, builds the tables that this batch
// repays, and answers in vector lanes and on all cores. dst may be n or k. It panics if
// the lengths differ.
//
// The work limit is for each entry. One that is refused is set to 0, the others are still
// answered, and the error is the [*ring.EntryError] of the first. After the context's
// error, dst holds nothing of use.
func (b *Binomials[T]) BinomialVec(ctx context.Context, dst, n, k []T) error {
	return query.BinomialVec(ctx, b.words, dst, n, k)
}

// Big returns the same modulus and tables, for an n that does not fit T.
func (b *Binomials[T]) Big() *BigBinomials { return b.big }

// natural needs k ≤ n.
func (b *Binomials[T]) natural(ctx context.Context, n, k uint64) (T, error) {
	x, err := b.words.Binomial(ctx, n, k)
	return T(x), err
}

// BinomialBig is [Binomial] for numbers of any size.
//
// If m cannot be factored, it still answers when min(k, n-k) is small enough to
// multiply out: by default about 10¹³ for 256 bits, and less for more.
// [ring.Factors] supplies known primes of m.
func BinomialBig(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	b, err := NewBigBinomials(ctx, m, opts...)
	if err != nil {
		return nil, err
	}
	return b.Binomial(ctx, n, k)
}
