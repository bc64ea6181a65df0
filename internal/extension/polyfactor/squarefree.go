package polyfactor

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
)

// squareFree returns coprime square-free polynomials whose powers multiply to a monic f.
//
// A factor with the exponent e divides the derivative e-1 times, or at least e times if p divides e. So f over its gcd with the
// derivative is the product of the factors of the first kind. Without those, f is a p-th power.
func (s *factorer) squareFree(f bulk.Vec) (parts []Power) {
	for scale := 1; f.Len() > 1 && s.Err() == nil; {
		rest := s.gcd(f, s.poly.Derivative(f))
		parts, rest = s.takeExponents(parts, s.over(f, rest), rest, scale)
		if rest.Len() == 1 || s.Err() != nil {
			break
		}
		p := int(s.r.IntModulus().Word()) // It divides the degree of the rest.
		f, scale = s.pthRoot(rest, p), scale*p
	}
	return parts
}

// takeExponents appends the factors of a square-free polynomial, by their exponents in its product with rest. It returns the rest
// without them. Factors that all divide the rest many times leave it by doubling powers, so a high exponent takes few steps.
func (s *factorer) takeExponents(parts []Power, radical, rest bulk.Vec, scale int) ([]Power, bulk.Vec) {
	for e := 1; radical.Len() > 1 && s.Err() == nil; {
		higher := s.gcd(radical, rest)
		if higher.Len() < radical.Len() {
			parts = append(parts, Power{P: s.over(radical, higher), E: e * scale})
		}
		radical = higher
		for power, step := radical, 1; power.Len() > 1 && s.reserve(s.poly.DivCost(float64(rest.Len()))); step *= 2 {
			quotient, remainder, _ := s.poly.DivMod(rest, power) // It is monic.
			if remainder.Len() > 0 {
				break
			}
			rest, e, power = quotient, e+step, s.poly.Mul(power, power)
		}
	}
	return parts, rest
}

// pthRoot takes a polynomial in xᵖ. The p-th root of a coefficient is its power q/p.
func (s *factorer) pthRoot(f bulk.Vec, p int) bulk.Vec {
	root, exponent := s.r.New((f.Len()-1)/p+1), s.q.Quo(s.r.IntModulus())
	opaque.CopyEvery(root, 1, f, p, root.Len())
	work := s.r.Costs().Pow(exponent.BitLen())
	for i := 0; i < root.Len() && !exponent.Is(1) && s.reserve(budget.Cost{Work: work}); i++ {
		root.Set(i, s.r.PowInt(root.Peek(i), exponent))
	}
	return root
}
