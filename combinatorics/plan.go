package combinatorics

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// The fastest methods divide by the numbers up to about n, and others work only modulo a prime power. So a modulus
// may be answered in parts. It is factored only as far as the work repays: a part that is not factored needs no
// more than trial division, up to the divisors of its method.

// A job is the method that is chosen for a part.
type job struct {
	part
	method[list]
	counter counter // It is nil in a job that is put aside.
}

func (c call) jobFor(q question, p part) job {
	counter := c.open(p)
	return job{part: p, method: cheapest(c.m, p.units, q.methods(counter)...), counter: counter}
}

// putAside returns the job without its ring and its method's tables, since thousands of those would fill the memory.
func (j job) putAside() job {
	j.counter.shed()
	j.counter, j.run = nil, nil
	return j
}

// resume returns a job that is ready to run. One that was put aside is planned again.
func (c call) resume(q question, j job) (job, error) {
	if j.counter != nil {
		return j, nil
	}
	c.m.Release(j.Work)
	j = c.jobFor(q, j.part)
	return j, c.m.Reserve(j.Cost, func() string { return "finding " + q.name + " modulo " + j.label() })
}

// plan reserves the work of the jobs that answer a question, with that of its output and of gluing each part.
func (c call) plan(q question, modulus integer.Int, output budget.Cost, gluing float64) ([]job, error) {
	if err := q.check(); err != nil {
		return nil, err
	}
	task := func() string { return "finding " + q.name + " modulo " + modulus.String() }
	if err := cmp.Or(factor.Supplied(c.m, modulus), c.m.Reserve(output, task)); err != nil {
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
		var jobs []job
		jobs, err = c.split(q, hoped, primes)
		if err != nil {
			break
		}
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
func (c call) split(q question, hoped job, primes *knownPrimes) ([]job, error) {
	if len(primes.found) == 0 {
		return []job{hoped}, nil
	}
	powers := primes.powers()
	whole := part{modulus: hoped.modulus, mixed: true, units: math.MaxUint64}
	for _, power := range powers {
		whole.units = min(whole.units, bound(power.P.Sub(one)))
	}
	apart, err := c.jobsApart(q, powers, integer.Adopt(primes.rest))
	if len(apart) == 1 {
		return apart, nil
	}
	together := c.jobFor(q, whole)
	ofParts := totalCost(apart)
	if err != nil {
		ofParts = budget.Impossible
	}
	if isBetter(c.m, together.Cost, ofParts) && (err == nil || c.m.Fits(together.Cost)) {
		return []job{together}, nil
	}
	return apart, err
}

// jobsApart returns a job for each prime power, and then one for the rest unless that is 1.
func (c call) jobsApart(q question, powers []integer.Power, rest integer.Int) (jobs []job, err error) {
	const plannings = 2 // A job that is put aside is planned again.
	count := float64(len(powers))
	overhead := budget.Cost{Work: plannings * count * cost.PartWork, Memory: count * cost.PartBytes}
	if err := c.m.Overhead(overhead, func() string { return fmt.Sprintf("finding %s modulo %d primes", q.name, len(powers)) }); err != nil {
		return nil, err
	}
	jobs = make([]job, 0, len(powers)+1)
	for _, power := range powers {
		j := c.jobFor(q, partFor(power))
		if err := cmp.Or(j.counter.err(), c.m.Tick(0)); err != nil {
			return nil, err
		}
		if len(powers) > integer.WordPrimes {
			j = j.putAside()
		}
		jobs = append(jobs, j)
	}
	if !rest.Is(1) {
		jobs = append(jobs, c.jobFor(q, part{modulus: rest, units: math.MaxUint64}))
	}
	return jobs, nil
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
