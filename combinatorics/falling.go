package combinatorics

import (
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Both kinds of Stirling number come from the falling factorial read backward:
//
//	F(n) = (1 - 0x)(1 - 1x)…(1 - (n-1)x)
//
// Its coefficient of xʲ is s(n, n-j), and that of 1/F(k+1) is S(k+j, k).

// falling returns the cheapest method for the coefficients 0..last of F(n).
func (c *counterOn[E]) falling(n, last integer.Int) method[[]E] {
	return cheapest(c.m, c.units, c.fallingMethods(n, last)...)
}

func (c *counterOn[E]) fallingMethods(n, last integer.Int) []method[[]E] {
	byTree := method[[]E]{name: "a product tree", Cost: c.p.TreeCost(n.Float()).Plus(c.passes(n, c.costs.Vec, 2)), run: func() []E {
		return c.p.Reversed(c.p.FromRoots(c.ramp(0, 1, index(n))))
	}}
	methods := []method[[]E]{byTree, c.fallingByDoubling(n, lesser(n, last))}
	for i, x := range methods {
		methods[i] = then(x, c.passes(last, 0, 1), func(f []E) []E { return c.p.Padded(f, index(last)+1) })
	}
	return methods
}

// fallingByDoubling goes from F(a) to F(2a) by a Taylor shift and a product, and keeps the coefficients up to last ≤ n.
//
// The new factors make F(a)(x/(1-ax)) times (1-ax)ᵃ. With the d+1 coefficients that are kept, a shift of them read backward
// gives that but for the factor (1-ax)ᵃ⁻ᵈ, which is 1 until some are dropped.
func (c *counterOn[E]) fallingByDoubling(n, last integer.Int) method[[]E] {
	longest := lesser(last, n.Rsh(1)) // the greatest d
	shift := c.p.MulCost(longest.Float() + 1).Plus(c.passes(longest, c.costs.Running()+4*c.costs.Vec, 4))
	x := method[[]E]{name: "doubling the falling factorial", divisors: bound(longest)}
	if c.isPrimePower() && x.divisors > c.units {
		shift, x.divisors = c.p.TreeCost(longest.Float()+1), 0
	}
	step := shift.Plus(c.p.MulCost(longest.Float() + 1)).Plus(c.passes(longest, 2*c.costs.Vec, 4))
	x.Cost = step.Times(2) // The steps that drop nothing take as long together as the last of them.
	if longest.Less(n.Rsh(1)) {
		step = step.Plus(c.binomials(n, longest).Cost).Plus(c.p.MulCost(longest.Float() + 1))
		x.Cost = x.Then(step.Times(float64(n.BitLen() - longest.BitLen())))
	}
	x.run = func() []E {
		f, a := c.integers(1), zero
		for bit := n.BitLen() - 1; bit >= 0 && c.err() == nil; bit-- {
			f, a = c.doubleFalling(f, a, index(last)), a.Add(a)
			if n.Rsh(bit).IsOdd() {
				f = c.p.MulSeries(f, []E{c.r.One, c.r.FromInt(a.Neg())}, min(len(f), index(last))+1)
				a = a.Add(one)
			}
		}
		return f
	}
	return x
}

// doubleFalling returns the coefficients of F(2a) up to last, given those of F(a).
func (c *counterOn[E]) doubleFalling(f []E, a integer.Int, last int) []E {
	minusA, d := c.r.FromInt(a.Neg()), integer.Of(len(f)-1)
	upper := c.p.Reversed(c.p.Shift(c.p.Reversed(f), minusA))
	if d.Less(a) {
		missing := c.binomials(a.Sub(d), d).run()
		c.p.Twist(missing, c.r.One, minusA)
		upper = c.p.MulSeries(upper, missing, len(f))
	}
	return c.p.MulSeries(f, upper, min(2*len(f)-1, last+1))
}
