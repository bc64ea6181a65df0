package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// In a hypergeometric sequence, each term is the one before times a ratio of linear factors. Modulo a power of p a
// denominator may be no unit. So the factors are taken without their p, and the exponent of p is kept apart.

// A linear factor is start + step·i, where i is the index of the earlier term. It must never be 0.
type linear struct {
	start integer.Int
	step  int64
}

func (f linear) at(i uint64) integer.Int { return f.start.Add(integer.Of(f.step).Mul(integer.Of(i))) }

type hypergeometric struct {
	exponent     int // The first term is p to this power. No term has a negative power of p.
	above, below []linear
}

// binomialsOf returns C(n, 0), …, C(n, n), for n ≥ 0.
func binomialsOf(n integer.Int) hypergeometric {
	return hypergeometric{above: []linear{{start: n, step: -1}}, below: []linear{{start: one, step: 1}}}
}

// overTerms returns the method that calls use on pieces of terms 0..n, in their order. It may overwrite them.
// Then it returns the result.
func overTerms[T any](c *counter, h hypergeometric, n integer.Int, use func(terms bulk.Vec, first uint64), result func() T) planner.Method[T] {
	if !n.IsWord() {
		return planner.Method[T]{Cost: budget.Impossible}
	}
	termWork := 2*c.costs.Running() + 3*c.costs.Vec + cost.TableEntry
	if c.isPrimePower() {
		termWork += float64(len(h.above)+len(h.below)) * c.costs.WithoutPrime() / c.power.P.Float()
	}
	x := planner.Method[T]{Name: "each term from the one before", Cost: c.pieceCost(n, termWork)}
	if !c.isPrimePower() && n.IsPositive() {
		for _, f := range h.below {
			x.Divisors = max(x.Divisors, bound(f.at(n.Word()-1)))
		}
	}
	x.Run = func() T {
		s := newTermStream(c, h, int(min(n.Word(), longestPiece)))
		use(s.withPowers(c.r.VecOf(c.r.One), []uint32{uint32(h.exponent)}), 0)
		for done := uint64(0); done < n.Word() && c.err() == nil; done += longestPiece {
			terms := s.next(done, int(min(n.Word()-done, longestPiece)))
			if c.p.Proceed(termWork * float64(terms.Len())) {
				use(terms, done+1)
			}
		}
		return result()
	}
	return x
}

// allTerms returns the method for terms 0..n.
func (c *counter) allTerms(h hypergeometric, n integer.Int) planner.Method[bulk.Vec] {
	var all bulk.Vec
	collect := func(terms bulk.Vec, first uint64) {
		if first == 0 {
			all = c.p.Zeros(index(n) + 1)
		}
		bulk.Copy(all.From(int(first)), terms)
	}
	x := overTerms(c, h, n, collect, func() bulk.Vec { return all })
	x.Cost = x.Plus(c.passes(n, cost.Move, 1))
	return x
}

// lastTerm returns the method for term n alone.
func (c *counter) lastTerm(h hypergeometric, n integer.Int) planner.Method[bulk.Elem] {
	var last bulk.Elem
	return overTerms(c, h, n, func(terms bulk.Vec, _ uint64) { last = terms.At(terms.Len() - 1) }, func() bulk.Elem { return last })
}

// shortTop returns a natural number with the same C(n, 0), …, C(n, k) as any integer n has. Modulo pᵉ those
// binomials are periodic in n, and the period is pᵉ times the greatest power of p up to k, and modulo anything else
// the numbers up to k must be units.
//
// A k past a word is out of every method's reach, and n is then left as it is.
func (p part) shortTop(n, k integer.Int) integer.Int {
	if !k.IsWord() {
		return n
	}
	period := p.modulus
	for rest := k; p.isPrimePower() && !rest.Less(p.power.P); rest = rest.Quo(p.power.P) {
		period = period.Mul(p.power.P)
	}
	return n.Mod(period)
}

// binomials returns the method for C(n, 0), …, C(n, k), where n is any integer.
func (c *counter) binomials(n, k integer.Int) planner.Method[bulk.Vec] {
	if !k.IsWord() {
		return planner.Method[bulk.Vec]{Cost: budget.Impossible}
	}
	n = c.shortTop(n, k)
	x := planner.Then(c.allTerms(binomialsOf(n), lesser(n, k)), c.passes(k, 0, 1), func(terms bulk.Vec) bulk.Vec { return c.p.Padded(terms, index(k)+1) })
	return x.Dividing(c.divisorsOfBinomials(k))
}

// divisorsOfBinomials returns how far the numbers must be units for shortTop, and for the binomials up to C(n, k).
func (p part) divisorsOfBinomials(k integer.Int) uint64 {
	if p.isPrimePower() {
		return 0
	}
	return bound(k)
}

// A termStream finds the terms a piece at a time.
type termStream struct {
	c *counter
	hypergeometric
	unit                      bulk.Elem // the last term without its p, whose exponent is in the sequence
	powers                    bulk.Vec  // of p, as far as they have been needed
	terms, products, inverses bulk.Vec
	factors, otherFactors     bulk.Vec
	changes                   []int    // of the exponent, from each term to the next
	exponents                 []uint32 // of p in each term of a piece
}

func newTermStream(c *counter, h hypergeometric, piece int) *termStream {
	room := func() bulk.Vec { return c.p.Zeros(piece + 1) }
	return &termStream{
		c: c, hypergeometric: h, unit: c.r.One, powers: c.r.VecOf(c.r.One),
		terms: room(), products: room(), inverses: room(), factors: room(), otherFactors: room(),
		changes: make([]int, piece), exponents: make([]uint32, piece),
	}
}

// next returns the n terms after number last.
func (s *termStream) next(last uint64, n int) bulk.Vec {
	r, terms, exponents := s.c.r, s.terms.Slice(1, n+1), s.exponents[:n]
	clear(s.changes[:n])
	s.accumulate(s.terms.To(n+1), bulk.Vec{}, s.above, last, +1)
	s.accumulate(s.products.To(n+1), s.inverses.To(n+1), s.below, last, -1)
	if s.c.err() != nil {
		return bulk.Vec{}
	}
	r.MulVec(terms, terms, s.inverses.Slice(1, n+1))
	r.ScaleVec(terms, terms, s.unit)
	s.unit = terms.At(n - 1)
	for i, change := range s.changes[:n] {
		s.exponent += change
		exponents[i] = uint32(s.exponent)
	}
	return s.withPowers(terms, exponents)
}

// accumulate writes the running products of some factors, from index first on. Their exponents count with that sign.
func (s *termStream) accumulate(products, inverses bulk.Vec, factors []linear, first uint64, sign int) {
	r, n := s.c.r, products.Len()-1
	all, other := s.factors.To(n), s.otherFactors.To(n)
	s.withoutPrime(all, factors[0], first, sign)
	for _, f := range factors[1:] {
		s.withoutPrime(other, f, first, sign)
		r.MulVec(all, all, other)
	}
	s.c.stop(r.Running(nil, products, inverses, func(dst bulk.Vec, from int) { bulk.Copy(dst, all.From(from)) }))
}

// withoutPrime writes the values of a factor from index first on, each with its p taken out.
func (s *termStream) withoutPrime(dst bulk.Vec, f linear, first uint64, sign int) {
	r, p, start := s.c.r, s.c.power.P, f.at(first)
	r.Ramp(dst, r.FromInt(start), r.FromInt64(f.step))
	if !s.c.isPrimePower() {
		return
	}
	// Every p-th value is a multiple of p. But if p divides the step, either all the values are multiples or none is.
	offset, stride := zero, one
	if step := integer.Of(f.step); !p.Divides(step) {
		offset, stride = start.Neg().DivideMod(step, p), p
	}
	for i := bound(offset); i < uint64(dst.Len()); i += min(bound(stride), longestPiece) {
		rest, e := f.at(first + i).Remove(p)
		r.FromIntAt(dst, int(i), rest)
		s.changes[i] += sign * e
	}
}

// withPowers multiplies each term by p to its exponent.
func (s *termStream) withPowers(terms bulk.Vec, exponents []uint32) bulk.Vec {
	if !s.c.isPrimePower() {
		return terms
	}
	// Every power from pᵉ on is 0.
	r, factors, most := s.c.r, s.factors.To(terms.Len()), uint32(0)
	for i, exponent := range exponents {
		exponents[i] = min(exponent, uint32(s.c.power.E))
		most = max(most, exponents[i])
	}
	if s.powers.Len() <= int(most) {
		s.powers = r.Powers(r.FromInt(s.c.power.P), int(most)+1)
	}
	opaque.Gather(factors, s.powers, exponents)
	r.MulVec(terms, terms, factors)
	return terms
}
