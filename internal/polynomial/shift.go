package polynomial

// Shift returns a(x+c), which is as long as a.
func (p Ring[E]) Shift(a []E, c E) []E {
	if len(a) == 0 {
		return a
	}
	factorials, inverses, ok := p.rising(p.r.One, len(a))
	if !ok {
		return p.shiftByHalves(a, c)
	}
	// By the binomial theorem, j! times coefficient j is the sum of a[j+i]·(j+i)!·cⁱ/i!.
	p.MulTerms(factorials, a)
	powers := p.Padded(inverses, len(a))
	p.Twist(powers, p.r.One, c)
	shifted := p.correlate(factorials, powers)
	p.MulTerms(shifted, inverses)
	return shifted
}

// shiftByHalves needs no division, and costs O(M(n) log n). Once blocks of h coefficients are shifted,
// two of them make one of 2h: the lower plus the upper times (x+c)ʰ.
func (p Ring[E]) shiftByHalves(a []E, c E) []E {
	shifted, next := p.Padded(a, len(a)), p.Zeros(len(a))
	power := []E{c, p.r.One}
	for h := 1; h < len(a) && p.Err() == nil; h *= 2 {
		if h > 1 {
			power = p.Mul(power, power)
		}
		factor := p.c.Prepare(power, p.c.Length(min(2*h, len(a))))
		p.parts((len(a)-1)/(2*h)+1, p.c.Work(2*h), func(p Ring[E], i int) {
			block, dst := terms(shifted, 2*h*i, 2*h*(i+1)), terms(next, 2*h*i, 2*h*(i+1))
			p.c.Times(dst, 0, terms(block, h, 2*h), factor)
			p.addTo(dst, terms(block, 0, h))
		})
		p.c.Release(factor)
		shifted, next = next, shifted
	}
	return shifted
}
