package poly

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// Degree returns the index of the last coefficient that is not 0, or -1. So a[:Degree(r, a)+1] is a
// without the zeros at its top.
func Degree[E any](r ring.Ring[E], a []E) int {
	k := bulk.Of(r)
	return polynomial.Degree(k, bulk.View(k, a))
}

// Add returns a + b, as long as the longer of them.
func Add[E any](r ring.Ring[E], a, b []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.Add(in(c, a), in(c, b)))
}

// Sub returns a - b, as long as the longer of them.
func Sub[E any](r ring.Ring[E], a, b []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.Sub(in(c, a), in(c, b)))
}

// Mul returns ab, of length len(a)+len(b)-1, or empty if either is. With k terms in the shorter and n in
// the longer, it costs O(n log k). Passing one slice twice saves a third of that.
func Mul[E any](r ring.Ring[E], a, b []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.Mul(in(c, a), in(c, b)))
}

// Product returns the product of the factors, with the length that [Mul] would give it, and 1 if there
// are none. For k factors and n terms in all, it costs O(M(n) log k).
func Product[E any](r ring.Ring[E], factors [][]E) []E {
	c := start(r)
	defer c.end()
	operands := make([]bulk.Vec, len(factors))
	for i, factor := range factors {
		operands[i] = in(c, factor)
	}
	if len(operands) == 1 {
		return outCopy[E](c, operands[0])
	}
	return out[E](c, c.Product(operands))
}

// FromRoots returns the product of x - xs[i], of length len(xs)+1, in O(M(n) log n).
func FromRoots[E any](r ring.Ring[E], xs []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.FromRoots(in(c, xs)))
}

// DivMod returns q and rem with a = qb + rem, where rem has a lower degree than b. Neither has zeros at
// its top. The leading coefficient of b must be a unit, so b must not be 0. It costs O(M(n)), or O(kn) if b has
// only k terms that are not 0, as xᵈ - 1 and x - z have.
func DivMod[E any](r ring.Ring[E], a, b []E) (q, rem []E, err error) {
	c := start(r)
	defer c.end()
	quotient, remainder, err := c.DivMod(in(c, a), in(c, b))
	if err != nil {
		return nil, nil, err
	}
	if quotient.Len() == 0 { // The remainder is then a itself.
		return []E{}, outCopy[E](c, remainder), nil
	}
	return out[E](c, quotient), out[E](c, remainder), nil
}

// Derivative returns the derivative of a, which is one shorter unless a is empty.
func Derivative[E any](r ring.Ring[E], a []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.Derivative(in(c, a)))
}

// Integral returns the integral of a that starts with 0, which is one longer. It divides a[i] by i+1,
// which must be a unit unless a[i] is 0. It costs O(n).
func Integral[E any](r ring.Ring[E], a []E) ([]E, error) {
	c := start(r)
	defer c.end()
	inverses, err := ring.Inverses(r, len(a))
	if err != nil {
		return nil, err
	}
	integral := bulk.View(c.r, inverses)
	return outOrError[E](c, integral, c.Integrate(integral.From(1), in(c, a)))
}

// Shift returns a(x+c), which is as long as a. It costs O(M(n)) if n is at most the least prime of m, and
// else O(M(n) log n).
func Shift[E any](r ring.Ring[E], a []E, c E) []E {
	p := start(r)
	defer p.end()
	return out[E](p, p.Shift(in(p, a), scalar(p, c)))
}
