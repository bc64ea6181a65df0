package matrix

import (
	"context"

	"github.com/zmod-go/zmod/ring"
)

// Howell returns the Howell form of a, with no row of zeros. Over a field it is the reduced row echelon form.
//
// Two matrices have the same form exactly if their rows span the same vectors. The first entry of each row that is not 0
// is its pivot. It divides m, lies right of the pivot above it, and is greater than the entries above it. The rows from any
// pivot on span every vector of the span that is 0 before that pivot. So the form may have more rows than a: modulo 4,
// the form of [2, 1] is [2, 1; 0, 2].
func Howell[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (Dense[E], error) {
	q := ask(ctx, r, opts)
	return outOrError[E](q.Howell(in(q.Ring, a)))
}

// Rank returns the rank of a matrix over a field. It tests the modulus for primality, and a composite is [ring.ErrDomain]:
// see [Howell] for what takes the place of a rank there. Modulo 1 the rank is 0.
func Rank[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (int, error) {
	q := ask(ctx, r, opts)
	return q.Rank(in(q.Ring, a))
}

// Kernel returns the [Howell] form of all x with ax = 0, one x a row. Over a field its rows are a basis. It has no rows if
// 0 is the only such x.
func Kernel[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (Dense[E], error) {
	q := ask(ctx, r, opts)
	return outOrError[E](q.Kernel(in(q.Ring, a)))
}
