package algebra

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// Pow returns aᵉ. It squares the matrix, or else it reduces xᵉ modulo the characteristic polynomial, of which the matrix is
// a root. The second way takes n products of matrices, however long e is.
func (q Question) Pow(a dense.Matrix, e *big.Int) (_ dense.Matrix, err error) {
	if err := fault.Operands(e); err != nil {
		return dense.Matrix{}, err
	}
	c, err := q.startOnSquare("a power", a)
	if err != nil {
		return dense.Matrix{}, err
	}
	defer c.end(&err)
	n, magnitude := a.Rows, new(big.Int).Abs(e)
	if e.Sign() == 0 || n == 0 {
		if err := c.reserve(budget.Cost{}, 0, a.Entries()); err != nil {
			return dense.Matrix{}, err
		}
		return Diagonal(c.user, n, n, c.user.One), nil
	}
	need, power := c.planPower(n, magnitude)
	if e.Sign() < 0 {
		need = need.Then(gauss.InverseCost(c.p, n))
	}
	if err := c.reserve(need, a.Entries(), a.Entries()); err != nil {
		return dense.Matrix{}, err
	}
	var base dense.Matrix
	if e.Sign() < 0 {
		base, err = c.inverse(a)
	} else {
		base, err = c.copyOf(a)
	}
	if err != nil {
		return dense.Matrix{}, err
	}
	return c.result(power(base, magnitude))
}

// planPower returns the cheaper method for a positive exponent, and its cost.
func (c *call) planPower(n int, e *big.Int) (budget.Cost, func(a dense.Matrix, e *big.Int) (dense.Matrix, error)) {
	const matrices = 3 // the base, the power so far, and the next power
	product := c.productCost(n, n, n).Plus(budget.Cost{Memory: matrices * float64(n) * float64(n) * c.p.Costs.Bytes})
	products := e.BitLen() - 2
	for i := range e.BitLen() {
		products += int(e.Bit(i))
	}
	squaring := product.Times(float64(products))
	if products <= n || !c.r.HasOnlyIntegers() { // In a ring that may not be Z/m, the polynomial may take Berkowitz's slow method.
		return squaring, c.powerBySquaring
	}
	polynomials := polynomial.Open(c.meter, c.r)
	defer polynomials.Close()
	reducing := product.Times(float64(n)).Then(gauss.CharPolyCost(c.p, n)).Plus(budget.Cost{Work: polynomials.PowWork(n+1, e.BitLen())})
	if squaring.Work <= reducing.Work {
		return squaring, c.powerBySquaring
	}
	return reducing, c.powerByCharPoly
}

func (c *call) powerBySquaring(a dense.Matrix, e *big.Int) (_ dense.Matrix, err error) {
	power, next := dense.Zeros(c.r, a.Rows, a.Cols), dense.Zeros(c.r, a.Rows, a.Cols)
	dense.Copy(power, a)
	for bit := e.BitLen() - 2; bit >= 0 && err == nil; bit-- {
		err = c.p.MulInto(next, power, power)
		if e.Bit(bit) == 1 && err == nil {
			err = c.p.MulInto(power, next, a)
		} else {
			power, next = next, power
		}
	}
	return power, err
}

func (c *call) powerByCharPoly(a dense.Matrix, e *big.Int) (dense.Matrix, error) {
	copied := dense.Spaced(c.r, a.Rows, a.Cols)
	dense.Copy(copied, a)
	modulus, err := gauss.CharPoly(c.p, copied)
	if err != nil {
		return a, err
	}
	polynomials := polynomial.Open(c.meter, c.r)
	defer polynomials.Close()
	remainder := polynomials.PowLinear(c.r.Zero, e, polynomials.NewModulus(modulus))
	if err := polynomials.Err(); err != nil {
		return a, err
	}
	return c.evaluate(remainder, a)
}

// evaluate returns the value of a polynomial that is not empty at a matrix, by Horner's rule.
func (c *call) evaluate(coefficients bulk.Vec, a dense.Matrix) (dense.Matrix, error) {
	sum, next := dense.Zeros(c.r, a.Rows, a.Cols), dense.Zeros(c.r, a.Rows, a.Cols)
	for degree := coefficients.Len() - 1; degree > 0; degree-- {
		sum.AddToDiagonal(c.r, coefficients.Peek(degree))
		if err := c.p.MulInto(next, sum, a); err != nil {
			return sum, err
		}
		sum, next = next, sum
	}
	sum.AddToDiagonal(c.r, coefficients.Peek(0))
	return sum, nil
}
