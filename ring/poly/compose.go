package poly

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/compose"
	"github.com/zmod-go/zmod/ring"
)

// ComposeSeries returns the first n terms of a(b(x)). If b does not start with 0, every term of the polynomial a counts.
// It needs no division, and costs O(M(n) log n) modulo any number. Like make, it panics if n is negative.
func ComposeSeries[E any](r ring.Ring[E], a, b []E, n int) []E {
	if err := checkCount(n); err != nil {
		panic("poly: " + err.Error())
	}
	if n == 0 {
		return []E{}
	}
	c := start(r)
	defer c.end()
	return out[E](c, compose.Series(c.Ring, c.r, in(c, a), c.head(bulk.View(c.r, b), n), n))
}

// RevertSeries returns the first n terms of the series b with a(b(x)) = x. A constant term of a other than 0 is
// [ring.ErrDomain], and the coefficient of x must be a unit. It divides by nothing else, so n may pass a prime of m.
// It costs O(M(n) log n).
func RevertSeries[E any](r ring.Ring[E], a []E, n int) ([]E, error) {
	return series(r, a, n, metered.revertSeries)
}

func (c metered) revertSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	if err := c.guard(n, func(n float64) float64 { return compose.Scratch(c.Ring, n) }); err != nil {
		return bulk.Vec{}, err
	}
	return compose.Revert(c.Ring, c.r, c.head(a, max(n, 2)), n)
}
