package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Both kinds of Stirling number come from the falling factorial read backward:
//
//	F(n) = (1 - 0x)(1 - 1x)…(1 - (n-1)x)
//
// Its coefficient of xʲ is s(n, n-j), and the coefficient of xʲ in 1/F(k+1) is S(k+j, k).

// falling returns the cheapest method for the coefficients 0..last of F(n).
func (c *counter) falling(n, last integer.Int) planner.Method[bulk.Vec] {
	return planner.Cheapest(c.m, c.units, c.fallingMethods(n, last)...)
}

func (c *counter) fallingMethods(n, last integer.Int) []planner.Method[bulk.Vec] {
	byTree := planner.Method[bulk.Vec]{Name: "a product tree", Cost: c.p.TreeCost(n.Float()).Plus(c.passes(n, c.costs.Vec, 2)), Run: func() bulk.Vec {
		return c.p.Reversed(c.p.FromRoots(c.ramp(0, 1, index(n))))
	}}
	methods := []planner.Method[bulk.Vec]{byTree, c.fallingByDoubling(n, lesser(n, last))}
	for i, x := range methods {
		methods[i] = planner.Then(x, c.passes(last, 0, 1), func(f bulk.Vec) bulk.Vec { return c.p.Padded(f, index(last)+1) })
	}
	return methods
}

// fallingByDoubling goes from F(a) to F(2a) by a Taylor shift and a product, and keeps the coefficients up to last ≤ n.
//
// The new factors make F(a)(x/(1-ax)) times (1-ax)ᵃ. Reversing the d+1 coefficients that are kept, shifting by -a
// and reversing again gives that product without the factor (1-ax)ᵃ⁻ᵈ. That factor is 1 until some coefficients are
// dropped.
func (c *counter) fallingByDoubling(n, last integer.Int) planner.Method[bulk.Vec] {
	longest := lesser(last, n.Rsh(1)) // the greatest d
	shift := c.p.MulCost(longest.Float() + 1).Plus(c.passes(longest, c.costs.Running()+4*c.costs.Vec, 4))
	x := planner.Method[bulk.Vec]{Name: "doubling the falling factorial", Divisors: bound(longest)}
	if c.isPrimePower() && x.Divisors > c.units {
		shift, x.Divisors = c.p.TreeCost(longest.Float()+1), 0
	}
	step := shift.Plus(c.p.MulCost(longest.Float() + 1)).Plus(c.passes(longest, 2*c.costs.Vec, 4))
	x.Cost = step.Times(2) // The lengths double, so all the steps that drop nothing take about twice as long as the last.
	if longest.Less(n.Rsh(1)) {
		step = step.Plus(c.binomials(n, longest).Cost).Plus(c.p.MulCost(longest.Float() + 1))
		x.Cost = x.Then(step.Times(float64(n.BitLen() - longest.BitLen())))
	}
	x.Run = func() bulk.Vec {
		f, a := c.integers(1), zero
		for bit := n.BitLen() - 1; bit >= 0 && c.err() == nil; bit-- {
			f, a = c.doubleFalling(f, a, index(last)), a.Add(a)
			if n.Rsh(bit).IsOdd() {
				f = c.p.MulSeries(f, c.r.VecOf(c.r.One, c.r.FromInt(a.Neg())), min(f.Len(), index(last))+1)
				a = a.Add(one)
			}
		}
		return f
	}
	return x
}

// doubleFalling returns the coefficients of F(2a) up to last, given those of F(a).
func (c *counter) doubleFalling(f bulk.Vec, a integer.Int, last int) bulk.Vec {
	minusA, d := c.r.FromInt(a.Neg()), integer.Of(f.Len()-1)
	upper := c.p.Reversed(c.p.Shift(c.p.Reversed(f), minusA))
	if d.Less(a) {
		missing := c.binomials(a.Sub(d), d).Run()
		c.p.Twist(missing, c.r.One, minusA)
		upper = c.p.MulSeries(upper, missing, f.Len())
	}
	return c.p.MulSeries(f, upper, min(2*f.Len()-1, last+1))
}
