package poly

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/quotient"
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
	result, err := c.GCD(in(c, a), in(c, b))
	return outOrError[E](c, result, err)
}

// ExtGCD returns the [GCD] g of a and b, and the u and v with ua + vb = g that have the least degrees. None of the three has
// zeros at its top, and all are empty if a and b are 0. It has the cost and the errors of GCD.
func ExtGCD[E any](r ring.Ring[E], a, b []E) (g, u, v []E, err error) {
	c := start(r)
	defer c.end()
	divisor, ofA, ofB, err := c.ExtGCD(in(c, a), in(c, b))
	if err != nil {
		return nil, nil, nil, err
	}
	return out[E](c, divisor), out[E](c, ofA), out[E](c, ofB), nil
}

// Resultant returns the determinant of Sylvester's matrix of a and b, without the zeros at their tops. Over a field it is 0
// exactly if a and b share a factor. It is 0 if either is 0, and 1 for two other constants. It has the cost and the errors of [GCD].
func Resultant[E any](r ring.Ring[E], a, b []E) (E, error) {
	c := start(r)
	defer c.end()
	resultant, err := quotient.Resultant(c.Ring, c.r, in(c, a), in(c, b))
	return bulk.ResultOrError[E](c.r, resultant, err)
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
	result, err := quotient.Inverse(c.meter, c.r, in(c, a), in(c, f))
	return outOrError[E](c, result, err)
}
