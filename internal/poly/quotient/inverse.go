// Package quotient computes modulo a polynomial, over a ring whose modulus may be composite.
package quotient

import (
	"errors"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/ring"
)

// Inverse returns the u of lower degree than f with ua ≡ 1 modulo f, without zeros at its top.
func Inverse(m *budget.Meter, r *bulk.Ring, a, f bulk.Vec) (bulk.Vec, error) {
	c := newInverter(m, r)
	defer c.poly.Close()
	c.poly.Admit(a)
	c.poly.Admit(f)
	return c.invMod(a, f)
}

// An inverter is the polynomials over one ring: that of the call, or one modulo a divisor of its modulus.
type inverter struct {
	poly polynomial.Ring
	m    *budget.Meter
	r    *bulk.Ring
}

func newInverter(m *budget.Meter, r *bulk.Ring) inverter {
	return inverter{poly: polynomial.Open(m, r), m: m, r: r}
}

func (c inverter) invMod(a, f bulk.Vec) (bulk.Vec, error) {
	_, a, err := c.poly.DivMod(a, f)
	if err != nil || c.poly.Trim(f).Len() <= 1 { // Modulo a unit, everything is 0.
		return c.r.VecOf(), err
	}
	g, _, u, err := c.poly.ExtGCD(f, a)
	var blocked *ring.NoInverseError
	switch {
	case err != nil && !c.r.AreIntegers(c.r.Concat(a, f)):
		return bulk.Vec{}, fault.New(ring.ErrDomain, "Euclid's algorithm has met a zero divisor, and cannot go on from it, since a coefficient is not an integer")
	case errors.As(err, &blocked):
		return c.invModBySplitting(a, f, integer.FromBig(blocked.GCD))
	case err == nil && g.Len() > 1:
		return bulk.Vec{}, fault.New(ring.ErrNoInverse, fmt.Sprintf("the polynomials share a factor of degree %d modulo %v", g.Len()-1, c.r.IntModulus()))
	}
	return u, err
}

// invModBySplitting goes on where Euclid's algorithm has met a proper divisor of m. It inverts modulo that divisor,
// and modulo the greatest divisor of m that is coprime to it. Together those two parts have every prime of m, so 1
// - ua is then nilpotent, and each of Newton's steps squares it.
func (c inverter) invModBySplitting(a, f bulk.Vec, divisor integer.Int) (bulk.Vec, error) {
	m := c.r.IntModulus()
	coprime := m.CoprimePart(divisor)
	var u bulk.Vec
	for _, parts := range [...][2]integer.Int{{divisor, coprime}, {coprime, divisor}} {
		part, other := parts[0], parts[1]
		inverse, err := c.invModDivisor(a, f, part)
		if err != nil {
			return bulk.Vec{}, err
		}
		overOther, _ := other.Inverse(part)
		u = c.poly.Add(u, c.poly.Scaled(inverse, c.r.FromInt(overOther.Mul(other))))
	}
	mulMod := func(a, b bulk.Vec) bulk.Vec {
		_, rem, _ := c.poly.DivMod(c.poly.Mul(a, b), f) // A division by f has succeeded before.
		return rem
	}
	for {
		shortfall := c.poly.Trim(c.poly.Sub(c.r.VecOf(c.r.One), mulMod(u, a)))
		if shortfall.Len() == 0 {
			return c.poly.Trim(u), nil
		}
		u = c.poly.Add(u, mulMod(u, shortfall))
	}
}

// invModDivisor returns a polynomial that is the inverse modulo a divisor of m.
func (c inverter) invModDivisor(a, f bulk.Vec, divisor integer.Int) (bulk.Vec, error) {
	other := newInverter(c.m, narrow.New(divisor))
	defer other.poly.Close()
	inverse, err := other.invMod(other.r.FromInts(c.r.ToInts(a)), other.r.FromInts(c.r.ToInts(f)))
	return c.r.FromInts(other.r.ToInts(inverse)), err
}
