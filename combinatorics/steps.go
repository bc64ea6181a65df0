package combinatorics

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
)

// mostInState is the most elements that a recurrence keeps, for its steps to be multiplied as matrices.
const mostInState = 256

// isWorthMatrices reports whether n steps on a state of that size repay weighing their matrices.
func isWorthMatrices(size, n integer.Int) bool {
	return size.Cmp(integer.Of(mostInState)) <= 0 && size.Mul(size).Less(n)
}

// walk returns the method that takes a state through the steps 0, …, n-1 of a recurrence. Each multiplies it by a
// matrix of polynomials in the number of the step, so the steps repeat after m of them.
func (c *counterOn[E]) walk(rows [][][]E, state []E, n integer.Int) method[[]E] {
	steps, period := product.NewSteps(c.r, rows), c.modulus
	if steps.AreConstant() {
		period = one
	}
	periods, rest := n.Quo(period), n.Mod(period)
	head := c.multiplySteps(steps, zero, rest)
	if periods.Is(0) {
		return then(head, free, func(all product.Matrix[E]) []E { return steps.Apply(all, state) })
	}
	tail := c.multiplySteps(steps, rest, period.Sub(rest))
	return method[[]E]{
		name:     "a power of one period of its recurrence",
		Cost:     head.Then(tail.Cost).Plus(budget.Cost{Work: steps.PowWork(periods.BitLen())}),
		divisors: max(head.divisors, tail.divisors),
		run: func() []E {
			start := head.run()
			all := steps.Mul(tail.run(), start)
			c.p.Do(func(m *budget.Meter) (err error) {
				all, err = steps.Pow(m, all, periods)
				return err
			})
			return steps.Apply(start, steps.Apply(all, state))
		},
	}
}

// multiplySteps returns the method for the product of n steps, from number first on.
func (c *counterOn[E]) multiplySteps(steps *product.Steps[E], first, n integer.Int) method[product.Matrix[E]] {
	if !n.IsWord() {
		return method[product.Matrix[E]]{Cost: budget.Impossible}
	}
	plan := steps.Choose(n.Word(), c.units, c.m.Room())
	x := method[product.Matrix[E]]{name: "its recurrence, in lanes", Cost: plan.Cost, divisors: steps.Units(plan, n.Word())}
	if plan.Stride > 0 {
		x.name = "its recurrence, by shifting sample points"
	}
	x.run = func() product.Matrix[E] {
		all := steps.Identity()
		c.p.Do(func(m *budget.Meter) error {
			found, err := steps.Product(m, c.r.FromInt(first), n.Word(), plan)
			if err == nil {
				all = found
			}
			return err
		})
		return all
	}
	return x
}
