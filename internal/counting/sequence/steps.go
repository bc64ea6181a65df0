package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// mostInState is the most elements that a recurrence keeps, for its steps to be multiplied as matrices.
const mostInState = 256

// isWorthMatrices reports whether n steps on a state of that size repay weighing their matrices.
func isWorthMatrices(size, n integer.Int) bool {
	return size.Cmp(integer.Of(mostInState)) <= 0 && size.Mul(size).Less(n)
}

// walk returns the method that takes a state through the steps 0, …, n-1 of a recurrence. Each multiplies it by a
// matrix of polynomials in the number of the step, so the steps repeat after m of them.
func (c *counter) walk(rows [][]bulk.Vec, state bulk.Vec, n integer.Int) planner.Method[bulk.Vec] {
	steps, period := product.NewSteps(c.r, rows), c.modulus
	if steps.AreConstant() {
		period = one
	}
	periods, rest := n.Quo(period), n.Mod(period)
	head := c.multiplySteps(steps, zero, rest)
	if periods.Is(0) {
		return planner.Then(head, free, func(all product.Matrix) bulk.Vec { return steps.Apply(all, state) })
	}
	tail := c.multiplySteps(steps, rest, period.Sub(rest))
	return planner.Method[bulk.Vec]{
		Name:     "a power of one period of its recurrence",
		Cost:     head.Then(tail.Cost).Plus(budget.Cost{Work: steps.PowWork(periods.BitLen())}),
		Divisors: max(head.Divisors, tail.Divisors),
		Run: func() bulk.Vec {
			start := head.Run()
			all := steps.Mul(tail.Run(), start)
			c.p.Do(func(m *budget.Meter) (err error) {
				all, err = steps.Pow(m, all, periods)
				return err
			})
			return steps.Apply(start, steps.Apply(all, state))
		},
	}
}

// multiplySteps returns the method for the product of n steps, from number first on.
func (c *counter) multiplySteps(steps *product.Steps, first, n integer.Int) planner.Method[product.Matrix] {
	if !n.IsWord() {
		return planner.Method[product.Matrix]{Cost: budget.Impossible}
	}
	plan := steps.Choose(n.Word(), c.units, c.m.Room())
	x := planner.Method[product.Matrix]{Name: "its recurrence, in lanes", Cost: plan.Cost, Divisors: steps.Units(plan, n.Word())}
	if plan.Stride > 0 {
		x.Name = "its recurrence, by shifting sample points"
	}
	x.Run = func() product.Matrix {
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
