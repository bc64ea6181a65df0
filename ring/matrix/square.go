package matrix

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
)

// Det returns the determinant of a square matrix. The determinant of the 0×0 matrix is 1.
func Det[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (E, error) {
	q := ask(ctx, r, opts)
	det, err := q.Det(in(q.Ring, a))
	return bulk.ResultOrError[E](q.Ring, det, err)
}

// Inverse returns the inverse of a square matrix whose determinant is a unit, even if no entry is a unit.
//
// Otherwise the error matches [ring.ErrNoInverse]. [errors.As] then finds a [*ring.NoInverseError] whose Value is the
// determinant, and whose GCD is a factor of m.
func Inverse[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (Dense[E], error) {
	q := ask(ctx, r, opts)
	return outOrError[E](q.Inverse(in(q.Ring, a)))
}

// CharPoly returns det(xI - a) for an n×n matrix, in n+1 coefficients with the lowest first, as package ring/poly takes
// them. It takes O(n³) operations.
func CharPoly[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) ([]E, error) {
	q := ask(ctx, r, opts)
	return outVectorOrError[E](q.CharPoly(in(q.Ring, a)))
}
