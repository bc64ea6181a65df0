package poly

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// series checks a count of terms, and calls f on the series a unless that count is 0.
func series[E any](r ring.Ring[E], a []E, n int, f func(c metered, a bulk.Vec, n int) (bulk.Vec, error)) ([]E, error) {
	c := start(r)
	defer c.end()
	if err := checkCount(n); err != nil || n == 0 {
		return outOrError[E](c, bulk.Vec{}, err)
	}
	result, err := f(c, bulk.View(c.r, a), n)
	return outOrError[E](c, result, err)
}

// head returns as many of the first n terms as a has, as elements of the ring, without zeros at the top.
func (c metered) head(a bulk.Vec, n int) bulk.Vec { return c.Trim(c.admitted(a.To(min(n, a.Len())))) }

// guardDividing is guard for a series that divides by the numbers below n. For a long series it first makes sure
// that those numbers are units. Trying them all is affordable only if n fits the memory, so it tries the small ones
// before the guard, and the others after it.
func (c metered) guardDividing(n int, scratch func(n float64) float64) error {
	if n <= cost.LeastPrechecked {
		return c.guard(n, scratch)
	}
	modulus := c.r.Modulus()
	prime := factor.Least(modulus, cost.LeastPrechecked)
	if prime == 0 {
		if err := c.guard(n, scratch); err != nil {
			return err
		}
		prime = factor.Least(modulus, uint64(n-1))
	}
	if prime != 0 {
		return polynomial.NoDivision(c.Ring, n, prime)
	}
	return nil
}

// checkStart returns an error unless the constant term of a is the one that a function needs.
func (c metered) checkStart(a bulk.Vec, want bulk.Elem, function string) error {
	if got := c.Padded(a, 1).At(0); !c.r.Equal(got, want) {
		return fault.New(ring.ErrDomain, fmt.Sprintf("%s needs a series that starts with %v, not %v", function, c.r.Describe(want), c.r.Describe(got)))
	}
	return nil
}

// InvSeries returns the first n terms of 1/a. The constant term of a must be a unit. It costs O(M(n)).
func InvSeries[E any](r ring.Ring[E], a []E, n int) ([]E, error) {
	return series(r, a, n, metered.invSeries)
}

func (c metered) invSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	a = c.head(a, n)
	scratch := func(n float64) float64 { return polynomial.InvScratch(c.Ring, float64(a.Len()), n, c.meter.Cores()) }
	if err := c.guard(n, scratch); err != nil {
		return bulk.Vec{}, err
	}
	return c.InvSeries(a, n)
}

// LogSeries returns the first n terms of log a. A constant term other than 1 is [ring.ErrDomain]. It divides
// by the numbers below n, so n can be at most the least prime of m. It costs O(M(n)).
func LogSeries[E any](r ring.Ring[E], a []E, n int) ([]E, error) {
	return series(r, a, n, metered.logSeries)
}

func (c metered) logSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	if err := c.checkStart(a, c.r.One, "a logarithm"); err != nil {
		return bulk.Vec{}, err
	}
	a = c.head(a, n)
	scratch := func(n float64) float64 { return polynomial.LogScratch(c.Ring, float64(a.Len()), n) }
	if err := c.guardDividing(n, scratch); err != nil {
		return bulk.Vec{}, err
	}
	return c.LogSeries(a, n)
}

// ExpSeries returns the first n terms of exp a. A constant term other than 0 is [ring.ErrDomain]. It divides
// by the numbers below n, so n can be at most the least prime of m. It costs O(M(n)).
func ExpSeries[E any](r ring.Ring[E], a []E, n int) ([]E, error) {
	return series(r, a, n, metered.expSeries)
}

func (c metered) expSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	if err := c.checkStart(a, c.r.Zero, "an exponential"); err != nil {
		return bulk.Vec{}, err
	}
	a = c.head(a, n)
	scratch := func(n float64) float64 { return polynomial.ExpScratch(c.Ring, float64(a.Len()), n) }
	if err := c.guardDividing(n, scratch); err != nil {
		return bulk.Vec{}, err
	}
	return c.ExpSeries(a, n)
}

// PowSeries returns the first n terms of aᵉ, for any a and e. 0⁰ is 1. For a negative e, the constant term must
// be a unit. A nil e is [ring.ErrDomain].
//
// It costs O(M(n)) if the first coefficient that is not 0 is a unit and n is at most the least prime of m,
// and else O(M(n) log |e|).
func PowSeries[E any](r ring.Ring[E], a []E, e *big.Int, n int) ([]E, error) {
	if err := fault.Operands(e); err != nil {
		return nil, err
	}
	return series(r, a, n, func(c metered, a bulk.Vec, n int) (bulk.Vec, error) {
		return c.powSeries(a, e, n)
	})
}

func (c metered) powSeries(a bulk.Vec, e *big.Int, n int) (bulk.Vec, error) {
	a = c.head(a, n)
	scratch := func(n float64) float64 { return polynomial.PowScratch(c.Ring, a, e, n, c.meter.Cores()) }
	if err := c.guard(n, scratch); err != nil {
		return bulk.Vec{}, err
	}
	return c.PowSeries(a, e, n)
}

// SqrtSeries returns the first n terms of the square root of a whose first coefficient that is not 0 is root.
// So root² must be that coefficient of a, or the error is [ring.ErrDomain]. If a is 0, so is the result. Modulo
// a prime, SqrtSeries of package field finds the root by itself.
//
// That coefficient must be a unit, and so must 2 if any term after it is asked for. If its index is odd, the
// error is [ring.ErrNoSolution]. It costs O(M(n)).
func SqrtSeries[E any](r ring.Ring[E], a []E, root E, n int) ([]E, error) {
	return series(r, a, n, func(c metered, a bulk.Vec, n int) (bulk.Vec, error) {
		return c.sqrtSeries(a, bulk.Wrap(c.r, root), n)
	})
}

func (c metered) sqrtSeries(a bulk.Vec, root bulk.Elem, n int) (bulk.Vec, error) {
	// The root has that many zeros, and then the root of the series from a[valuation] on.
	valuation, zeros := c.Valuation(a), n
	if valuation >= 0 {
		root, zeros = c.admittedScalar(root), min(valuation/2, n)
		if err := c.checkSquare(a.At(valuation), valuation, root); err != nil {
			return bulk.Vec{}, err
		}
		a = c.head(a.From(valuation), n-zeros)
	}
	if n-zeros > 1 {
		if _, err := polynomial.Half(c.Ring); err != nil {
			return bulk.Vec{}, err
		}
	}
	if err := c.guard(n, func(float64) float64 { return polynomial.SqrtScratch(c.Ring, float64(n-zeros)) }); err != nil {
		return bulk.Vec{}, err
	}
	result := c.Zeros(n)
	if zeros == n {
		return result, nil
	}
	terms, err := c.SqrtSeries(a, root, n-zeros)
	bulk.Copy(result.From(zeros), terms)
	return result, err
}

// checkSquare returns an error unless a series whose first term is lowest·x^valuation has a square root
// that starts with root.
func (c metered) checkSquare(lowest bulk.Elem, valuation int, root bulk.Elem) error {
	if _, err := c.r.Inv(lowest); err != nil {
		return fmt.Errorf("the first coefficient that is not 0: %w", err)
	}
	if valuation%2 == 1 {
		return fault.Unsolvable(integer.Whole(c.r.IntModulus()), "a series that starts at x^%v is not a square", integer.Of(valuation))
	}
	if !c.r.Equal(c.r.Mul(root, root), lowest) {
		return fault.New(ring.ErrDomain, fmt.Sprintf("%v is no square root of %v, the first coefficient that is not 0", c.r.Describe(root), c.r.Describe(lowest)))
	}
	return nil
}
