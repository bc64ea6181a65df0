package crt

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/composite"
	"github.com/zmod-go/zmod/internal/modpower/query"
)

// Binomial returns C(n, k) mod m, which is 0 unless 0 ≤ k ≤ n.
//
// For each prime power pᵉ of m it costs at most a polynomial in e, log n and √p,
// and little when min(k, n-k) is small. With the default limits it answers
// whenever min(k, n-k) or every p is below about 10¹⁵, or 10¹⁴ without vector
// kernels.
func Binomial[T constraints.Integer](n, k, m T) (T, error) {
	if err := fault.Modulus(m); err != nil || k < 0 || k > n {
		return 0, err
	}
	x, err := loneBinomial("crt.BinomialBig", uint64(n), uint64(k), uint64(m))
	return T(x), err
}

// Binomials answers many queries modulo one number. Its tables grow as the queries
// repay them, within the memory limit; the work limit is for each query.
//
// It is safe for concurrent use, and builds each table once: a query that needs a
// new table waits while another builds, or until its own context is cancelled.
type Binomials[T constraints.Integer] struct {
	m        uint64
	settings budget.Settings
	modulus  *BigModulus // It is set if these are a Modulus's, whose tables they then share.

	// The engines are set up when the queries have repaid that, or when one needs them.
	queries   atomic.Int32 // It counts the queries that come before the engines.
	setUpOnce sync.Once
	big       *BigBinomials
	words     atomic.Pointer[query.Words] // It is nil until they are set up.
}

// NewBinomials builds no table yet.
func NewBinomials[T constraints.Integer](m T, opts ...Option) (*Binomials[T], error) {
	if err := fault.Modulus(m); err != nil {
		return nil, err
	}
	b := &Binomials[T]{m: uint64(m)}
	budget.ApplyTo(&b.settings, opts)
	if len(b.settings.Factors)+len(b.settings.KnownPrimes) > 0 {
		if err := factor.Supplied(budget.Start(context.Background(), b.settings), integer.Of(m)); err != nil {
			return nil, err
		}
		b.settings.Factors, b.settings.KnownPrimes = nil, nil
	}
	if b.settings.Explain != nil {
		b.engines()
	}
	return b, nil
}

// engines returns the engines of the prime powers, and sets them up at the first call.
func (b *Binomials[T]) engines() *query.Words {
	b.setUpOnce.Do(b.setUp)
	return b.words.Load()
}

func (b *Binomials[T]) setUp() {
	if b.modulus != nil {
		b.big = b.modulus.Binomials()
	} else {
		powers, _ := factor.Append(nil, nil, integer.Of(b.m)) // A word has no error.
		b.big = &BigBinomials{binomials: composite.Factored(word.Big(b.m), powers, b.settings)}
	}
	b.words.Store(b.big.binomials.Words())
}

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n. It allocates only to set itself
// up, once a few queries have repaid that, to weigh or build a table, for work of more
// than a millisecond, or for [ring.Explain].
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

// BinomialVec sets dst[i] = C(n[i], k[i]). It takes any integers, and an entry is 0 unless 0 ≤ k ≤ n.
// It plans once, builds the tables that this batch repays, and answers in vector lanes and on all
// cores. dst may be n or k. It panics if the lengths differ.
//
// The work limit is for each entry. One that is refused is set to 0, the others are still
// answered, and the error is the [*ring.EntryError] of the first. After the context's
// error, dst holds nothing of use.
func (b *Binomials[T]) BinomialVec(ctx context.Context, dst, n, k []T) error {
	return query.BinomialVec(ctx, b.engines(), dst, n, k)
}

// Big returns the same modulus and tables, for an n that does not fit T.
func (b *Binomials[T]) Big() *BigBinomials {
	b.engines()
	return b.big
}

// natural needs k ≤ n.
func (b *Binomials[T]) natural(ctx context.Context, n, k uint64) (T, error) {
	words := b.words.Load()
	if words == nil {
		if b.settings.Explain == nil && b.queries.Add(1) <= cost.QueriesBeforeEngines {
			if x, ok := composite.Small(n, k, b.m, min(cost.Piece, float64(b.settings.Work))); ok {
				return T(x), nil
			}
		}
		words = b.engines()
	}
	x, err := words.Binomial(ctx, n, k)
	return T(x), err
}

// BinomialBig is [Binomial] for numbers of any size.
//
// If m cannot be factored, it still answers when min(k, n-k) is small enough to
// multiply out: by default about 10¹³ for 256 bits, and less for more.
// [ring.KnownPrimes] supplies primes of m.
func BinomialBig(ctx context.Context, n, k, m *big.Int, opts ...Option) (*big.Int, error) {
	b, err := binomialsOfOneCall(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	return b.Binomial(ctx, n, k)
}

// loneBinomial answers one query with the default limits, for k ≤ n. A refusal names twin.
func loneBinomial(twin string, n, k, m uint64) (uint64, error) {
	if x, ok := composite.Small(n, k, m, cost.Piece); ok {
		return x, nil
	}
	b, _ := NewBinomials(m, budget.Advise(twin)) // A positive word has no error.
	return b.engines().Binomial(context.Background(), n, k)
}
