package algebra

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// berkowitz returns the characteristic polynomial of a user's matrix with no division, in n⁴/4 products.
//
// Border a block B with a column c, a row r and a corner d. That multiplies the characteristic polynomial of B by
// x - d - rc/x - rBc/x² - …, and the product is a polynomial.
func (c *call) berkowitz(user dense.Matrix) (bulk.Vec, error) {
	r, n := c.r, user.Rows
	side := float64(n)
	if err := c.reserve(budget.Cost{Work: side * side * side / 3 * c.p.Costs.RowByVector(3*n/4)}, user.Entries(), 0); err != nil {
		return bulk.Vec{}, err
	}
	a, err := c.copyOf(user)
	if err != nil {
		return bulk.Vec{}, err
	}
	coefficients := r.VecOf(r.One)
	for k := range n {
		series, vector, next := r.New(k+1), r.New(k+1), r.New(k+1) // d, rc, rBc, …
		a.GetColumn(vector, 0, k)
		for i := range k + 1 {
			series.Set(i, vector.Peek(k))
			if err := dense.Apply(c.meter, r, next, a.Part(0, 0, k+1, k), vector.To(k)); err != nil {
				return bulk.Vec{}, err
			}
			vector, next = next, vector
		}
		product := r.Concat(r.VecOf(r.Zero), coefficients)
		for degree := range k + 1 {
			r.SubAt(product, degree, product.Peek(degree), r.Dot(coefficients.From(degree), series.To(k+1-degree)))
		}
		coefficients = product
	}
	return coefficients, nil
}

// inverseByCayleyHamilton uses that A is a root of its characteristic polynomial c₀ + x·q(x), so that 1/A is -q(A)/c₀.
func (c *call) inverseByCayleyHamilton(user dense.Matrix) (dense.Matrix, error) {
	r, n := c.r, user.Rows
	coefficients, err := c.berkowitz(user)
	if err != nil {
		return dense.Matrix{}, err
	}
	scale, err := r.Inv(r.Neg(coefficients.Peek(0)))
	if err != nil {
		return dense.Matrix{}, c.noInverse(c.determinantIn(coefficients))
	}
	if err := c.reserve(c.productCost(n, n, n).Times(float64(n)), user.Entries(), 0); err != nil {
		return dense.Matrix{}, err
	}
	a, err := c.copyOf(user)
	if err != nil {
		return dense.Matrix{}, err
	}
	r.ScaleVec(coefficients, coefficients, scale)
	return c.evaluate(coefficients.From(1), a)
}
