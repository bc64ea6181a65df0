package polynomial

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// InvSeries returns n ≥ 1 terms of 1/a, in about 5/3 M(n).
func (p Ring[E]) InvSeries(a []E, n int) ([]E, error) {
	first, err := p.invert(p.constantTerm(a), "the constant term")
	if err != nil {
		return nil, err
	}
	inverse := memory.New[E](n)
	p.setInverse(inverse, p.Trim(terms(a, 0, n)), first)
	return inverse, nil
}

// DivSeries returns n ≥ 1 terms of a/b, for a b that starts with 1.
func (p Ring[E]) DivSeries(a, b []E, n int) []E { return p.divideSeries(a, b, p.r.One, n) }

func (p Ring[E]) constantTerm(a []E) E {
	if len(a) == 0 {
		return p.r.Zero
	}
	return a[0]
}

// setInverse fills dst with terms of 1/a, given the first. It is Newton's method: if ag = 1 - xᵏe,
// then g + xᵏ·ge is right to 2k terms.
func (p Ring[E]) setInverse(dst, a []E, first E) {
	if len(dst) <= cost.ShortSeries {
		p.divideByTerms(dst, []E{p.r.One}, a, first)
		return
	}
	s := stepTo(len(dst))
	p.setInverse(dst[:s.known], a, first)
	if p.Err() != nil {
		bulk.Fill(dst, p.r.Zero)
		return
	}
	g := p.newMultiplier(dst[:s.known], s.end, s.isShort() || len(a) <= s.known/cost.ChunkRatio)
	defer g.release()
	p.extendInverse(dst[:s.end], a, &g)
}

// extendInverse is a step of setInverse, where g is the known terms of dst. What wraps round in ag falls on the
// terms below xᵏ, which are not read. And e is no longer than a.
func (p Ring[E]) extendInverse(dst, a []E, g *multiplier[E]) {
	known := len(g.a)
	e := p.r.Borrow(min(len(dst)-known, len(a)))
	defer p.r.Return(e)
	g.times(*e, known, terms(a, 0, len(dst)))
	p.negate(*e)
	g.times(dst[known:], 0, *e)
}

// divideSeries returns n ≥ 1 terms of a/b, given the inverse of b's constant term. It inverts b to
// half the length, and uses that for each half of the quotient, as Karp and Markstein do.
func (p Ring[E]) divideSeries(a, b []E, first E, n int) []E {
	q := memory.New[E](n)
	b = terms(b, 0, n)
	if dividesByTerms(p, float64(len(b)), float64(n)) {
		p.divideByTerms(q, a, b, first)
		return q
	}
	s := stepTo(n)
	rest := func() []E { return p.Sub(terms(a, s.known, n), p.window(b, q[:s.known], s.known, n)) }
	if s.isShort() {
		copy(q, p.divideSeries(a, b, first, s.known))
		copy(q[s.known:], p.divideSeries(rest(), b, first, s.added()))
		return q
	}
	inverse := memory.New[E](s.known)
	p.setInverse(inverse, b, first)
	if p.Err() != nil {
		bulk.Fill(q, p.r.Zero)
		return q
	}
	g := p.newMultiplier(inverse, n, false)
	defer g.release()
	g.times(q[:s.known], 0, terms(a, 0, s.known))
	g.times(q[s.known:], 0, rest())
	return q
}

// dividesByTerms reports whether n terms of a quotient are found soonest one by one, given the length of the divisor.
func dividesByTerms[E any](p Ring[E], divisorTerms, n float64) bool {
	const productsInAQuotient = 3
	costs := p.c.Costs()
	earlier := min(divisorTerms-1, n/2) // the terms that each one reads
	byTerms := n * (costs.Mul + min(2*costs.Mul*earlier, costs.DotCall()+costs.Dot*earlier))
	return n <= cost.ShortSeries || byTerms < productsInAQuotient*(p.cyclicCost(n).Work-cost.PolynomialCall)
}

// divideByTerms fills q with terms of a/b. Once both are scaled so that b starts with 1, each is what the earlier
// ones leave of a term of a.
func (p Ring[E]) divideByTerms(q, a, b []E, first E) {
	a, upper := terms(a, 0, len(q)), p.Reversed(terms(b, 1, len(q)))
	p.r.ScaleVec(upper, upper, first)
	p.scale(q[:len(a)], a, first)
	bulk.Fill(q[len(a):], p.r.Zero)
	termWork := p.c.Costs().DotCall() + p.c.Costs().Dot*float64(len(upper))
	betweenTicks := int(cost.Piece/termWork) + 1
	for i, left := 1, betweenTicks; i < len(q) && len(upper) > 0; i, left = i+1, left-1 {
		if left == 0 {
			if !p.Proceed(cost.Piece) {
				return
			}
			left = betweenTicks
		}
		if count := min(i, len(upper)); count == 1 {
			q[i] = p.r.Sub(q[i], p.r.Mul(q[i-1], upper[len(upper)-1]))
		} else {
			q[i] = p.r.Sub(q[i], p.r.Dot(q[i-count:i], upper[len(upper)-count:]))
		}
	}
}

// DivMod returns the quotient and the remainder, both trimmed. The quotient in reverse order is that of
// the reversed operands, as series.
func (p Ring[E]) DivMod(a, b []E) (q, rem []E, err error) {
	a, b = p.Trim(a), p.Trim(b)
	first, err := p.invertLead(b)
	if err != nil || len(a) < len(b) || len(b) == 0 { // b may be 0 only modulo 1.
		return a[:0], a, err
	}
	n, degree := len(a)-len(b)+1, len(b)-1
	q = p.Reversed(p.divideSeries(p.Reversed(a[degree:]), p.Reversed(b[max(len(b)-n, 0):]), first, n))
	rem = p.window(q, b, 0, degree)
	p.r.SubVec(rem, a[:degree], rem)
	return q, p.Trim(rem), nil
}

// invertLead returns the inverse of the leading coefficient of a trimmed divisor.
func (p Ring[E]) invertLead(b []E) (E, error) {
	if len(b) == 0 {
		return p.invert(p.r.Zero, "the divisor is the zero polynomial")
	}
	return p.invert(b[len(b)-1], "the leading coefficient of a divisor")
}

// Monic returns a trimmed polynomial over its leading coefficient, or an empty one as it is.
func (p Ring[E]) Monic(a []E) ([]E, error) {
	if len(a) == 0 {
		return a, nil
	}
	inverse, err := p.invertLead(a)
	if err != nil {
		return nil, err
	}
	return p.Scaled(a, inverse), nil
}
