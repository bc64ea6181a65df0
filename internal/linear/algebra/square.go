package algebra

import (
	"errors"
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
)

// The questions on a square matrix have an answer in any commutative ring. Where elimination finds no pivot, they
// start again with Berkowitz's method, which never divides.

// eliminate copies a user's matrix, and eliminates in the copy.
func (c *call) eliminate(a dense.Matrix, complete bool) (*gauss.Elimination, error) {
	lu, err := c.copyOf(a)
	if err != nil {
		return nil, err
	}
	return gauss.Eliminate(c.p, lu, complete, c.task)
}

// Det returns the determinant.
func (q Question) Det(a dense.Matrix) (_ bulk.Elem, err error) {
	c, err := q.startOnSquare("the determinant", a)
	if err != nil {
		return bulk.Elem{}, err
	}
	defer c.end(&err)
	if c.packsBits(a) {
		rank, err := c.rankOfBits(a)
		return c.user.FromUint64(uint64(rank / a.Rows)), err
	}
	if err := c.reserve(gauss.EliminationCost(c.p, a.Rows, a.Cols), a.Entries(), 0); err != nil {
		return bulk.Elem{}, err
	}
	e, err := c.eliminate(a, false)
	if errors.Is(err, gauss.ErrNoPivot) {
		coefficients, err := c.berkowitz(a)
		if err != nil {
			return bulk.Elem{}, err
		}
		return c.determinantIn(coefficients), nil
	}
	if err != nil {
		return bulk.Elem{}, err
	}
	return c.element(e.Det()), nil
}

// determinantIn returns the determinant, given the characteristic polynomial.
func (c *call) determinantIn(coefficients bulk.Vec) bulk.Elem {
	if degree := coefficients.Len() - 1; degree%2 == 1 {
		return c.r.Neg(coefficients.Peek(0))
	}
	return coefficients.At(0)
}

// CharPoly returns the characteristic polynomial.
func (q Question) CharPoly(a dense.Matrix) (_ bulk.Vec, err error) {
	c, err := q.startOnSquare("the characteristic polynomial", a)
	if err != nil {
		return bulk.Vec{}, err
	}
	defer c.end(&err)
	if err := c.reserve(gauss.CharPolyCost(c.p, a.Rows), a.Entries(), 0); err != nil {
		return bulk.Vec{}, err
	}
	copied, err := c.copyOf(a)
	if err != nil {
		return bulk.Vec{}, err
	}
	coefficients, err := gauss.CharPoly(c.p, copied)
	if errors.Is(err, gauss.ErrNoPivot) {
		coefficients, err = c.berkowitz(a)
	}
	row, err := c.result(dense.Of(coefficients, 1, a.Rows+1), err)
	return row.Data, err
}

// Inverse returns the inverse.
func (q Question) Inverse(a dense.Matrix) (_ dense.Matrix, err error) {
	c, err := q.startOnSquare("the inverse", a)
	if err != nil {
		return dense.Matrix{}, err
	}
	defer c.end(&err)
	if c.packsBits(a) {
		return c.inverseOfBits(a)
	}
	if err := c.reserve(gauss.InverseCost(c.p, a.Rows), a.Entries(), a.Entries()); err != nil {
		return dense.Matrix{}, err
	}
	return c.result(c.inverse(a))
}

// inverse takes a user's matrix, and returns a matrix over the working ring.
func (c *call) inverse(a dense.Matrix) (dense.Matrix, error) {
	if c.isTrivial() {
		return dense.Zeros(c.r, a.Rows, a.Cols), nil
	}
	e, err := c.eliminate(a, false)
	switch {
	case errors.Is(err, gauss.ErrNoPivot):
		return c.inverseByCayleyHamilton(a)
	case err != nil:
		return dense.Matrix{}, err
	case !e.IsInvertible():
		return dense.Matrix{}, c.noInverse(e.Det())
	}
	return e.Inverse(c.p)
}

// noInverse returns the error for a determinant that is no unit.
func (c *call) noInverse(det bulk.Elem) error {
	_, err := c.r.Inv(det)
	return fmt.Errorf("the matrix has no inverse, since its determinant %w", err)
}
