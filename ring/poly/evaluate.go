package poly

import (
	"cmp"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// Eval returns a(x), in O(n).
func Eval[E any](r ring.Ring[E], a []E, x E) E {
	k := bulk.Of(r)
	room, point := k.BorrowRoom(), bulk.Lend(k, x)
	defer k.ReturnRoom(point)
	value := polynomial.EvalTo(k, room, k.Elements(bulk.View(k, a)), k.Canonical(point))
	return bulk.Reclaim[E](k, room, k.AddTo(room, value, k.Zero)) // A sum shares no memory with the ring's 0.
}

// EvalVec returns a(x) for each x. Points may repeat. In zmod's rings, coefficients and points may be negative or
// unreduced. It costs O(M(n) log n).
func EvalVec[E any](r ring.Ring[E], a, xs []E) []E {
	c := start(r)
	defer c.end()
	return out[E](c, c.EvalVec(in(c, a), in(c, xs)))
}

// Interpolate returns the polynomial of length len(xs) that has the value ys[i] at xs[i]. The difference of
// any two points must be a unit, and the error names two where it is not. It panics if the lengths differ.
// It costs O(M(n) log n).
func Interpolate[E any](r ring.Ring[E], xs, ys []E) ([]E, error) {
	fault.SameLength("poly", len(xs), len(ys))
	c := start(r)
	defer c.end()
	result, err := c.Interpolate(in(c, xs), in(c, ys))
	return outOrError[E](c, result, err)
}

// Extrapolate takes the values ys of a polynomial at 0, 1, 2, …, where its degree is below len(ys). It returns
// the n values at c, c+1, c+2, …, for any c. The given points must differ by units, so there can be as many
// as the least prime of m. It costs O(M(len(ys) + n)).
func Extrapolate[E any](r ring.Ring[E], ys []E, c E, n int) ([]E, error) {
	p := start(r)
	defer p.end()
	samples, first := in(p, ys), scalar(p, c)
	scratch := func(n float64) float64 { return polynomial.ExtrapolateScratch(p.Ring, float64(len(ys)), n) }
	if err := cmp.Or(checkCount(n), p.guard(n, scratch)); err != nil {
		return nil, err
	}
	result, err := p.Extrapolate(samples, first, n)
	return outOrError[E](p, result, err)
}
