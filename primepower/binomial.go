package primepower

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
	"github.com/zmod-go/zmod/internal/modpower/query"
)

// Binomial returns C(n, k) mod pᵉ, which is 0 unless 0 ≤ k ≤ n. Its cost is at
// most polynomial in e, log n and √p, and small when min(k, n-k) is.
func Binomial[T constraints.Integer](n, k, p T, e int) (T, error) {
	if err := checkWord(p, e); err != nil || k < 0 || k > n {
		return 0, err
	}
	if x, ok := binomial.Small(uint64(n), uint64(k), uint64(p), e, cost.Piece); ok {
		return T(x), nil
	}
	b, err := NewBinomials(p, e, budget.Advise("primepower.BinomialBig"))
	if err != nil {
		return 0, err
	}
	return b.Binomial(n, k)
}

// BinomialBig is [Binomial] for numbers of any size.
func BinomialBig(ctx context.Context, n, k, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	b, err := NewBigBinomials(ctx, p, e, opts...)
	if err != nil {
		return nil, err
	}
	return b.Binomial(ctx, n, k)
}

// Binomials answers many queries modulo one prime power. Its tables grow as the
// queries repay them, within the memory limit; the work limit is for each query.
//
// It is safe for concurrent use, and builds each table once: a query that needs a
// new table waits while another builds, or until its own context is cancelled.
type Binomials[T constraints.Integer] struct {
	words *query.Words
	big   *BigBinomials
}

// NewBinomials builds no table yet, and costs a test of p.
func NewBinomials[T constraints.Integer](p T, e int, opts ...Option) (*Binomials[T], error) {
	if err := fits(p, e); err != nil {
		return nil, err
	}
	b, err := NewBigBinomials(context.Background(), word.Big(p), e, opts...)
	if err != nil {
		return nil, err
	}
	q := b.engine.Modulus().Word()
	words := query.NewWords(q, []query.Engine{b.engine}, []uint64{1 % q}, b.settings)
	return &Binomials[T]{words: words, big: b}, nil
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
	x, err := b.words.Binomial(ctx, uint64(n), uint64(k))
	return T(x), err
}

// BinomialVec sets dst[i] = C(n[i], k[i]). It takes any integers, and an entry is 0 unless 0 ≤ k ≤ n.
// It plans once, builds the tables that this batch repays, and answers in vector lanes and on all
// cores. dst may be n or k. It panics if the lengths differ.
//
// The work limit is for each entry. One that is refused is set to 0, the others are still
// answered, and the error is the [*ring.EntryError] of the first. After the context's
// error, dst holds nothing of use.
func (b *Binomials[T]) BinomialVec(ctx context.Context, dst, n, k []T) error {
	return query.BinomialVec(ctx, b.words, dst, n, k)
}

// FactorialUnit is the function [FactorialUnit], with the shared tables.
func (b *Binomials[T]) FactorialUnit(n T) (T, error) {
	if n >= 0 {
		if x, ok := b.big.engine.BriefFactorialUnit(uint64(n)); ok {
			return T(x), nil
		}
	}
	return fault.Narrow[T](b.big.FactorialUnit(context.Background(), word.Big(n)))
}

// Big returns the same modulus and tables, for an n that does not fit T.
func (b *Binomials[T]) Big() *BigBinomials { return b.big }

// BigBinomials is [Binomials] for numbers of any size.
type BigBinomials struct {
	engine   *binomial.Engine
	settings budget.Settings
}

// NewBigBinomials builds no table yet, and costs a test of p.
func NewBigBinomials(ctx context.Context, p *big.Int, e int, opts ...Option) (*BigBinomials, error) {
	_, q, err := startBig(ctx, p, e, opts)
	if err != nil {
		return nil, err
	}
	s := budget.Apply(opts)
	return &BigBinomials{engine: binomial.NewEngine(q, s), settings: s}, nil
}

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n.
func (b *BigBinomials) Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	if err := fault.Operands(n, k); err != nil {
		return nil, err
	}
	if k.Sign() < 0 || k.Cmp(n) > 0 {
		return new(big.Int), nil
	}
	return b.run(ctx, n, k)
}

// FactorialUnit is the function [FactorialUnitBig], with the shared tables.
func (b *BigBinomials) FactorialUnit(ctx context.Context, n *big.Int) (*big.Int, error) {
	if err := natural(n); err != nil {
		return nil, err
	}
	return b.run(ctx, n, nil)
}

func (b *BigBinomials) run(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	m := budget.Start(ctx, b.settings)
	answers, err := query.Run(m, []query.Engine{b.engine}, n, k)
	if err != nil {
		return nil, err
	}
	m.Finish()
	return answers[0], nil
}

func natural(n *big.Int) error {
	if err := fault.Operands(n); err != nil || n.Sign() >= 0 {
		return err
	}
	return fault.NoFactorial(integer.Adopt(n))
}
