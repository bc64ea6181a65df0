package field

import (
	"cmp"
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/extension/polyfactor"
)

// A PolyPower is a factor of a polynomial: the monic irreducible P, lowest coefficient first, to the power E.
type PolyPower[T any] struct {
	P []T
	E int
}

// startOnPolynomials returns the meter of a call, and the ring of its coefficients.
func startOnPolynomials[E any](ctx context.Context, f Field[E], opts []Option) (*budget.Meter, *bulk.Ring, error) {
	g, err := unitsOf(f)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, nil, err
	}
	return budget.Start(ctx, budget.Apply(opts)), g.Ring(), nil
}

// PolyFactor returns the monic irreducible factors of a[0] + a[1]·x + a[2]·x² + …, by degree and then by their coefficients
// from the top. Their product is a over its leading coefficient. A constant has no factors, and 0 is [ring.ErrDomain].
//
// For degree n over q elements, it costs about n + log q products of n terms, and n^2.5 products of elements in a product of
// matrices. Its memory grows as n^1.5.
//
// A field of your own that is no [ring.Extension] is taken for Z/p, and a coefficient that is not an integer is [ring.ErrDomain].
func PolyFactor[E any](ctx context.Context, f Field[E], a []E, opts ...Option) ([]PolyPower[E], error) {
	m, r, err := startOnPolynomials(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	powers, err := polyfactor.Factor(m, r, bulk.View(r, a))
	if err != nil {
		return nil, err
	}
	factors := make([]PolyPower[E], len(powers))
	for i, power := range powers {
		factors[i] = PolyPower[E]{P: bulk.Slice[E](power.P), E: power.E}
	}
	return factors, nil
}

// IsIrreducible reports whether a has a positive degree, and no factor of a lower positive degree. It costs about
// √n log n + log q products of n terms, and less if a has a factor of a low degree.
func IsIrreducible[E any](ctx context.Context, f Field[E], a []E, opts ...Option) (bool, error) {
	m, r, err := startOnPolynomials(ctx, f, opts)
	if err != nil {
		return false, err
	}
	return polyfactor.IsIrreducible(m, r, bulk.View(r, a))
}

// Irreducible returns a monic irreducible polynomial of that degree, lowest coefficient first. A degree below 1 is
// [ring.ErrDomain]. The same field and degree give the same polynomial, in every release.
//
// It prefers few terms, then small coefficients, and then low exponents. So it gives xⁿ - c where such a polynomial is
// irreducible, and the polynomials of AES and GCM for the degrees 8 and 128 modulo 2. It tests about n candidates.
func Irreducible[E any](ctx context.Context, f Field[E], degree int, opts ...Option) ([]E, error) {
	m, r, err := startOnPolynomials(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	found, err := polyfactor.Irreducible(m, r, degree)
	return bulk.Slice[E](found), err
}
