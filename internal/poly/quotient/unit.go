package quotient

import (
	"errors"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
	"github.com/zmod-go/zmod/ring"
)

// Inv returns 1/a, or 0 and an error. For a zero divisor, the error holds a *ring.NoInverseError.
func (q *Ring) Inv(a bulk.Vec) (bulk.Vec, error) {
	inverse, err := q.invert(q.operand(a))
	if err != nil {
		return q.Constant(q.Base.Zero), err
	}
	return q.Reduce(inverse), nil
}

func (q *Ring) invert(a bulk.Vec) (bulk.Vec, error) {
	if isConstant := q.Base.IndexNonzero(a.From(1)) < 0; isConstant {
		inverse, err := q.Base.Inv(a.Peek(0))
		if err != nil {
			return bulk.Vec{}, err
		}
		return q.Base.VecOf(inverse), nil
	}
	c := q.startOn(a, bulk.Vec{})
	defer c.end()
	inverse, err := Inverse(c.meter, q.Base, a, q.modulus.F)
	if errors.Is(err, fault.ErrDomain) && q.Base.Bottom().AreIntegers(q.Base.Coordinates(q.Base.Concat(a, q.modulus.F))) {
		inverse, err = q.invertByCoordinates(c, a)
	}
	if errors.Is(err, ring.ErrNoInverse) {
		m := q.Base.Modulus()
		err = fault.Reworded(&ring.NoInverseError{Value: new(big.Int), Modulus: m, GCD: new(big.Int).Set(m), Index: -1}, err.Error())
	}
	return inverse, err
}

// invertByCoordinates serves a base with zero divisors that are not integers, which stop Euclid's algorithm. The product by a
// is linear over Z/m, so au = 1 is a system of linear equations in the coordinates of u.
func (q *Ring) invertByCoordinates(c call, a bulk.Vec) (bulk.Vec, error) {
	residues, bottom, degree := narrow.New(q.Base.IntModulus()), q.Base.Bottom(), q.Table.Degree()
	toResidues := func(element bulk.Vec) bulk.Vec { return residues.FromInts(bottom.ToInts(q.Base.Coordinates(element))) }
	toElement := func(x bulk.Vec) bulk.Vec { return q.Base.FromCoordinates(bottom.FromInts(residues.ToInts(x))) }
	basis, reversed := dense.Identity(residues, degree), dense.Zeros(residues, degree, degree)
	for i := range degree {
		reversed.SetColumn(0, degree-1-i, toResidues(q.Mul(a, toElement(basis.Row(i)))))
	}
	e, err := gauss.Eliminate(dense.NewMultiplier(nil, residues), reversed, true, func() string { return "an inverse" })
	if err != nil {
		return bulk.Vec{}, err
	}
	u, err := e.Solve(c.meter, basis.Row(0))
	if err != nil {
		return bulk.Vec{}, fault.New(ring.ErrNoInverse, "the element is a zero divisor")
	}
	return toElement(u), nil
}
