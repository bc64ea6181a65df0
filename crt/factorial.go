package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// Factorial returns n! mod m. A negative n is [ring.ErrDomain]. It is 0 from n = m on, and
// below that it costs what [combinatorics.Factorial] does: about √n products for a large n.
func Factorial[T constraints.Integer](n, m T) (T, error) {
	return fault.Word[T](onWords("crt.FactorialBig", call.factorial, n, 0, m))
}

// FactorialBig is [Factorial] for numbers of any size. An n past a word has an answer
// only if that is 0, and else the error is a [*ring.LimitError].
func FactorialBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.factorial, n, unused, m, opts))
}

func (c call) factorial(n, _ integer.Int) (integer.Int, error) {
	switch {
	case n.IsNegative():
		return zero, fault.NoFactorial(n)
	case !n.Less(c.m):
		return c.vanished(), nil
	case c.m.IsWord() && c.meter.Explain == nil:
		if x, ok := product.SmallFactorial(n.Word(), c.m.Word(), min(cost.Piece, c.meter.Left())); ok {
			return integer.Of(x), nil
		}
	}
	// Factoring a word costs little, and for a long n nothing else can answer.
	if c.m.IsWord() || !n.IsWord() {
		vanishes, err := c.dividesFactorial(n)
		if err != nil {
			return zero, err
		}
		if vanishes {
			return c.vanished(), nil
		}
	}
	if !n.IsWord() {
		return zero, c.meter.Check(budget.Impossible, func() string { return n.String() + "! modulo " + c.m.String() })
	}
	r, _ := ring.NewBig(c.m.View())
	c.meter.Settle()
	x, err := combinatorics.Factorial(c.meter.Context(), r, n.Word(), c.meter.Share())
	return integer.Adopt(x), err
}

// vanished returns a factorial that m divides.
func (c call) vanished() integer.Int {
	if c.meter.Explain != nil {
		c.meter.ExplainModulo(c.m.String(), "0, as that divides the factorial")
	}
	return zero
}

// dividesFactorial reports whether m divides n!, by Legendre's formula.
func (c call) dividesFactorial(n integer.Int) (bool, error) {
	if err := c.factor(); err != nil {
		return false, err
	}
	for _, q := range c.parts {
		missing := integer.Of(q.E)
		for rest := n.Quo(q.P); rest.IsPositive() && missing.IsPositive(); rest = rest.Quo(q.P) {
			missing = missing.Sub(rest)
		}
		if missing.IsPositive() {
			return false, nil
		}
	}
	return true, nil
}
