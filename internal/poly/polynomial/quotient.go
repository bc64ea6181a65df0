package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// InvSeries returns n ≥ 1 terms of 1/a, in about 5/3 M(n).
func (p Ring) InvSeries(a bulk.Vec, n int) (bulk.Vec, error) {
	first, err := p.invert(p.constantTerm(a), "the constant term")
	if err != nil {
		return bulk.Vec{}, err
	}
	inverse := p.r.New(n)
	p.setInverse(inverse, p.Trim(terms(a, 0, n)), first)
	return inverse, nil
}

// DivSeries returns n ≥ 1 terms of a/b, for a b that starts with 1.
func (p Ring) DivSeries(a, b bulk.Vec, n int) bulk.Vec { return p.divideSeries(a, b, p.r.One, n) }

func (p Ring) constantTerm(a bulk.Vec) bulk.Elem {
	if a.Len() == 0 {
		return p.r.Zero
	}
	return a.At(0)
}

// setInverse fills dst with terms of 1/a, given the first. It is Newton's method: if ag = 1 - xᵏe,
// then g + xᵏ·ge is right to 2k terms.
func (p Ring) setInverse(dst, a bulk.Vec, first bulk.Elem) {
	if dst.Len() <= cost.ShortSeries {
		p.divideByTerms(dst, p.r.VecOf(p.r.One), a, first)
		return
	}
	s := stepTo(dst.Len())
	p.setInverse(dst.To(s.known), a, first)
	if p.Err() != nil {
		dst.Fill(p.r.Zero)
		return
	}
	g := p.newMultiplier(dst.To(s.known), s.end, s.isShort() || a.Len() <= s.known/cost.ChunkRatio)
	defer g.release()
	p.extendInverse(dst.To(s.end), a, &g)
}

// extendInverse is a step of setInverse, where g is the known terms of dst. What wraps round in ag falls on the
// terms below xᵏ, which are not read. And e is no longer than a.
func (p Ring) extendInverse(dst, a bulk.Vec, g *multiplier) {
	known := g.a.Len()
	e := p.r.Borrow(min(dst.Len()-known, a.Len()))
	defer p.r.Return(e)
	g.times(e.Vec, known, terms(a, 0, dst.Len()))
	p.negate(e.Vec)
	g.times(dst.From(known), 0, e.Vec)
}

// divideSeries returns n ≥ 1 terms of a/b, given the inverse of b's constant term. It inverts b to half the length,
// and uses that inverse for each half of the quotient, as Karp and Markstein do.
func (p Ring) divideSeries(a, b bulk.Vec, first bulk.Elem, n int) bulk.Vec {
	q := p.r.New(n)
	b = terms(b, 0, n)
	if dividesByTerms(p, float64(b.Len()), float64(n)) {
		p.divideByTerms(q, a, b, first)
		return q
	}
	s := stepTo(n)
	rest := func() bulk.Vec { return p.Sub(terms(a, s.known, n), p.window(b, q.To(s.known), s.known, n)) }
	if s.isShort() {
		bulk.Copy(q, p.divideSeries(a, b, first, s.known))
		bulk.Copy(q.From(s.known), p.divideSeries(rest(), b, first, s.added()))
		return q
	}
	inverse := p.r.New(s.known)
	p.setInverse(inverse, b, first)
	if p.Err() != nil {
		q.Fill(p.r.Zero)
		return q
	}
	g := p.newMultiplier(inverse, n, false)
	defer g.release()
	g.times(q.To(s.known), 0, terms(a, 0, s.known))
	g.times(q.From(s.known), 0, rest())
	return q
}

// dividesByTerms reports whether n terms of a quotient are found soonest one by one, given the length of the divisor.
func dividesByTerms(p Ring, divisorTerms, n float64) bool {
	const productsInAQuotient = 3
	return n <= cost.ShortSeries || workByTerms(p, divisorTerms, n) < productsInAQuotient*(p.cyclicCost(n).Work-cost.PolynomialCall)
}

// workByTerms returns the work of finding those terms one by one.
func workByTerms(p Ring, divisorTerms, n float64) float64 {
	costs := p.c.Costs()
	earlier := min(divisorTerms-1, n/2) // the terms that each one reads
	return n * (costs.Mul + min(2*costs.Mul*earlier, costs.DotCall()+costs.Dot*earlier))
}

// divideByTerms fills q with terms of a/b. It scales a and b so that b starts with 1. Then q[i] is a[i] less the
// sum of q[i-j]·b[j] for j ≥ 1.
func (p Ring) divideByTerms(q, a, b bulk.Vec, first bulk.Elem) {
	a, upper := terms(a, 0, q.Len()), p.Reversed(terms(b, 1, q.Len()))
	p.r.ScaleVec(upper, upper, first)
	p.scale(q.To(a.Len()), a, first)
	q.From(a.Len()).Fill(p.r.Zero)
	termWork := p.c.Costs().DotCall() + p.c.Costs().Dot*float64(upper.Len())
	betweenTicks := int(cost.Piece/termWork) + 1
	room := p.r.BorrowRoom()
	defer p.r.ReturnRoom(room)
	for i, left := 1, betweenTicks; i < q.Len() && upper.Len() > 0; i, left = i+1, left-1 {
		if left == 0 {
			if !p.Proceed(cost.Piece) {
				return
			}
			left = betweenTicks
		}
		if count := min(i, upper.Len()); count == 1 {
			p.r.SubAt(q, i, q.Peek(i), p.r.MulTo(room, q.Peek(i-1), upper.Peek(upper.Len()-1)))
		} else {
			p.r.SubAt(q, i, q.Peek(i), p.r.DotTo(room, q.Slice(i-count, i), upper.From(upper.Len()-count)))
		}
	}
}

// DivMod returns the quotient and the remainder, both trimmed.
func (p Ring) DivMod(a, b bulk.Vec) (q, rem bulk.Vec, err error) {
	a, b = p.Trim(a), p.Trim(b)
	first, err := p.invertLead(b)
	if err != nil || a.Len() < b.Len() || b.Len() == 0 { // b may be 0 only modulo 1.
		return a.To(0), a, err
	}
	q, rem = p.divide(a, b, first)
	return q, p.Trim(rem), nil
}

// divide is DivMod for an a that is no shorter than b, given the inverse of b's last coefficient. It trims nothing.
// Unless b is sparse, the quotient in reverse order is the quotient of the reversed operands, as series.
func (p Ring) divide(a, b bulk.Vec, overLead bulk.Elem) (q, rem bulk.Vec) {
	n, degree := a.Len()-b.Len()+1, b.Len()-1
	if s, isSparse := p.sparseTerms(b, overLead, n); isSparse {
		q = p.sparseQuotient(a.From(degree), s)
		return q, p.sparseRemainder(a, q, s)
	}
	q = p.Reversed(p.divideSeries(p.Reversed(a.From(degree)), p.Reversed(b.From(max(b.Len()-n, 0))), overLead, n))
	rem = p.window(q, b, 0, degree)
	p.r.SubVec(rem, a, rem)
	return q, rem
}

// invertLead returns the inverse of the leading coefficient of a trimmed divisor.
func (p Ring) invertLead(b bulk.Vec) (bulk.Elem, error) {
	if b.Len() == 0 {
		return p.invert(p.r.Zero, "the divisor is the zero polynomial")
	}
	return p.invert(b.At(b.Len()-1), "the leading coefficient of a divisor")
}

// Monic returns a trimmed polynomial over its leading coefficient, or an empty one as it is.
func (p Ring) Monic(a bulk.Vec) (bulk.Vec, error) {
	if a.Len() == 0 {
		return a, nil
	}
	inverse, err := p.invertLead(a)
	if err != nil {
		return bulk.Vec{}, err
	}
	return p.Scaled(a, inverse), nil
}
