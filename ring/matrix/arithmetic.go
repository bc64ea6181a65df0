package matrix

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/linear/algebra"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/ring"
)

func ask[E any](ctx context.Context, r ring.Ring[E], opts []ring.Option) algebra.Question {
	return algebra.Question{Ring: bulk.Of(r), Context: ctx, Options: opts}
}

// Transpose returns the matrix whose rows are the columns of a.
func Transpose[E any](r ring.Ring[E], a Dense[E]) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Transpose(k, in(k, a)))
}

// Add returns a + b. It panics unless the two have one shape.
func Add[E any](r ring.Ring[E], a, b Dense[E]) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Sum(k, in(k, a), in(k, b), false))
}

// Sub returns a - b. It panics unless the two have one shape.
func Sub[E any](r ring.Ring[E], a, b Dense[E]) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Sum(k, in(k, a), in(k, b), true))
}

// Scale returns a with each entry multiplied by c.
func Scale[E any](r ring.Ring[E], a Dense[E], c E) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Scale(k, in(k, a), bulk.Operand(k, c)))
}

// Mul returns ab. It panics unless b has a row for each column of a. It has no limits and cannot be cancelled: for
// those, see [MulContext].
func Mul[E any](r ring.Ring[E], a, b Dense[E]) Dense[E] {
	k := bulk.Of(r)
	rows, depth, cols := a.Rows, a.Cols, b.Cols
	if dense.IsSmall(k, rows, depth, cols) && b.Rows == depth && len(a.Data) == rows*depth && len(b.Data) == depth*cols {
		c := make([]E, rows*cols)
		if dense.MulSmall(k, bulk.View(k, c).Start(1), bulk.View(k, a.Data).Start(1), bulk.View(k, b.Data).Start(1), rows, depth, cols) {
			return Dense[E]{Rows: rows, Cols: cols, Data: c}
		}
	}
	return out[E](algebra.MustMul(k, in(k, a), in(k, b)))
}

// MulContext is [Mul] with a context and options. A wrong shape is an error.
func MulContext[E any](ctx context.Context, r ring.Ring[E], a, b Dense[E], opts ...ring.Option) (Dense[E], error) {
	q := ask(ctx, r, opts)
	return outOrError[E](q.Mul(in(q.Ring, a), in(q.Ring, b)))
}

// Apply returns the product of a and the column x. It panics unless x has an entry for each column of a.
func Apply[E any](r ring.Ring[E], a Dense[E], x []E) []E {
	k := bulk.Of(r)
	return outVector[E](algebra.Apply(k, in(k, a), bulk.View(k, x)))
}

// Pow returns aᵉ for a square matrix. a⁰ is the identity. A negative e needs an inverse, and fails as [Inverse] does.
//
// It takes O(log |e|) products of matrices. If that is more work, it takes n of them, and O(log |e|) products of
// polynomials of degree n.
func Pow[E any](ctx context.Context, r ring.Ring[E], a Dense[E], e *big.Int, opts ...ring.Option) (Dense[E], error) {
	q := ask(ctx, r, opts)
	return outOrError[E](q.Pow(in(q.Ring, a), e))
}
