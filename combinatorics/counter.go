package combinatorics

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/narrow"
	"github.com/zmod-go/zmod/internal/polynomial"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/ring"
)

// A counter lists the methods for each sequence, modulo one part of a modulus. They work in the fastest ring
// for that part, whatever the caller's ring is, and it hides the type of that ring's elements.
//
// A plural name asks for terms 0..n. Every n is natural.
type counter interface {
	factorials(n integer.Int) []method[list]
	fibonacci(n integer.Int) []method[list]
	fibonacciNumbers(n integer.Int) []method[list]
	catalan(n integer.Int) []method[list]
	catalanNumbers(n integer.Int) []method[list]
	derangement(n integer.Int) []method[list]
	derangementNumbers(n integer.Int) []method[list]
	partition(n integer.Int) []method[list]
	partitionNumbers(n integer.Int) []method[list]
	bell(n integer.Int) []method[list]
	bellNumbers(n integer.Int) []method[list]
	bernoulli(n integer.Int) []method[list]
	bernoulliNumbers(n integer.Int) []method[list]
	scaledBernoulli(n integer.Int, all bool) method[list]
	stirling1(n, k integer.Int) []method[list]
	stirling1Row(n integer.Int) []method[list]
	stirling1Column(n, k integer.Int) []method[list]
	stirling2(n, k integer.Int) []method[list]
	stirling2Row(n integer.Int) []method[list]
	stirling2Column(n, k integer.Int) []method[list]
	qBinomial(n, k, q integer.Int) []method[list]
	qBinomialRow(n, q integer.Int) []method[list]
	binomialSum(n, k integer.Int) []method[list]
	binomialSums(n integer.Int) []method[list]
	powerSum(n, k integer.Int) []method[list]
	powerSums(n, k integer.Int) []method[list]
	term(of Recurrence[integer.Int], n integer.Int) []method[list]
	terms(of Recurrence[integer.Int], n integer.Int) []method[list]

	// err returns the error that has stopped the work, if any has. From then on a method skips its long steps,
	// and its result means nothing.
	err() error
	// shed drops the ring's scratch space, which would otherwise outlive the ring.
	shed()
}

// A part is a divisor of the modulus that is coprime to the rest of it, with what is known of its primes.
type part struct {
	modulus integer.Int
	power   integer.Power // the modulus, if it is known to be a prime power; else E is 0
	mixed   bool          // It is known to have several primes.
	units   uint64        // Every number from 1 to this is taken for a unit.
}

func partFor(q integer.Power) part {
	return part{modulus: q.Value(), power: q, units: bound(q.P.Sub(one))}
}

// isPrimePower reports whether the modulus is known to be a power of a prime, the first power included.
func (p part) isPrimePower() bool { return p.power.E > 0 }

func (p part) isPrime() bool { return p.power.E == 1 }

// vanishingLength returns the lesser of n and a length at which every product of consecutive integers is 0.
func (p part) vanishingLength(n integer.Int) integer.Int {
	if !p.isPrimePower() || !p.power.P.Mul(integer.Of(p.power.E+1)).IsWord() {
		return n
	}
	return lesser(n, integer.Of(leastDivisibleFactorial(p.power.P.Word(), p.power.E)))
}

// label returns the modulus as a message has it.
func (p part) label() string {
	if p.isPrimePower() {
		return p.power.String()
	}
	return p.modulus.String()
}

// A call is what all the parts of one question share.
type call struct {
	m *budget.Meter
	// above has the binomials modulo prime powers. It is nil unless the question comes from package crt.
	above rung.PrimePowerPackage
}

// open returns the counter for a part. Go compiles every method again for each type of element, so there are few.
func (c call) open(p part) counter {
	return narrow.Choose(p.modulus,
		countOnWords[uint32], countOnWords[uint64], countOnLimbs[[2]uint64], countOnLimbs[[4]uint64], countOnLimbs[[4]uint64],
		countOnBig, countOnBig, countOnBig, countOnBig, countOnBig,
	)(c, p)
}

// The modulus fits the chosen ring, so no constructor below can fail.

func countOnWords[T constraints.Unsigned](c call, p part) counter {
	r, _ := ring.New(T(p.modulus.Word()))
	return newCounter(c, p, bulk.Of(r))
}

func countOnLimbs[L ring.Limbs](c call, p part) counter {
	r, _ := ring.NewWide[L](p.modulus.View())
	return newCounter(c, p, bulk.Of(r))
}

func countOnBig(c call, p part) counter {
	r, _ := ring.NewBig(p.modulus.View())
	return newCounter(c, p, bulk.Of(r))
}

type counterOn[E any] struct {
	call
	part
	r     *bulk.Ring[E]
	p     polynomial.Ring[E] // It needs no Close, since its ring ends with the call.
	costs cost.Ring
}

func newCounter[E any](c call, p part, r *bulk.Ring[E]) *counterOn[E] {
	return &counterOn[E]{call: c, part: p, r: r, p: polynomial.Open(c.m, r), costs: r.Costs()}
}

func (c *counterOn[E]) err() error { return c.p.Err() }

func (c *counterOn[E]) shed() { bulk.Shed(c.r) }

// stop ends the work, unless the error is nil.
func (c *counterOn[E]) stop(err error) { c.p.Do(func(*budget.Meter) error { return err }) }

// lists returns methods for many terms as those for a list.
func (c *counterOn[E]) lists(methods ...method[[]E]) (all []method[list]) {
	for _, x := range methods {
		all = append(all, then(x, free, func(values []E) list { return elements[E]{r: c.r, values: values} }))
	}
	return all
}

// singles is lists for methods that find one term.
func (c *counterOn[E]) singles(methods ...method[E]) (all []method[list]) {
	for _, x := range methods {
		all = append(all, then(x, free, func(value E) list { return elements[E]{r: c.r, values: []E{value}} }))
	}
	return all
}

// known returns the method for a value that takes no work.
func known[T any](value T) method[T] {
	return method[T]{name: "no work is needed", run: func() T { return value }}
}

// lastOf returns the method that finds many terms, and keeps the last.
func lastOf[E any](x method[[]E]) method[E] {
	return then(x, free, func(terms []E) E { return terms[len(terms)-1] })
}
