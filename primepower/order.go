package primepower

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/lifting"
)

// Order returns the least n ≥ 1 with aⁿ ≡ 1 (mod pᵉ), or [ring.ErrNoSolution] for
// a non-unit. It costs a field.Order, and one power to lift the exponent.
func Order[T constraints.Integer](a, p T, e int) (T, error) {
	return fault.Word[T](onWords("primepower.OrderBig", orderTask, a, a, p, e))
}

// OrderBig is [Order] for numbers of any size.
func OrderBig(ctx context.Context, a, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, orderTask, a, a, p, e, opts))
}

func orderTask(z *lifting.Residues, m *budget.Meter, a, _ integer.Int) (integer.Int, error) {
	return z.Order(m, a)
}
