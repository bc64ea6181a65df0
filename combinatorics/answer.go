package combinatorics

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func start(ctx context.Context, opts []Option) *budget.Meter {
	return budget.Start(ctx, budget.Apply(opts))
}

// answer returns the terms that a question asks for.
func answer[E any](ctx context.Context, r ring.Ring[E], q sequence.Question, opts []Option) ([]E, error) {
	terms, err := sequence.Answer(start(ctx, opts), bulk.Of(r), q)
	return bulk.Slice[E](terms), err
}

// answerOne is answer for a question about one term.
func answerOne[E any](ctx context.Context, r ring.Ring[E], q sequence.Question, opts []Option) (E, error) {
	terms, err := answer(ctx, r, q, opts)
	if err != nil {
		return r.FromUint64(0), err
	}
	return terms[0], nil
}

// bigTerm returns the question for an n that may be nil.
func bigTerm(ask func(n integer.Int) sequence.Question, n *big.Int) sequence.Question {
	if err := fault.Operands(n); err != nil {
		return sequence.Invalid(err)
	}
	return ask(integer.FromBig(n))
}

// bigEntry returns the question for an n and a k that may be nil.
func bigEntry(ask func(n, k integer.Int) sequence.Question, n, k *big.Int) sequence.Question {
	if err := fault.Operands(n, k); err != nil {
		return sequence.Invalid(err)
	}
	return ask(integer.FromBig(n), integer.FromBig(k))
}
