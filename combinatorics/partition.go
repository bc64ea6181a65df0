package combinatorics

import (
	"context"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Partition returns the ways to write n as a sum of positive integers, in no order. It costs what [PartitionNumbers] does.
// Where that is more, as for a very long modulus, it finds the exact number from its residues modulo small primes.
func Partition[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("partition number", integer.Of(n), counter.partition), opts)
}

// PartitionNumbers returns the [Partition] numbers 0..n, in O(M(n)) for any modulus.
func PartitionNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("partition numbers up to", n, counter.partitionNumbers), opts)
}

func (c *counterOn[E]) partition(n integer.Int) []method[list] {
	return c.singles(lastOf(c.pentagonal(n)), c.exactPartition(n))
}

// exactPartition finds the integer itself, from its residues modulo small primes. That serves a modulus that is about
// as long, in the memory of one word a term.
func (c *counterOn[E]) exactPartition(n integer.Int) method[E] {
	// Primes that are 1 modulo the spacing have transforms of their own.
	const first, spacing, bitsOfAPrime = 1<<29 + 1, 1 << 18, 29
	if c.modulus.IsWord() || !n.IsWord() {
		return method[E]{Cost: budget.Impossible}
	}
	length := math.Pi*math.Sqrt(2*n.Float()/3)/math.Ln2 + 1 // p(n) is below exp(π·√(2n/3)).
	primeAfter := func(p uint64) uint64 {
		for p += spacing; !factor.IsPrime(p); {
			p += spacing
		}
		return p
	}
	jobModulo := func(p uint64) job {
		return c.jobFor(termOf("", n, counter.partition), partFor(integer.Power{P: integer.Of(p), E: 1}))
	}
	total := jobModulo(primeAfter(first)).Times(math.Ceil(length / bitsOfAPrime))
	return method[E]{name: "the exact number, from its residues", Cost: total, run: func() E {
		x, product := zero, one
		for p := primeAfter(first); product.Log2() < length && c.err() == nil; p = primeAfter(p) {
			j := jobModulo(p)
			digit := j.run().at(0).Sub(x).DivideMod(product, j.modulus)
			x, product = x.Add(digit.Mul(product)), product.Mul(j.modulus)
			c.stop(j.counter.err())
		}
		return c.r.FromInt(x)
	}}
}

func (c *counterOn[E]) partitionNumbers(n integer.Int) []method[list] {
	return c.lists(c.pentagonal(n))
}

// pentagonal inverts the product of 1 - xⁱ. By Euler's theorem, that has (-1)ʲ at the exponents j(3j±1)/2, and else 0.
func (c *counterOn[E]) pentagonal(n integer.Int) method[[]E] {
	return method[[]E]{name: "inverting Euler's pentagonal series", Cost: c.p.InvCost(n.Float() + 1).Plus(c.passes(n, 0, 1)), run: func() []E {
		series, sign := c.p.Zeros(index(n)+1), c.r.One
		for j, exponent := 0, 0; exponent < len(series); j, exponent = j+1, exponent+3*j+1 {
			series[exponent] = sign
			if exponent+j < len(series) {
				series[exponent+j] = sign
			}
			sign = c.r.Neg(sign)
		}
		terms, _ := c.p.InvSeries(series, len(series)) // It starts with 1.
		return terms
	}}
}
