package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// Let b have the degree d, the leading coefficient c, and few other terms bₑxᵉ. Then each coefficient of the quotient of a
// by b follows from those above it:
//
//	q[i] = a[i+d]/c - Σ (bₑ/c)·q[i+d-e].
//
// The gap of a term is d-e. A term with a long gap takes a slice operation for a whole run of coefficients.

// A sparseDivisor is the terms of a divisor below its leading term.
type sparseDivisor struct {
	degree   int
	overLead bulk.Elem
	// The factor of a term is -bₑ in the remainder, and -bₑ/c in the quotient. The gaps descend.
	inRemainder, far, near []bulk.Tap
}

// sparseTerms returns the terms of b, and reports whether they are few enough for n coefficients of a quotient.
func (p Ring) sparseTerms(b bulk.Vec, overLead bulk.Elem, n int) (s sparseDivisor, ok bool) {
	if n <= cost.ShortSeries {
		return s, false
	}
	s = sparseDivisor{degree: b.Len() - 1, overLead: overLead}
	var room [32]int
	exponents, costs := room[:0], p.c.Costs()
	var work, denseWork float64
	for e := p.nextTerm(b, 0); e < s.degree; e = p.nextTerm(b, e+1) {
		exponents, work = append(exponents, e), work+costs.SparseTerm(s.degree-e, n)
		if len(exponents) == 2 { // One term always repays, so it needs no estimate.
			denseWork = p.denseDivisionWork(n, b.Len())
		}
		if len(exponents) >= 2 && work > denseWork {
			return s, false
		}
	}
	for _, e := range exponents {
		gap, negated := s.degree-e, p.r.Neg(b.Peek(e))
		s.inRemainder = append(s.inRemainder, p.r.NewTap(gap, negated))
		switch tap := p.r.NewTap(gap, p.r.Mul(negated, overLead)); {
		case gap < costs.LeastFarGap():
			s.near = append(s.near, tap)
		case gap < n:
			s.far = append(s.far, tap)
		}
	}
	return s, true
}

// nextTerm returns the least exponent from e on whose coefficient is not 0. Modulo 1 there may be none.
func (p Ring) nextTerm(b bulk.Vec, e int) int {
	if e < b.Len() && !p.IsZero(b.Peek(e)) { // A dense divisor needs no search.
		return e
	}
	if skipped := p.r.IndexNonzero(b.From(e)); skipped >= 0 {
		return e + skipped
	}
	return b.Len()
}

// denseDivisionWork returns the work of n coefficients of a quotient, and of the remainder, by the general method.
func (p Ring) denseDivisionWork(n, divisorTerms int) float64 {
	const shareForAShortDivisor = 0.4 // Newton's method then multiplies a chunk at a time.
	byNewton := p.DivCost(float64(n)).Work
	if divisorTerms < n/cost.ChunkRatio {
		byNewton *= shareForAShortDivisor
	}
	quotient := min(workByTerms(p, float64(divisorTerms), float64(n)), byNewton)
	return quotient + p.cyclicCost(float64(2*min(divisorTerms, n))).Work
}

// sparseRun is the most coefficients to find at a time. They stay in the cache while each term is added to them.
const sparseRun = 1024

// sparseQuotient returns the n coefficients of a quotient, given the top n of the dividend.
func (p Ring) sparseQuotient(top bulk.Vec, s sparseDivisor) bulk.Vec {
	r, n, run := p.r, top.Len(), sparseRun
	if len(s.far) > 0 {
		run = min(run, s.far[len(s.far)-1].Gap)
	}
	var near *bulk.TapLoop
	var padding int // Zeros stand for the coefficients above the quotient.
	if len(s.near) > 0 {
		near, padding = r.NewTapLoop(s.near), s.near[0].Gap
	}
	q, spare := p.Zeros(n+padding), r.Borrow(run)
	defer r.Return(spare)
	isMonic := r.Equal(s.overLead, r.One)
	work, untold := float64(run*(1+len(s.far)+len(s.near)))*p.c.Costs().Horner(), 0.0
	for hi := n; hi > 0; hi -= run {
		untold += work
		if untold > cost.Piece {
			if !p.Proceed(untold) {
				break
			}
			untold = 0
		}
		lo := max(hi-run, 0)
		dst, sum := q.Slice(lo, hi), top.Slice(lo, hi)
		if !isMonic {
			r.ScaleVec(dst, sum, s.overLead)
			sum = dst
		}
		for _, tap := range s.far {
			sum = p.addTerm(dst, sum, terms(q.To(n), lo+tap.Gap, hi+tap.Gap), tap, spare.Vec)
		}
		if near != nil {
			near.Run(q.From(lo), sum)
		} else if !sum.StartsAt(dst) {
			bulk.Copy(dst, sum)
		}
	}
	return q.To(n)
}

// addTerm adds a multiple of b to the start of a sum. It returns the new sum, which lies in dst unless b is empty.
func (p Ring) addTerm(dst, sum, b bulk.Vec, tap bulk.Tap, spare bulk.Vec) bulk.Vec {
	if b.Len() == 0 {
		return sum
	}
	p.r.AddMultiple(dst.To(b.Len()), sum, b, tap, spare)
	if b.Len() < dst.Len() && !sum.StartsAt(dst) {
		bulk.Copy(dst.From(b.Len()), sum.From(b.Len()))
	}
	return dst
}

// sparseRemainder returns the coefficients of a - qb below the degree of b.
func (p Ring) sparseRemainder(a, q bulk.Vec, s sparseDivisor) bulk.Vec {
	rem, spare := p.Zeros(s.degree), p.r.Borrow(min(sparseRun, s.degree))
	defer p.r.Return(spare)
	for lo := 0; lo < s.degree && p.Proceed(float64(sparseRun*len(s.inRemainder))*p.c.Costs().Horner()); lo += sparseRun {
		hi := min(lo+sparseRun, s.degree)
		dst, sum := rem.Slice(lo, hi), a.Slice(lo, hi)
		for _, tap := range s.inRemainder {
			switch e := s.degree - tap.Gap; {
			case e <= lo:
				sum = p.addTerm(dst, sum, terms(q, lo-e, hi-e), tap, spare.Vec)
			case e < hi: // The term starts inside the run.
				bulk.Copy(dst, sum)
				sum = dst
				p.addTerm(dst.From(e-lo), dst.From(e-lo), terms(q, 0, hi-e), tap, spare.Vec)
			}
		}
		if !sum.StartsAt(dst) {
			bulk.Copy(dst, sum)
		}
	}
	return rem
}
