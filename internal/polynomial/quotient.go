package polynomial

import (
	"github.com/zmod-go/zmod/internal/convolve"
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

func (p Ring[E]) constantTerm(a []E) E {
	if len(a) == 0 {
		return p.r.Zero
	}
	return a[0]
}

// setInverse fills dst with terms of 1/a, given the first. It is Newton's method: if ag = 1 - xᵏe,
// then g + xᵏ·ge is right to 2k terms.
func (p Ring[E]) setInverse(dst, a []E, first E) {
	n, known := len(dst), (len(dst)+1)/2
	if n <= cost.ShortSeries {
		p.divideByTerms(dst, []E{p.r.One}, a, first)
		return
	}
	p.setInverse(dst[:known], a, first)
	if len(a) <= known/cost.ChunkRatio { // Then e is short too, and Mul makes use of that.
		e := p.window(a, dst[:known], known, known+len(a))
		p.negate(e)
		p.c.Mul(dst[known:], 0, e, dst[:known])
		return
	}
	g := p.c.Prepare(dst[:known], p.c.Length(n))
	p.extendInverse(dst, known, a, g)
	p.c.Release(g)
}

// extendInverse is a step of setInverse, where g is the known terms of dst, prepared for its length.
// What wraps round in ag falls on the terms below xᵏ, which are not read.
func (p Ring[E]) extendInverse(dst []E, known int, a []E, g convolve.Factor[E]) {
	e := p.r.Borrow(len(dst) - known)
	defer p.r.Return(e)
	p.c.Times(*e, known, terms(a, 0, len(dst)), g)
	p.negate(*e)
	p.c.Times(dst[known:], 0, *e, g)
}

func (p Ring[E]) negate(a []E) {
	if p.c.Costs().Vectorised() {
		p.r.ScaleVec(a, a, p.r.Neg(p.r.One))
		return
	}
	for i, x := range a {
		a[i] = p.r.Neg(x)
	}
}

// divideSeries returns n ≥ 1 terms of a/b, given the inverse of b's constant term. It inverts b to
// half the length, and uses that for each half of the quotient, as Karp and Markstein do.
func (p Ring[E]) divideSeries(a, b []E, first E, n int) []E {
	q, half, costs := memory.New[E](n), (n+1)/2, p.c.Costs()
	b = terms(b, 0, n)
	byTerms := float64(n) * (costs.DotCall() + 2*costs.Mul + costs.Dot*float64(min(len(b), half)))
	if n <= cost.ShortSeries || byTerms < 4*p.c.Work(n) {
		p.divideByTerms(q, a, b, first)
		return q
	}
	inverse := memory.New[E](half)
	p.setInverse(inverse, b, first)
	g := p.c.Prepare(inverse, p.c.Length(n))
	defer p.c.Release(g)
	p.c.Times(q[:half], 0, terms(a, 0, half), g)
	p.c.Times(q[half:], 0, p.Sub(terms(a, half, n), p.window(b, q[:half], half, n)), g)
	return q
}

// divideByTerms fills q with terms of a/b. Each is what the earlier ones leave of a term of a.
func (p Ring[E]) divideByTerms(q, a, b []E, first E) {
	upper := reversed(terms(b, 1, len(q)))
	for i := range q {
		rest := p.constantTerm(terms(a, i, i+1))
		if count := min(i, len(upper)); count > 0 {
			rest = p.r.Sub(rest, p.r.Dot(q[i-count:i], upper[len(upper)-count:]))
		}
		q[i] = p.r.Mul(rest, first)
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
	q = reversed(p.divideSeries(reversed(a[degree:]), reversed(b[max(len(b)-n, 0):]), first, n))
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
