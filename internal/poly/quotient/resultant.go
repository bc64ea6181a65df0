package quotient

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// Resultant returns the determinant of Sylvester's matrix of a and b, which is 0 if either is.
//
// Let a = qb + c, with the degrees α, β and γ. Then Res(a, b) = (-1)^(αβ)·lead(b)^(α-γ)·Res(b, c). The quotients of Euclid's
// algorithm tell each degree and each leading coefficient of a remainder, even where the remainders are never written out.
func Resultant(p polynomial.Ring, r *bulk.Ring, a, b bulk.Vec) (bulk.Elem, error) {
	a, b = p.Trim(a), p.Trim(b)
	alpha, beta := a.Len()-1, b.Len()-1
	switch {
	case alpha < 0 || beta < 0:
		return r.Zero, nil
	case alpha == 0:
		return r.Pow(a.Peek(0), uint64(beta)), nil
	case beta == 0:
		return r.Pow(b.Peek(0), uint64(alpha)), nil
	}
	product, negates := r.One, false
	if alpha < beta {
		a, b, alpha, beta, negates = b, a, beta, alpha, alpha&beta&1 == 1
	}
	quotients, last, err := p.Quotients(a, b)
	if err != nil || last.Len() > 1 {
		return r.Zero, err
	}
	lead := b.At(beta)
	for _, q := range quotients[1:] {
		gamma := beta - q.Degree
		product, negates = r.Mul(product, r.Pow(lead, uint64(alpha-gamma))), negates != (alpha&beta&1 == 1)
		overLead, _ := r.Inv(q.Lead) // It is a quotient of two units.
		alpha, beta, lead = beta, gamma, r.Mul(lead, overLead)
	}
	product = r.Mul(product, r.Pow(lead, uint64(alpha)))
	if negates {
		product = r.Neg(product)
	}
	return product, nil
}
