package poly

import (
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
