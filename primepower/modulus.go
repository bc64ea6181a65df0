package primepower

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
	"github.com/zmod-go/zmod/ring"
)

// checkWord checks the modulus of a function for words.
func checkWord[T constraints.Integer](p T, e int) error {
	if err := fits(p, e); err != nil {
		return err
	}
	return check(nil, integer.Power{P: integer.Of(p), E: e})
}

// fits returns an error if pᵉ is too large for T. It leaves other faults to check.
func fits[T constraints.Integer](p T, e int) error {
	if p < 2 || e < 0 {
		return nil
	}
	if q, ok := word.Power(uint64(p), e); !ok || !word.Fits[T](q) {
		return fault.New(ring.ErrOverflow, fmt.Sprintf("%d^%d does not fit %T", p, e, p))
	}
	return nil
}

// check returns an error unless q is a power of a prime.
func check(m *budget.Meter, q integer.Power) error {
	if q.E < 0 {
		return fault.New(ring.ErrDomain, fmt.Sprintf("the exponent %d is negative", q.E))
	}
	return factor.RequirePrime(m, q.P)
}

// startBig starts a call of a function for big numbers, and checks its arguments.
func startBig(ctx context.Context, p *big.Int, e int, opts []Option, operands ...*big.Int) (m *budget.Meter, q integer.Power, err error) {
	if err := cmp.Or(fault.Operands(operands...), fault.Operands(p)); err != nil {
		return nil, q, err
	}
	m, q = budget.Start(ctx, budget.Apply(opts)), integer.Power{P: integer.FromBig(p), E: e}
	if err := check(m, q); err != nil {
		return nil, q, err
	}
	// Each prime of ring.Factors must divide p-1, or be p itself, the one prime of the modulus.
	isP := func(supplied *big.Int) bool { return supplied != nil && supplied.Cmp(p) == 0 }
	m.Factors = slices.DeleteFunc(slices.Clone(m.Factors), isP)
	if err := factor.Supplied(m, q.P.Sub(integer.Of(1))); err != nil {
		return nil, q, err
	}
	if size := float64(e) * q.P.Log2(); cost.BigPower(size) > cost.Candidates {
		err = m.Check(budget.Cost{Work: cost.BigPower(size), Memory: size}, func() string { return "computing " + q.String() })
	}
	return m, q, err
}

// A task is a question about roots, orders or logarithms. One with a single operand ignores the second.
type task[R any] func(z *lifting.Residues, m *budget.Meter, a, b integer.Int) (R, error)

// onWords runs a task with the default limits. A refusal names twin, the function that takes options.
func onWords[T constraints.Integer, R any](twin string, ask task[R], a, b, p T, e int) (none R, err error) {
	if err := checkWord(p, e); err != nil {
		return none, err
	}
	m := budget.Borrow(context.Background(), budget.Advise(twin))
	defer m.Return()
	z := lifting.Open(integer.Power{P: integer.Of(p), E: e})
	defer z.Close()
	return ask(z, m, integer.Of(a), integer.Of(b))
}

// onBigs runs a task on numbers of any size.
func onBigs[R any](ctx context.Context, ask task[R], a, b, p *big.Int, e int, opts []Option) (none R, err error) {
	m, q, err := startBig(ctx, p, e, opts, a, b)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return none, err
	}
	z := lifting.Open(q)
	defer z.Close()
	return ask(z, m, integer.FromBig(a), integer.FromBig(b))
}
