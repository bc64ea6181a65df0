package polynomial

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// PowLinear returns (x + c)ᵉ modulo a monic f of degree d ≥ 1, in d coefficients. A squaring costs 2 M(d).
func (p Ring) PowLinear(c bulk.Elem, e *big.Int, f bulk.Vec) bulk.Vec {
	d := f.Len() - 1
	// The quotient of a square by f is the top of its upper half times ⌊x²ᵈ⁻¹/f⌋, as in Barrett's reduction.
	reciprocal := p.Zeros(d)
	p.setInverse(reciprocal, p.Reversed(f), p.r.One)
	length := p.c.Length(2 * d)
	byReciprocal, byF := p.c.Prepare(p.Reversed(reciprocal), length), p.c.Prepare(f.To(d), length)
	defer p.c.Release(byReciprocal, byF)
	power, square, quotient := p.Padded(p.r.VecOf(p.r.One), d), p.Zeros(2*d), p.Zeros(2*d)
	for bit := e.BitLen() - 1; bit >= 0 && p.Err() == nil; bit-- {
		p.c.Mul(square, 0, power, power)
		if e.Bit(bit) == 1 {
			p.r.ScaleVec(quotient, square, c)
			p.addTo(quotient.From(1), square.To(2*d-1))
			square, quotient = quotient, square
		}
		p.c.Times(quotient.To(d), d-1, square.From(d), byReciprocal)
		p.c.Times(power, 0, quotient.To(d), byF)
		p.r.SubVec(power, square.To(d), power)
	}
	return power
}
