package galois

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/extension/polyfactor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/linear/gauss"
	"github.com/zmod-go/zmod/internal/poly/quotient"
)

// RequireField returns an error unless a ring with a prime modulus is a field. It trusts a ring that is no extension.
func RequireField(m *budget.Meter, r *bulk.Ring) error {
	switch q := quotient.Of(r); {
	case r.Extension() == nil || r.Extension().IsField:
		return nil
	case q == nil:
		return requireFieldByRanks(m, r)
	default:
		if err := RequireField(m, q.Base); err != nil {
			return err
		}
		return polyfactor.RequireIrreducible(m, q.Base, q.Polynomial())
	}
}

// requireFieldByRanks is Berlekamp's test. The map from a to aᵖ is linear over Z/p. It is one to one unless some power of an
// element vanishes. The ring is then a product of fields, and each of those has p elements that the map leaves as they are.
func requireFieldByRanks(m *budget.Meter, r *bulk.Ring) error {
	degree, bottom, residues := r.Degree(), r.Bottom(), narrow.New(r.IntModulus())
	task := func() string { return fmt.Sprintf("testing a field of degree %d modulo %v", degree, r.IntModulus()) }
	products := dense.NewMultiplier(m, residues)
	powers := budget.Cost{Work: float64(degree) * r.Costs().Pow(r.Costs().Bits)}
	if err := m.Reserve(gauss.EliminationCost(products, degree, degree).Times(2).Plus(powers), task); err != nil {
		return err
	}
	frobenius, lessIdentity := dense.Identity(residues, degree), dense.Zeros(residues, degree, degree)
	for i := range degree {
		element := r.FromCoordinates(bottom.FromInts(residues.ToInts(frobenius.Row(i))))
		image := r.Coordinates(r.VecOf(conjugateTo(r, bulk.Elem{}, element.Peek(0))))
		bulk.Copy(frobenius.Row(i), residues.FromInts(bottom.ToInts(image)))
	}
	dense.Copy(lessIdentity, frobenius)
	lessIdentity.AddToDiagonal(residues, residues.Neg(residues.One))
	for fixed, a := range []dense.Matrix{frobenius, lessIdentity} {
		e, err := gauss.Eliminate(products, a, false, task)
		if err != nil {
			return err
		}
		if e.Rank() != degree-fixed {
			return fault.New(fault.ErrDomain, "the extension is no field, since it has zero divisors")
		}
	}
	return nil
}
