package poly

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// GCD returns the monic greatest common divisor of a and b, which is empty if both are 0. It costs
// O(M(n) log n).
//
// Modulo a prime it cannot fail. Modulo a composite there may be no such divisor: it fails if the leading
// coefficient of a remainder in Euclid's algorithm is no unit, and the error then has a factor of m.
func GCD[E any](r ring.Ring[E], a, b []E) ([]E, error) {
	c := start(r)
	defer c.end()
	return c.outOrError(c.GCD(c.in(a), c.in(b)))
}

// InvMod returns the u of lower degree than f with ua ≡ 1 modulo f, without zeros at its top. The leading
// coefficient of f must be a unit.
//
// It finds the inverse whenever there is one, modulo any m, and does not factor m. If a and f share a factor
// modulo some prime of m, the error matches [ring.ErrNoInverse] and tells its degree. It costs O(M(n) log n),
// and that again each time that a composite m splits. Only integers can be split so: if a coefficient is not one, and
// Euclid's algorithm meets a zero divisor, the error is [ring.ErrDomain].
func InvMod[E any](r ring.Ring[E], a, f []E) ([]E, error) {
	c := start(r)
	defer c.end()
	return c.outOrError(c.invMod(c.in(a), c.in(f)))
}

func (c call[E]) invMod(a, f []E) ([]E, error) {
	_, a, err := c.DivMod(a, f)
	if err != nil || len(c.Trim(f)) <= 1 { // Modulo a unit, everything is 0.
		return []E{}, err
	}
	g, u, err := c.Bezout(a, f)
	var blocked *ring.NoInverseError
	switch {
	case err != nil && !bulk.AreIntegers(c.r, slices.Concat(a, f)):
		return nil, fault.New(ring.ErrDomain, "Euclid's algorithm has met a zero divisor, and cannot go on from it, since a coefficient is not an integer")
	case errors.As(err, &blocked):
		return c.invModBySplitting(a, f, integer.FromBig(blocked.GCD))
	case err == nil && len(g) > 1:
		return nil, fault.New(ring.ErrNoInverse, fmt.Sprintf("the polynomials share a factor of degree %d modulo %v", len(g)-1, c.r.IntModulus()))
	}
	return u, err
}

// invModBySplitting goes on where Euclid's algorithm has met a proper divisor of m. It inverts modulo that,
// and modulo the part of m that is coprime to it. Together those have every prime of m, so 1 - ua is then
// nilpotent, and each of Newton's steps squares it.
func (c call[E]) invModBySplitting(a, f []E, divisor integer.Int) ([]E, error) {
	m := c.r.IntModulus()
	coprime := m.CoprimePart(divisor)
	var u []E
	for _, parts := range [...][2]integer.Int{{divisor, coprime}, {coprime, divisor}} {
		part, other := parts[0], parts[1]
		inverse, err := c.invModDivisor(a, f, part)
		if err != nil {
			return nil, err
		}
		overOther, _ := other.Inverse(part)
		u = c.Add(u, c.Scaled(inverse, c.r.FromInt(overOther.Mul(other))))
	}
	mulMod := func(a, b []E) []E {
		_, rem, _ := c.DivMod(c.Mul(a, b), f) // It has divided by f before.
		return rem
	}
	for {
		shortfall := c.Trim(c.Sub([]E{c.r.One}, mulMod(u, a)))
		if len(shortfall) == 0 {
			return c.Trim(u), nil
		}
		u = c.Add(u, mulMod(u, shortfall))
	}
}

// invModDivisor returns a polynomial that is the inverse modulo a divisor of m.
func (c call[E]) invModDivisor(a, f []E, divisor integer.Int) ([]E, error) {
	// The divisor is positive, so neither constructor can fail.
	if divisor.IsWord() {
		r, _ := ring.New(divisor.Word())
		return invModIn(r, c.r, a, f)
	}
	r, _ := ring.NewBig(divisor.View())
	return invModIn[*big.Int](r, c.r, a, f)
}

// invModIn is InvMod in another ring, on coefficients of the home ring.
func invModIn[F, E any](other ring.Ring[F], home ring.Ring[E], a, f []E) ([]E, error) {
	inverse, err := InvMod(other, converted(other, home, a), converted(other, home, f))
	return converted(home, other, inverse), err
}

func converted[To, From any](to ring.Ring[To], from ring.Ring[From], a []From) []To {
	result := make([]To, len(a))
	for i, x := range a {
		result[i] = to.FromBig(from.ToBig(x))
	}
	return result
}
