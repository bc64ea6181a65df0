// Package sequence finds the terms of counting sequences modulo any number.
//
// Each sequence has a file, with the functions that make its [Question] and the list of its methods. [Answer] splits
// the modulus where that pays, has the planner choose a method for each part, and glues the results.
package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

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
	return lesser(n, integer.Of(word.LeastDivisibleFactorial(p.power.P.Word(), p.power.E)))
}

// label returns the modulus as a message has it.
func (p part) label() string {
	if p.isPrimePower() {
		return p.power.String()
	}
	return p.modulus.String()
}

// A metered is the planning of one question, under the limits of its call.
type metered struct{ m *budget.Meter }

// open returns the counter for a part.
func (c metered) open(p part) *counter {
	r := narrow.New(p.modulus)
	return &counter{metered: c, part: p, r: r, p: polynomial.Open(c.m, r), costs: r.Costs()}
}

// A counter lists the methods for each sequence, modulo one part of a modulus. They work in the fastest ring
// for that part, whatever the caller's ring is.
//
// A method with a plural name is for terms 0..n. Every n is natural.
type counter struct {
	metered
	part
	r     *bulk.Ring
	p     polynomial.Ring // It needs no Close, since its ring ends with the call.
	costs cost.Ring
}

// err returns the error that has stopped the work, if any has. From then on a method skips its long steps,
// and its result means nothing.
func (c *counter) err() error { return c.p.Err() }

// stop ends the work, unless the error is nil.
func (c *counter) stop(err error) { c.p.Do(func(*budget.Meter) error { return err }) }

// lists gathers methods that find many terms.
func (c *counter) lists(methods ...planner.Method[bulk.Vec]) []planner.Method[bulk.Vec] {
	return methods
}

// singles returns methods that find one term, as methods that find a list of one.
func (c *counter) singles(methods ...planner.Method[bulk.Elem]) (all []planner.Method[bulk.Vec]) {
	for _, x := range methods {
		all = append(all, planner.Then(x, free, func(value bulk.Elem) bulk.Vec { return c.r.VecOf(value) }))
	}
	return all
}

// lastOf returns the method that finds many terms, and keeps the last.
func lastOf(x planner.Method[bulk.Vec]) planner.Method[bulk.Elem] {
	return planner.Then(x, free, func(terms bulk.Vec) bulk.Elem { return terms.At(terms.Len() - 1) })
}

var zero, one, two = integer.Of(0), integer.Of(1), integer.Of(2)

// bound returns n ≥ 0, or the greatest word if that is less.
func bound(n integer.Int) uint64 {
	if n.IsWord() {
		return n.Word()
	}
	return math.MaxUint64
}

// index returns n as an index of a slice. It is for a method that runs, whose slices are known to fit in memory.
func index(n integer.Int) int { return int(n.Word()) }

func lesser(a, b integer.Int) integer.Int {
	if b.Less(a) {
		return b
	}
	return a
}

// free is the cost of a step that is not worth counting.
var free budget.Cost
