package combinatorics

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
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
func overTerms[E, T any](c *counterOn[E], h hypergeometric, n integer.Int, use func(terms []E, first uint64), result func() T) method[T] {
	if !n.IsWord() {
		return method[T]{Cost: budget.Impossible}
	}
	termWork := 2*c.costs.Running() + 3*c.costs.Vec + cost.TableEntry
	if c.isPrimePower() {
		termWork += float64(len(h.above)+len(h.below)) * c.costs.WithoutPrime() / c.power.P.Float()
	}
	x := method[T]{name: "each term from the one before", Cost: c.pieceCost(n, termWork)}
	if !c.isPrimePower() && n.IsPositive() {
		for _, f := range h.below {
			x.divisors = max(x.divisors, bound(f.at(n.Word()-1)))
		}
	}
	x.run = func() T {
		s := newTermStream(c, h, int(min(n.Word(), longestPiece)))
		use(s.withPowers([]E{c.r.One}, []int{h.exponent}), 0)
		for done := uint64(0); done < n.Word() && c.err() == nil; done += longestPiece {
			terms := s.next(done, int(min(n.Word()-done, longestPiece)))
			if c.p.Proceed(termWork * float64(len(terms))) {
				use(terms, done+1)
			}
		}
		return result()
	}
	return x
}

// allTerms returns the method for terms 0..n.
func (c *counterOn[E]) allTerms(h hypergeometric, n integer.Int) method[[]E] {
	var all []E
	collect := func(terms []E, first uint64) {
		if first == 0 {
			all = c.p.Zeros(index(n) + 1)
		}
		copy(all[first:], terms)
	}
	x := overTerms(c, h, n, collect, func() []E { return all })
	x.Cost = x.Plus(c.passes(n, cost.Move, 1))
	return x
}

// lastTerm returns the method for term n alone.
func (c *counterOn[E]) lastTerm(h hypergeometric, n integer.Int) method[E] {
	var last E
	return overTerms(c, h, n, func(terms []E, _ uint64) { last = terms[len(terms)-1] }, func() E { return last })
}

// shortTop returns a natural number with the same C(n, 0), …, C(n, k) as any integer n has. Modulo pᵉ those repeat after
// pᵉ times the greatest power of p up to k, and modulo anything else the numbers up to k must be units.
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
func (c *counterOn[E]) binomials(n, k integer.Int) method[[]E] {
	if !k.IsWord() {
		return method[[]E]{Cost: budget.Impossible}
	}
	n = c.shortTop(n, k)
	x := then(c.allTerms(binomialsOf(n), lesser(n, k)), c.passes(k, 0, 1), func(terms []E) []E { return c.p.Padded(terms, index(k)+1) })
	return x.dividing(c.divisorsOfBinomials(k))
}

// divisorsOfBinomials returns how far the numbers must be units for shortTop, and for the binomials up to C(n, k).
func (p part) divisorsOfBinomials(k integer.Int) uint64 {
	if p.isPrimePower() {
		return 0
	}
	return bound(k)
}

// A termStream finds the terms a piece at a time.
type termStream[E any] struct {
	c *counterOn[E]
	hypergeometric
	unit                      E   // the last term without its p, whose exponent is in the sequence
	powers                    []E // of p, as far as they have been needed
	terms, products, inverses []E
	factors, otherFactors     []E
	changes                   []int // of the exponent, from each term to the next
}

func newTermStream[E any](c *counterOn[E], h hypergeometric, piece int) *termStream[E] {
	room := func() []E { return c.p.Zeros(piece + 1) }
	return &termStream[E]{
		c: c, hypergeometric: h, unit: c.r.One, powers: []E{c.r.One},
		terms: room(), products: room(), inverses: room(), factors: room(), otherFactors: room(), changes: make([]int, piece),
	}
}

// next returns the n terms after number last.
func (s *termStream[E]) next(last uint64, n int) []E {
	r, terms, exponents := s.c.r, s.terms[1:n+1], s.changes[:n]
	clear(exponents)
	s.accumulate(s.terms[:n+1], nil, s.above, last, +1)
	s.accumulate(s.products[:n+1], s.inverses[:n+1], s.below, last, -1)
	if s.c.err() != nil {
		return nil
	}
	r.MulVec(terms, terms, s.inverses[1:n+1])
	r.ScaleVec(terms, terms, s.unit)
	s.unit = terms[n-1]
	for i, change := range exponents {
		s.exponent += change
		exponents[i] = s.exponent
	}
	return s.withPowers(terms, exponents)
}

// accumulate writes the running products of some factors, from index first on. Their exponents count with that sign.
func (s *termStream[E]) accumulate(products, inverses []E, factors []linear, first uint64, sign int) {
	r, n := s.c.r, len(products)-1
	all, other := s.factors[:n], s.otherFactors[:n]
	s.withoutPrime(all, factors[0], first, sign)
	for _, f := range factors[1:] {
		s.withoutPrime(other, f, first, sign)
		r.MulVec(all, all, other)
	}
	s.c.stop(r.Running(nil, products, inverses, func(dst []E, from int) { copy(dst, all[from:]) }))
}

// withoutPrime writes the values of a factor from index first on, each with its p taken out.
func (s *termStream[E]) withoutPrime(dst []E, f linear, first uint64, sign int) {
	r, p, start := s.c.r, s.c.power.P, f.at(first)
	r.Ramp(dst, r.FromInt(start), r.FromInt64(f.step))
	if !s.c.isPrimePower() {
		return
	}
	// The multiples of p are every p-th value, unless p divides the step. Then they are all or none.
	offset, stride := zero, one
	if step := integer.Of(f.step); !p.Divides(step) {
		offset, stride = start.Neg().DivideMod(step, p), p
	}
	for i := bound(offset); i < uint64(len(dst)); i += min(bound(stride), longestPiece) {
		rest, e := f.at(first + i).Remove(p)
		dst[i] = r.FromInt(rest)
		s.changes[i] += sign * e
	}
}

// withPowers multiplies each term by p to its exponent.
func (s *termStream[E]) withPowers(terms []E, exponents []int) []E {
	if !s.c.isPrimePower() {
		return terms
	}
	r, factors := s.c.r, s.factors[:len(terms)]
	for i, e := range exponents {
		for len(s.powers) <= e {
			s.powers = append(s.powers, r.Mul(s.powers[len(s.powers)-1], r.FromInt(s.c.power.P)))
		}
		factors[i] = s.powers[e]
	}
	r.MulVec(terms, terms, factors)
	return terms
}
