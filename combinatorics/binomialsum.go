package combinatorics

import (
	"context"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// BinomialSum returns C(n, 0) + … + C(n, k), the subsets of n things that have at most k.
//
// Let j be the lesser of k and n-k. It costs what a [Factorial] of j does if the modulus has no prime up to j. A smaller
// prime p costs a factorial of p for each digit of j in base p, and a higher power of one costs O(j).
func BinomialSum[E any](ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
	return answerOne(ctx, r, entryOf("sum of binomials up to", integer.Of(n), integer.Of(k), counter.binomialSum), opts)
}

// BinomialSumBig is [BinomialSum] for numbers of any size. It is 0 for a negative k.
func BinomialSumBig[E any](ctx context.Context, r ring.Ring[E], n, k *big.Int, opts ...Option) (E, error) {
	return answerOne(ctx, r, bigEntryOf("sum of binomials up to", n, k, counter.binomialSum), opts)
}

// BinomialSums returns [BinomialSum] at n and each k from 0 to n. It costs about what a [Row] does.
func BinomialSums[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	return answer(ctx, r, termsOf("sums of binomials in row", n, counter.binomialSums), opts)
}

func (c *counterOn[E]) binomialSums(n integer.Int) []method[list] {
	return c.lists(then(c.allTerms(binomialsOf(n), n), c.passes(n, c.costs.Add(), 0), func(row []E) []E {
		c.accumulate(row)
		return row
	}))
}

// binomialSum takes the shorter side of the row, whose sum is 2ⁿ.
func (c *counterOn[E]) binomialSum(n, k integer.Int) []method[list] {
	other := n.Sub(k).Sub(one)
	if !other.Less(k) {
		return c.singles(c.shortBinomialSum(n, k)...)
	}
	methods, exponent := c.shortBinomialSum(n, other), c.shortened(n)
	for i, x := range methods {
		methods[i] = then(x, budget.Cost{Work: c.costs.Pow(exponent.BitLen())}, func(sum E) E {
			whole := c.r.Zero
			c.p.Do(func(m *budget.Meter) (err error) {
				whole, err = c.r.PowOn(m, c.r.FromUint64(2), exponent)
				return err
			})
			return c.r.Sub(whole, sum)
		})
	}
	return c.singles(methods...)
}

func (c *counterOn[E]) shortBinomialSum(n, k integer.Int) []method[E] {
	if k.IsNegative() {
		return []method[E]{known(c.r.Zero)}
	}
	sum, top := c.r.Zero, c.shortTop(n, k)
	byTerms := overTerms(c, binomialsOf(top), lesser(top, k), func(terms []E, _ uint64) { sum = c.r.Add(sum, c.sum(terms)) }, func() E { return sum })
	methods := []method[E]{byTerms.dividing(c.divisorsOfBinomials(k)), lastOf(c.binomialAndSum(n, k))}
	if c.isPrime() && !k.Less(c.power.P) {
		methods = append(methods, c.binomialSumByDigits(n, k))
	}
	return methods
}

// binomialAndSum returns the method for C(n, k) and the sum up to that. Its state is both, times i!.
func (c *counterOn[E]) binomialAndSum(n, k integer.Int) method[[]E] {
	falling, next := []E{c.r.FromInt(n), c.r.Neg(c.r.One)}, c.integers(1, 1)
	rows := [][][]E{{falling, nil, nil}, {falling, next, nil}, {nil, nil, next}}
	return then(c.walk(rows, c.integers(1, 1, 1), k), free, func(state []E) []E {
		return c.p.Scaled(state[:2], c.over(c.r.One, state[2]))
	}).dividing(bound(k))
}

// binomialSumByDigits is Lucas's theorem, summed. An index below k agrees with it on some leading digits, is less in
// the next, and is free in the rest. A free digit contributes 2 to the power of n's digit.
func (c *counterOn[E]) binomialSumByDigits(n, k integer.Int) method[E] {
	p := c.power.P
	count := int(k.Log2()/p.Log2()) + 2
	longest := c.binomialAndSum(n, p.Sub(one))
	return method[E]{name: "Lucas's theorem, digit by digit", Cost: longest.Times(float64(count)), run: func() E {
		tops, bottoms := integer.Digits(n.Mod(p.Pow(count)).View(), p.View(), count), integer.Digits(k.View(), p.View(), count)
		agreeing, less := c.r.One, c.r.Zero
		for i := range slices.Backward(tops) {
			a, b := integer.Adopt(tops[i]), integer.Adopt(bottoms[i])
			x := c.binomialAndSum(a, lesser(b, a.Add(one))).run()
			less = c.r.Add(c.r.Mul(less, c.r.PowInt(c.r.FromUint64(2), a)), c.r.Mul(agreeing, c.r.Sub(x[1], x[0])))
			agreeing = c.r.Mul(agreeing, x[0])
			if !c.p.Proceed(0) {
				break
			}
		}
		return c.r.Add(less, agreeing)
	}}
}
