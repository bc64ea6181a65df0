package polynomial

import "github.com/zmod-go/zmod/internal/arith/bulk"

// Shift returns a(x+c), which is as long as a.
func (p Ring) Shift(a bulk.Vec, c bulk.Elem) bulk.Vec {
	if a.Len() == 0 {
		return a
	}
	factorials, inverses, ok := p.rising(p.r.One, a.Len())
	if !ok {
		return p.shiftByHalves(a, c)
	}
	// By the binomial theorem, j! times coefficient j is the sum of a[j+i]·(j+i)!·cⁱ/i!.
	p.MulTerms(factorials, a)
	powers := p.Padded(inverses, a.Len())
	p.Twist(powers, p.r.One, c)
	shifted := p.correlate(factorials, powers)
	p.MulTerms(shifted, inverses)
	return shifted
}

// shiftByHalves needs no division, and costs O(M(n) log n). Once blocks of h coefficients are shifted,
// two of them make one of 2h: the lower plus the upper times (x+c)ʰ.
func (p Ring) shiftByHalves(a bulk.Vec, c bulk.Elem) bulk.Vec {
	shifted, next := p.Padded(a, a.Len()), p.Zeros(a.Len())
	power := p.r.VecOf(c, p.r.One)
	for h := 1; h < a.Len() && p.Err() == nil; h *= 2 {
		if h > 1 {
			power = p.Mul(power, power)
		}
		factor := p.c.Prepare(power, p.c.Length(min(2*h, a.Len())))
		p.parts((a.Len()-1)/(2*h)+1, p.c.Work(2*h), func(p Ring, i int) {
			block, dst := terms(shifted, 2*h*i, 2*h*(i+1)), terms(next, 2*h*i, 2*h*(i+1))
			p.c.Times(dst, 0, terms(block, h, 2*h), factor)
			p.addTo(dst, terms(block, 0, h))
		})
		p.c.Release(factor)
		shifted, next = next, shifted
	}
	return shifted
}
