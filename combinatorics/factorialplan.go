package combinatorics

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// A factorialPlanner chooses the checkpoints for a batch of factorials.
type factorialPlanner struct {
	m       *budget.Meter
	modulus *big.Int
	whole   multiplier   // for all of the modulus
	prime   uint64       // the modulus if that is a prime that fits a word, and else 0
	primes  *knownPrimes // It is nil until the work is worth factoring the modulus.
}

func newFactorialPlanner(m *budget.Meter, modulus *big.Int) *factorialPlanner {
	p := &factorialPlanner{m: m, modulus: modulus, whole: newMultiplier(modulus)}
	if modulus.IsUint64() && ring.IsPrime(modulus.Uint64()) {
		p.prime = modulus.Uint64()
	}
	return p
}

// length returns how many factors it takes to find n!, for an n below the modulus.
func (p *factorialPlanner) length(n uint64) uint64 {
	if p.prime != 0 {
		return product.Reflect(n, p.prime)
	}
	return n
}

// A histogram sorts lengths by their number of bits.
type histogram [65]struct {
	count   int
	longest uint64
}

func (h *histogram) add(length uint64) {
	class := &h[bits.Len64(length)]
	class.count++
	class.longest = max(class.longest, length)
}

// A factorialTable is the plan for checkpoints modulo the remaining part of a split.
type factorialTable struct {
	split       split
	multiplier  multiplier
	reach       uint64 // the greatest length that it serves
	spacing     product.Spacing
	setUp, each float64 // the work of building it, and then of an entry
}

// isEmpty reports whether all its factorials are 0, so that there is nothing to build.
func (t *factorialTable) isEmpty() bool { return integer.IsOne(t.split.remaining) }

func (t *factorialTable) work(entries int) float64 { return t.setUp + t.each*float64(entries) }

// plan returns the best table for those lengths, or nil if all are better found alone.
func (p *factorialPlanner) plan(lengths *histogram) (*factorialTable, error) {
	p.m.Renew()
	best, work := p.cheapest(lengths)
	var unitsNeeded uint64
	if best != nil {
		unitsNeeded = best.spacing.Units()
	}
	if p.primes != nil || unitsNeeded == 0 && work < cost.Piece {
		return best, nil
	}
	// That plan took every number for a unit. Now find out which are not.
	var err error
	p.primes, err = findPrimes(p.m, p.modulus, work)
	if err == nil && !p.primes.complete() {
		err = p.primes.searchUpTo(p.m, unitsNeeded)
	}
	if p.primes == nil || err != nil && !errors.Is(err, ring.ErrLimit) {
		return nil, err
	}
	return p.plan(lengths)
}

// cheapest weighs a table up to each class, with the longer products found alone. It
// returns the best, and the work of the whole batch with it.
func (p *factorialPlanner) cheapest(lengths *histogram) (best *factorialTable, work float64) {
	entries := 0
	for _, class := range lengths {
		if class.count == 0 {
			continue
		}
		entries += class.count
		alone := product.Choose(p.whole.costs(), class.longest, math.MaxUint64, p.m.Room())
		work += float64(class.count) * (min(alone.Work, p.m.Left()) + cost.BigQuery)
		if t := p.tableFor(class.longest, entries); t != nil && t.work(entries) < work {
			best, work = t, t.work(entries)
		}
	}
	return best, work
}

// tableFor returns the best table for that many lengths up to a reach, or nil if none is
// within the limits.
func (p *factorialPlanner) tableFor(reach uint64, entries int) *factorialTable {
	nothingVanishes := split{vanishing: integer.One, remaining: p.modulus, units: math.MaxUint64}
	t := p.bestSpacing(nothingVanishes, p.whole, reach, entries)
	if p.primes == nil {
		return t
	}
	s := p.primes.split(reach)
	switch {
	case integer.IsOne(s.remaining):
		return &factorialTable{split: s, reach: reach}
	case t != nil && !t.spacing.Shifted:
		return t // It divides by nothing, and serves the shortest products too.
	}
	return p.bestSpacing(s, newMultiplier(s.remaining), reach, entries)
}

func (p *factorialPlanner) bestSpacing(s split, r multiplier, reach uint64, entries int) (best *factorialTable) {
	costs := r.costs()
	for spacing := range product.Spacings(costs, reach, s.units) {
		setUp, _ := spacing.SetUp(costs)
		t := factorialTable{split: s, multiplier: r, reach: reach, spacing: spacing, setUp: setUp.Work, each: spacing.VecWork(costs) + costs.Convert}
		fits := p.m.Fits(budget.Cost{Work: t.work(1), Memory: setUp.Memory})
		if fits && (best == nil || t.work(entries) < best.work(entries)) {
			chosen := t
			best = &chosen
		}
	}
	return best
}
