package crt

import (
	"cmp"
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/factored"
)

// A task is one of this package's questions. One with fewer than two operands ignores the rest.
type task[R any] func(c factored.Metered, a, b integer.Int) (R, error)

// onWords runs a task with the default limits. A refusal names twin, the function that takes options.
func onWords[T constraints.Integer, R any](twin string, ask task[R], a, b, m T) (none R, err error) {
	if err := fault.Modulus(m); err != nil {
		return none, err
	}
	modulus, meter := factored.Borrow(integer.Of(m)), budget.Borrow(context.Background(), budget.Advise(twin))
	defer modulus.Return()
	defer meter.Return()
	return ask(modulus.On(meter), integer.Of(a), integer.Of(b))
}

// onBigs runs a task on numbers of any size.
func onBigs[R any](ctx context.Context, ask task[R], a, b, m *big.Int, opts []Option) (none R, err error) {
	if err := fault.BigModulus(m, a, b); err != nil {
		return none, err
	}
	modulus, meter := factored.Borrow(integer.FromBig(m)), budget.Start(ctx, budget.Apply(opts))
	defer modulus.Return()
	if err := cmp.Or(factor.Supplied(meter, modulus.Value()), ctx.Err()); err != nil {
		return none, err
	}
	return ask(modulus.On(meter), integer.FromBig(a), integer.FromBig(b))
}

// unused stands for an operand that a task ignores.
var unused = integer.One
