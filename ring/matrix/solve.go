package matrix

import (
	"context"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/linear/algebra"
	"github.com/zmod-go/zmod/ring"
)

// Solve returns the lexicographically least x with ax = b, or [ring.ErrNoSolution] if there is no such x. The matrix may have
// any shape, and b has an entry for each of its rows. Every other solution is x plus a combination of the rows of [Kernel].
//
// Where elements are not integers, and so have no order, each unknown that the unknowns before it leave free is 0.
func Solve[E any](ctx context.Context, r ring.Ring[E], a Dense[E], b []E, opts ...ring.Option) ([]E, error) {
	q := ask(ctx, r, opts)
	return outVectorOrError[E](q.Solve(in(q.Ring, a), bulk.View(q.Ring, b)))
}

// A Solver is the elimination of one matrix, which solves for many right-hand sides. It is safe for concurrent use if its ring is.
type Solver[E any] struct {
	r        *bulk.Ring
	prepared *algebra.Solver
}

// NewSolver does the elimination of [Solve]. It keeps its own copy of the matrix.
func NewSolver[E any](ctx context.Context, r ring.Ring[E], a Dense[E], opts ...ring.Option) (*Solver[E], error) {
	q := ask(ctx, r, opts)
	prepared, err := q.NewSolver(in(q.Ring, a))
	if err != nil {
		return nil, err
	}
	return &Solver[E]{r: q.Ring, prepared: prepared}, nil
}

// Solve returns what the function [Solve] does, in about the time of a product of the matrix and a vector.
func (s *Solver[E]) Solve(b []E) ([]E, error) {
	return outVectorOrError[E](s.prepared.Solve(nil, bulk.View(s.r, b)))
}
