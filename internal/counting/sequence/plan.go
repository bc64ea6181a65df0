package sequence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/internal/planner"
)

// The fastest methods divide by the numbers up to about n, and others work only modulo a prime power. So a modulus
// may be answered in parts. It is factored only as far as the work repays: a part that is not factored needs no
// more than trial division, up to the divisors of its method.

// A job is the method that is chosen for a part.
type job struct {
	part
	planner.Method[bulk.Vec]
	counter *counter // It is nil in a job that is put aside.
}

func (c metered) jobFor(q Question, p part) job {
	counter := c.open(p)
	return job{part: p, Method: planner.Cheapest(c.m, p.units, q.methods(counter)...), counter: counter}
}

// putAside returns the job without its ring and its method's tables, since thousands of those would fill the memory.
func (j job) putAside() job {
	j.counter.r.Shed()
	j.counter, j.Run = nil, nil
	return j
}

// resume returns a job that is ready to run. One that was put aside is planned again.
func (c metered) resume(q Question, j job) (job, error) {
	if j.counter != nil {
		return j, nil
	}
	c.m.Release(j.Work)
	j = c.jobFor(q, j.part)
	return j, c.m.Reserve(j.Cost, func() string { return "finding " + q.name + " modulo " + j.label() })
}

// gluingWork returns the work of bringing one residue into the answer. A residue needs a weight only if there are several parts.
func gluingWork(costs cost.Ring, parts int) float64 {
	if parts == 1 {
		return costs.Convert
	}
	return costs.Convert + costs.Horner()
}

// plan reserves the work of the jobs that answer a question, with that of its output and of gluing each part. The
// costs are those of the answer's ring.
func (c metered) plan(q Question, modulus integer.Int, costs cost.Ring) ([]job, error) {
	if err := q.check(); err != nil {
		return nil, err
	}
	length := q.length().Float()
	output := memory.Fresh(length * costs.Bytes)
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
	total.Work += length * gluingWork(costs, len(jobs)) * float64(len(jobs))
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

// choose returns the cheapest jobs. Each job divides only by units, unless the jobs are past the limits and so will
// never run.
func (c metered) choose(q Question, modulus integer.Int) ([]job, error) {
	if modulus.Is(1) {
		q.methods = func(c *counter) []planner.Method[bulk.Vec] {
			zeros := func() bulk.Vec { return c.p.Zeros(index(q.length())) }
			return c.lists(planner.Method[bulk.Vec]{Name: "no work is needed", Run: zeros})
		}
	}
	exact, mayBeExact := c.exactJob(q, modulus)
	if mayBeExact && q.size.bits < float64(modulus.BitLen()) && factorial.IsLong(modulus) && c.m.Fits(exact.Cost) {
		return []job{exact}, nil
	}
	jobs, err := c.chooseModular(q, modulus)
	if err == nil && mayBeExact && planner.IsBetter(c.m, exact.Cost, totalCost(jobs)) {
		return []job{exact}, nil
	}
	return jobs, err
}

// chooseModular is choose among the methods that work modulo the modulus, or modulo its parts.
func (c metered) chooseModular(q Question, modulus integer.Int) ([]job, error) {
	hoped := c.jobFor(q, part{modulus: modulus, units: math.MaxUint64})
	neverDivides := hoped.Divisors <= 1
	isBrief := hoped.Work < min(cost.Piece, c.m.Left())
	fitsMemory := hoped.Memory <= c.m.Room()
	if q.isDirect || neverDivides && isBrief && fitsMemory && c.m.Explain == nil {
		return []job{hoped}, nil
	}
	mayBeSaved := hoped.Work + cost.TrialDivision(modulus.BitLen())*float64(hoped.Divisors)
	if c.m.Explain != nil { // A caller who asks for an explanation wants to see the factors that come cheaply.
		mayBeSaved = max(mayBeSaved, cost.Uninterrupted)
	}
	primes, err := factor.Repaid(c.m, modulus.View(), mayBeSaved)
	for err == nil {
		var jobs []job
		jobs, err = c.split(q, hoped, primes)
		if err != nil {
			break
		}
		// The last job has the unfactored rest of the modulus. Its method assumes that the rest has no prime up to its
		// Divisors, which trial division must confirm.
		needed := jobs[len(jobs)-1].Divisors
		if primes.IsComplete() || needed <= primes.Searched || !c.m.Fits(totalCost(jobs)) {
			primes.Explain(c.m)
			return jobs, nil
		}
		primes, err = primes.SearchUpTo(c.m, needed)
	}
	return nil, err
}

// split weighs one job for the whole modulus against one for each prime power that is found, and one for the rest.
func (c metered) split(q Question, hoped job, primes factor.Partial) ([]job, error) {
	if len(primes.Found) == 0 {
		return []job{hoped}, nil
	}
	powers := primes.Found
	whole := part{modulus: hoped.modulus, mixed: true, units: math.MaxUint64}
	for _, power := range powers {
		whole.units = min(whole.units, bound(power.P.Sub(one)))
	}
	apart, err := c.jobsApart(q, powers, integer.Adopt(primes.Rest))
	if len(apart) == 1 {
		return apart, nil
	}
	together := c.jobFor(q, whole)
	ofParts := totalCost(apart)
	if err != nil {
		ofParts = budget.Impossible
	}
	if planner.IsBetter(c.m, together.Cost, ofParts) && (err == nil || c.m.Fits(together.Cost)) {
		return []job{together}, nil
	}
	return apart, err
}

// jobsApart returns a job for each prime power, and then one for the rest unless that is 1.
func (c metered) jobsApart(q Question, powers []integer.Power, rest integer.Int) (jobs []job, err error) {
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
