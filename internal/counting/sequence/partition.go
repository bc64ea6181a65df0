package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// Partition asks for partition number n.
func Partition(n integer.Int) Question {
	return termOf("partition number", n, (*counter).partition)
}

// PartitionNumbers asks for the partition numbers up to n.
func PartitionNumbers(n int) Question {
	return termsOf("partition numbers up to", n, (*counter).partitionNumbers)
}

func (c *counter) partition(n integer.Int) []planner.Method[bulk.Vec] {
	return c.singles(lastOf(c.pentagonal(n)), c.exactPartition(n))
}

// exactPartition finds the integer itself, from its residues modulo small primes. That pays where the modulus is
// about as long as the integer, and needs only one word for each term.
func (c *counter) exactPartition(n integer.Int) planner.Method[bulk.Elem] {
	// Primes that are 1 modulo the spacing have transforms of their own.
	const first, spacing, bitsOfAPrime = 1<<29 + 1, 1 << 18, 29
	if c.modulus.IsWord() || !n.IsWord() {
		return planner.Method[bulk.Elem]{Cost: budget.Impossible}
	}
	length := math.Pi*math.Sqrt(2*n.Float()/3)/math.Ln2 + 1 // p(n) is below exp(π·√(2n/3)).
	primeAfter := func(p uint64) uint64 {
		for p += spacing; !primality.IsPrime(p); {
			p += spacing
		}
		return p
	}
	jobModulo := func(p uint64) job {
		return c.jobFor(Partition(n), partFor(integer.Power{P: integer.Of(p), E: 1}))
	}
	total := jobModulo(primeAfter(first)).Times(math.Ceil(length / bitsOfAPrime))
	return planner.Method[bulk.Elem]{Name: "the exact number, from its residues", Cost: total, Run: func() bulk.Elem {
		x, product := zero, one
		for p := primeAfter(first); product.Log2() < length && c.err() == nil; p = primeAfter(p) {
			j := jobModulo(p)
			digit := j.counter.r.ToInt(j.Run().Peek(0)).Sub(x).DivideMod(product, j.modulus)
			x, product = x.Add(digit.Mul(product)), product.Mul(j.modulus)
			c.stop(j.counter.err())
		}
		return c.r.FromInt(x)
	}}
}

func (c *counter) partitionNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(c.pentagonal(n))
}

// pentagonal inverts the product of 1 - xⁱ. By Euler's theorem, that has (-1)ʲ at the exponents j(3j±1)/2, and else 0.
func (c *counter) pentagonal(n integer.Int) planner.Method[bulk.Vec] {
	return planner.Method[bulk.Vec]{Name: "inverting Euler's pentagonal series", Cost: c.p.InvCost(n.Float() + 1).Plus(c.passes(n, 0, 1)), Run: func() bulk.Vec {
		series, sign := c.p.Zeros(index(n)+1), c.r.One
		for j, exponent := 0, 0; exponent < series.Len(); j, exponent = j+1, exponent+3*j+1 {
			series.Set(exponent, sign)
			if exponent+j < series.Len() {
				series.Set(exponent+j, sign)
			}
			sign = c.r.Neg(sign)
		}
		terms, _ := c.p.InvSeries(series, series.Len()) // It starts with 1.
		return terms
	}}
}
