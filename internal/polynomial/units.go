package polynomial

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
)

// invert returns 1/x, or an error that says what x is.
func (p Ring[E]) invert(x E, name string) (E, error) {
	inverse, err := p.r.Inv(x)
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return inverse, err
}

// InvertAll replaces each element with its inverse, and returns -1. Or it stops at the block that has
// the first non-unit, and returns the index of that.
func (p Ring[E]) InvertAll(a []E) int {
	const block = 4096 // It stays in the cache.
	scratch := p.r.Borrow(bulk.InvertScratch(min(block, len(a))))
	defer p.r.Return(scratch)
	for lo := 0; lo < len(a); lo += block {
		part := terms(a, lo, lo+block)
		if p.r.InvertUnits(part, part, *scratch) != nil {
			return lo + p.firstNonUnit(part)
		}
		if !p.Proceed(p.c.Costs().BatchInv() * float64(len(part))) {
			break
		}
	}
	return -1
}

// firstNonUnit needs there to be one. It bisects, since a product is a unit just if its factors are.
func (p Ring[E]) firstNonUnit(a []E) int {
	if len(a) == 1 {
		return 0
	}
	half := len(a) / 2
	if _, err := p.r.Inv(p.r.Fold(slices.Clone(a[:half]))); err != nil {
		return p.firstNonUnit(a[:half])
	}
	return half + p.firstNonUnit(a[half:])
}

// reciprocals returns 1/1, …, 1/n. Its error is that of the least prime of m.
func (p Ring[E]) reciprocals(n int) ([]E, error) {
	numbers := p.Ramp(p.r.One, p.r.One, n)
	if i := p.InvertAll(numbers); i >= 0 && p.Err() == nil {
		return nil, NoDivision(p, n+1, uint64(i+1))
	}
	return numbers, nil
}

// NoDivision returns the error for a series of n terms that needs to divide by a non-unit.
func NoDivision[E any](p Ring[E], n int, divisor uint64) error {
	_, err := p.invert(p.r.FromUint64(divisor), fmt.Sprintf("%d terms need a division by %d", n, divisor))
	return err
}

// rising returns the products of the first 0, …, n-1 numbers from start on, and their inverses.
// It reports whether those exist.
func (p Ring[E]) rising(start E, n int) (fwd, inv []E, ok bool) {
	fwd, inv, ok = p.Zeros(n), p.Zeros(n), true
	p.Do(func(m *budget.Meter) error {
		ok = p.r.Rising(m, fwd, inv, start) == nil
		if !ok { // The cause is a non-unit, which is no stop, unless the meter has an error.
			return m.Tick(0)
		}
		return nil
	})
	return fwd, inv, ok
}
