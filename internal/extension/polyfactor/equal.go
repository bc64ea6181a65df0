package polyfactor

import (
	"iter"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// splitEqual visits the factors of a product of distinct irreducibles of one degree. It is given x^q modulo a multiple of the
// product, unless the degree is 1.
//
// It is Cantor and Zassenhaus's method. Modulo each factor, the trace of a random residue is a random element of the field. A test
// that about half of the elements pass then sorts the factors into two groups.
func (s *factorer) splitEqual(product, frobenius bulk.Vec, degree int, visit func(factor bulk.Vec)) {
	if product.Len() == degree+1 {
		visit(product)
		return
	}
	if s.Err() != nil {
		return
	}
	z, part := s.modulo(product), product
	if degree > 1 {
		frobenius = z.reduce(frobenius)
	}
	for (part.Len() == 1 || part.Len() == product.Len()) && s.Err() == nil {
		_, trace := z.iterate(frobenius, units.Random(s.r, s.luck, z.n), degree)
		part = s.gcd(product, z.halfTest(trace))
	}
	z.release()
	if s.Err() == nil {
		s.splitEqual(part, frobenius, degree, visit)
		s.splitEqual(s.over(product, part), frobenius, degree, visit)
	}
}

// halfTest returns a polynomial in a that is 0 for about half of the elements of the field. For an odd q those are the
// squares. Else they are the elements whose trace down to Z/2 is 0.
func (z *residues) halfTest(a bulk.Vec) bulk.Vec {
	if z.q.IsOdd() {
		return z.poly.Sub(z.pow(a, z.q.Rsh(1)), z.r.VecOf(z.r.One))
	}
	sum := a.Clone()
	for i := 1; i < z.r.Degree() && z.reserveProducts(1); i++ {
		z.poly.MulModTo(sum, sum, sum, z.modulus)
		z.r.AddVec(sum, sum, a)
	}
	return sum
}

// Roots returns the roots of a user's polynomial over an extension. If there are none, the error is fault.ErrNoSolution.
func Roots(m *budget.Meter, r *bulk.Ring, a bulk.Vec) (iter.Seq[bulk.Elem], error) {
	if polynomial.Degree(r, a) < 0 {
		return func(yield func(bulk.Elem) bool) {
			for n, q := integer.Of(0), r.Cardinality(); n.Less(q) && yield(units.Numbered(r, n)); {
				n = n.Add(integer.Of(1))
			}
		}, nil
	}
	s, f := openOn(m, r, "finding the roots of a polynomial", a)
	defer s.Close()
	if f.Len() > 2 && s.Err() == nil {
		z := s.modulo(f)
		f = s.gcd(f, s.poly.Sub(z.frobenius(), s.x()))
		z.release()
	}
	var roots []bulk.Elem
	if f.Len() > 1 {
		s.splitEqual(f, bulk.Vec{}, 1, func(factor bulk.Vec) { roots = append(roots, r.Neg(factor.Peek(0))) })
	}
	if err := s.finish(); err != nil {
		return nil, err
	}
	if len(roots) == 0 {
		return nil, fault.Unsolvable(integer.Whole(r.IntModulus()), fault.NoPolyRoot+r.Within())
	}
	return func(yield func(bulk.Elem) bool) {
		for i := 0; i < len(roots) && yield(roots[i]); {
			i++
		}
	}, nil
}
