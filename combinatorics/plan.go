package combinatorics

import (
	"cmp"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// The fastest methods divide by the numbers up to about n, and others work only modulo a prime power. So a modulus
// may be answered in parts. It is factored only as far as the work repays: a part that is not factored needs no
// more than trial division, up to the divisors of its method.

// A job is the method that is chosen for a part.
type job struct {
	part
	method[list]
	counter counter
}

func (c call) jobFor(q question, p part) job {
	counter := c.open(p)
	return job{part: p, method: cheapest(c.m, p.units, q.methods(counter)...), counter: counter}
}

// plan reserves the work of the jobs that answer a question, with that of its output and of gluing each part.
func (c call) plan(q question, modulus integer.Int, output budget.Cost, gluing float64) ([]job, error) {
	if q.err == nil && q.n.IsNegative() {
		return nil, fault.New(fault.ErrDomain, "there is no "+q.name+": the index is negative")
	}
	task := func() string { return "finding " + q.name + " modulo " + modulus.String() }
	if err := cmp.Or(q.err, factor.Supplied(c.m, modulus), c.m.Reserve(output, task)); err != nil {
		return nil, err
	}
	c.m.Keep(output.Memory)
	jobs, err := c.choose(q, modulus)
	if err != nil {
		return nil, err
	}
	total := totalCost(jobs)
	total.Work += gluing * float64(len(jobs))
	if err := c.m.Reserve(total, func() string { return "finding " + q.name + " modulo " + costliest(jobs).label() }); err != nil {
		return nil, err
	}
	for _, j := range jobs {
		if c.m.Explain != nil {
			c.m.ExplainModulo(j.label(), j.String())
		}
	}
	return jobs, nil
}

// choose returns the cheapest jobs. They are sound, unless they are past the limits and so will never run.
func (c call) choose(q question, modulus integer.Int) ([]job, error) {
	if modulus.Is(1) {
		q.methods = func(counter) []method[list] { return []method[list]{known[list](zeros{})} }
	}
	hoped := c.jobFor(q, part{modulus: modulus, units: math.MaxUint64})
	if hoped.divisors <= 1 && hoped.Work < min(cost.Piece, c.m.Left()) && hoped.Memory <= c.m.Room() && c.m.Explain == nil {
		return []job{hoped}, nil
	}
	mayBeSaved := hoped.Work + cost.TrialDivision(modulus.BitLen())*float64(hoped.divisors)
	if c.m.Explain != nil { // Its reader wants to see the factors that come cheaply.
		mayBeSaved = max(mayBeSaved, cost.Uninterrupted)
	}
	primes, err := findPrimes(c.m, modulus.View(), mayBeSaved)
	for err == nil {
		jobs := c.split(q, hoped, primes)
		// The last job has the rest of the modulus, and hopes that it has no prime up to its divisors.
		needed := jobs[len(jobs)-1].divisors
		if primes.complete() || needed <= primes.searched || !c.m.Fits(totalCost(jobs)) {
			primes.explain(c.m)
			return jobs, nil
		}
		err = primes.searchUpTo(c.m, needed)
	}
	return nil, err
}

// split weighs one job for the whole modulus against one for each prime power that is found, and one for the rest.
func (c call) split(q question, hoped job, primes *knownPrimes) []job {
	if len(primes.found) == 0 {
		return []job{hoped}
	}
	var apart []job
	whole := part{modulus: hoped.modulus, mixed: true, units: math.MaxUint64}
	for _, power := range primes.powers() {
		apart = append(apart, c.jobFor(q, partFor(power)))
		whole.units = min(whole.units, partFor(power).units)
	}
	if !primes.complete() {
		apart = append(apart, c.jobFor(q, part{modulus: integer.Adopt(primes.rest), units: math.MaxUint64}))
	}
	if len(apart) > 1 {
		if together := c.jobFor(q, whole); isBetter(c.m, together.Cost, totalCost(apart)) {
			return []job{together}
		}
	}
	return apart
}

func totalCost(jobs []job) (total budget.Cost) {
	for _, j := range jobs {
		total = total.Then(j.Cost)
	}
	return total
}

func costliest(jobs []job) job {
	return slices.MaxFunc(jobs, func(a, b job) int { return cmp.Compare(a.Work, b.Work) })
}
