package factored

import (
	"errors"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Factorial returns n!.
func (c Metered) Factorial(n, _ integer.Int) (integer.Int, error) {
	switch {
	case n.IsNegative():
		return zero, fault.NoFactorial(n)
	case !n.Less(c.m):
		return c.vanished(), nil
	case c.tables != nil && n.IsWord() && !factorial.IsLong(c.m):
		c.meter.Settle()
		if x, err := c.tables().Factorial(c.meter, n.Word()); !errors.Is(err, budget.ErrLimit) {
			return x, err
		}
		c.meter.Renew() // One product modulo all the primes may yet fit the limits.
	case c.m.IsWord() && c.meter.Explain == nil:
		if x, ok := factorial.Small(n.Word(), c.m.Word(), min(cost.Piece, c.meter.Left())); ok {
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
	c.meter.Settle()
	x, err := factorial.Of(c.meter, c.m.View(), n.Word())
	if err != nil {
		return zero, err
	}
	return integer.Adopt(x), nil
}

// vanished returns a factorial that m divides.
func (c Metered) vanished() integer.Int {
	if c.meter.Explain != nil {
		c.meter.ExplainModulo(c.m.String(), "0, as that divides the factorial")
	}
	return zero
}

// dividesFactorial reports whether m divides n!, by Legendre's formula.
func (c Metered) dividesFactorial(n integer.Int) (bool, error) {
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
