package combinatorics

import (
	"context"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Partition returns the ways to write n as a sum of positive integers, in no order. It costs what [PartitionNumbers] does.
func Partition[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, termOf("partition number", integer.Of(n), counter.partition), opts)
}

// PartitionNumbers returns the [Partition] numbers 0..n, in O(M(n)) for any modulus.
func PartitionNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("partition numbers up to", n, counter.partitionNumbers), opts)
}

func (c *counterOn[E]) partition(n integer.Int) []method[list] {
	return c.singles(lastOf(c.pentagonal(n)))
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
