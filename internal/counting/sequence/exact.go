package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/planner"
)

// Where the terms are shorter than the modulus, it is cheaper to find them exactly and to reduce them, and that needs
// nothing factored. The exact terms come from their residues: modulo many primes that fit a word, by Garner's method, or
// modulo one long power of two.

// A size says how long the exact terms of a question can be.
type size struct {
	// bits is at least the binary logarithm of each term's absolute value, times its denominator. It is 0 if unknown.
	bits float64
	// denominator, if set, gives that of each term in the answer.
	denominator func(i int) integer.Int
}

// ofLength returns the question with a bound on the binary logarithms of its terms. The bound may be rounded.
func (q Question) ofLength(bits float64) Question {
	const margin = 1 + 1e-9
	q.size.bits = max(bits, 0)*margin + 1
	return q
}

// log2 returns at least the binary logarithm of n, and at least 1.
func log2(n integer.Int) float64 { return n.Abs().Add(two).Log2() }

// factorialBits returns the binary logarithm of n!, for n ≥ 0.
func factorialBits(n integer.Int) float64 {
	logarithm, _ := math.Lgamma(n.Float() + 1)
	return logarithm / math.Ln2
}

// The primes go down from firstPrime, and each has more than bitsOfAPrime bits.
const firstPrime, bitsOfAPrime = 1<<62 - 57, 61

// exactJob returns the job that finds the exact terms, and reports whether that is worth weighing: if the terms are
// not much longer than a modulus of several words.
func (c metered) exactJob(q Question, modulus integer.Int) (_ job, ok bool) {
	const muchLonger = 4
	isShort := q.size.bits > 0 && q.size.bits < muchLonger*float64(modulus.BitLen())
	if modulus.IsWord() || !isShort {
		return job{}, false
	}
	whole := part{modulus: modulus}
	counter := c.open(whole)
	method := planner.Cheapest(c.m, 0, counter.byPrimes(q), counter.byPowerOfTwo(q))
	return job{part: whole, Method: method, counter: counter}, counter.err() == nil && method.Run != nil
}

// byPowerOfTwo suits terms that take only a few long products each, since gluing their residues would take longer.
func (c *counter) byPowerOfTwo(q Question) planner.Method[bulk.Vec] {
	if q.size.denominator != nil {
		return planner.Method[bulk.Vec]{Cost: budget.Impossible}
	}
	const spareBits = 2 // One is for the sign, and one rounds up.
	j := c.jobFor(q, partFor(integer.Power{P: two, E: int(q.size.bits) + spareBits}))
	method := planner.Then(j.Method, c.reducingCost(q), func(residues bulk.Vec) bulk.Vec {
		c.stop(j.counter.err())
		return c.reduced(q, j.modulus, func(i int) integer.Int { return j.counter.r.ToInt(residues.Peek(i)) })
	})
	return planner.Method[bulk.Vec]{Name: "the exact numbers, by " + j.Name, Cost: method.Cost, Run: method.Run}
}

// reducingCost returns the cost of reduced, with the residues that it is given.
func (c *counter) reducingCost(q Question) budget.Cost {
	count := q.length().Float()
	return budget.Cost{
		Work:   count * (c.costs.Convert + cost.BigDivision(c.costs.Bits, 1)),
		Memory: count * (cost.Big(int(q.size.bits)).Bytes + c.costs.Bytes),
	}
}

// reduced returns the terms in the ring, given their numerators modulo a number that is more than twice any of those.
func (c *counter) reduced(q Question, modulus integer.Int, residue func(i int) integer.Int) bulk.Vec {
	terms := c.p.Zeros(index(q.length()))
	c.inOrder(terms.Len(), c.reducingCost(q).Work/float64(terms.Len()), func(i int) {
		x := residue(i).Nearest(modulus)
		if q.size.denominator != nil {
			x = x.DivideMod(q.size.denominator(i), c.modulus)
		}
		terms.Set(i, c.r.FromInt(x))
	})
	return terms
}

// byPrimes glues the residues modulo one prime after another.
func (c *counter) byPrimes(q Question) planner.Method[bulk.Vec] {
	jobModulo := func(p uint64) job {
		j := c.jobFor(q, partFor(integer.Power{P: integer.Of(p), E: 1}))
		c.stop(j.counter.err())
		return j
	}
	primes, count := math.Ceil((q.size.bits+1)/bitsOfAPrime), q.length().Float() // One more bit is for the sign.
	planned := jobModulo(firstPrime).Cost
	each := planned
	each.Work += cost.PartWork + count*cost.GarnerStep(q.size.bits)
	total := each.Times(primes).Plus(c.reducingCost(q))

	return planner.Method[bulk.Vec]{Name: "the exact number, from its residues", Cost: total, Run: func() bulk.Vec {
		exact, product := make([]integer.Int, index(q.length())), one
		for p, done := uint64(firstPrime), 0.0; done < primes && c.err() == nil; p, done = primeBefore(p), done+1 {
			c.m.Release(planned.Work) // Each job reserves its own.
			j := jobModulo(p)
			c.stop(c.m.Reserve(j.Cost, func() string { return "finding " + q.name + " exactly" }))
			if c.err() == nil {
				c.include(exact, product, j, q.size)
			}
			product = product.Mul(j.modulus)
		}
		return c.reduced(q, product, func(i int) integer.Int { return exact[i] })
	}}
}

// include runs the job for one more prime. It adds multiples of the product of the earlier primes to the exact terms, so
// that they are right modulo that prime too.
func (c *counter) include(exact []integer.Int, product integer.Int, j job, s size) {
	residues, p := j.Run(), j.modulus.Word()
	c.stop(j.counter.err())
	inverse, _ := word.InverseBinary(word.BigResidue(product.View(), p), p)
	c.inOrder(len(exact), cost.GarnerStep(s.bits), func(i int) {
		residue := j.counter.r.ToInt(residues.Peek(i))
		if s.denominator != nil {
			residue = residue.MulMod(s.denominator(i), j.modulus)
		}
		digit := word.Mul(word.Sub(residue.Word(), exact[i].Mod(j.modulus).Word(), p), inverse, p)
		exact[i] = exact[i].Add(product.Mul(integer.Of(digit)))
	})
}

func primeBefore(p uint64) uint64 {
	for p -= 2; !primality.IsPrime(p); {
		p -= 2
	}
	return p
}
