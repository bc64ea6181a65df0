package polynomial

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
)

// invert returns 1/x, or an error that says what x is.
func (p Ring) invert(x bulk.Elem, name string) (bulk.Elem, error) {
	inverse, err := p.r.Inv(x)
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return inverse, err
}

// InvertAll replaces each element with its inverse, and returns -1. If there is a non-unit, it stops at that block,
// and returns the index of the first non-unit.
func (p Ring) InvertAll(a bulk.Vec) int {
	block := p.r.InvertBlock(a.Len())
	scratch := p.r.Borrow(bulk.InvertScratch(block))
	defer p.r.Return(scratch)
	for lo := 0; lo < a.Len(); lo += block {
		part := terms(a, lo, lo+block)
		if p.r.InvertUnits(part, part, scratch.Vec) != nil {
			return lo + p.firstNonUnit(part)
		}
		if !p.Proceed(p.c.Costs().BatchInv() * float64(part.Len())) {
			break
		}
	}
	return -1
}

// firstNonUnit returns the index of the first non-unit, which must exist. It bisects, since a product is a unit
// exactly when all its factors are units.
func (p Ring) firstNonUnit(a bulk.Vec) int {
	if a.Len() == 1 {
		return 0
	}
	half := a.Len() / 2
	if _, err := p.r.Inv(p.r.Fold(a.To(half).Clone())); err != nil {
		return p.firstNonUnit(a.To(half))
	}
	return half + p.firstNonUnit(a.From(half))
}

// reciprocals returns 1/1, …, 1/n. Its error names the first number that is no unit, which is the least prime of m.
func (p Ring) reciprocals(n int) (bulk.Vec, error) {
	inverses, done := p.Zeros(n), n
	p.Do(func(m *budget.Meter) error {
		done, _ = p.r.Reciprocals(m, inverses, 1, nil)
		return m.Tick(0) // A non-unit is no stop, but an error of the meter is.
	})
	if done == n || p.Err() != nil {
		return inverses, nil
	}
	block := p.Ramp(p.r.FromUint64(uint64(1+done)), p.r.One, p.r.InvertBlock(n-done))
	if p.Err() != nil {
		return inverses, nil
	}
	return bulk.Vec{}, NoDivision(p, n+1, uint64(1+done+p.firstNonUnit(block)))
}

// NoDivision returns the error for a series of n terms that needs to divide by a non-unit.
func NoDivision(p Ring, n int, divisor uint64) error {
	_, err := p.invert(p.r.FromUint64(divisor), fmt.Sprintf("%d terms need a division by %d", n, divisor))
	return err
}

// rising returns the products of the first 0, …, n-1 numbers from start on, and their inverses.
// It reports whether those exist.
func (p Ring) rising(start bulk.Elem, n int) (fwd, inv bulk.Vec, ok bool) {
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
