package sequence

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/planner"
)

// BinomialSum asks for the sum of binomials up to (n, k).
func BinomialSum(n, k integer.Int) Question {
	return entryOf("sum of binomials up to", n, k, (*counter).binomialSum).ofLength(min(n.Float(), k.Float()*log2(n)))
}

// BinomialSums asks for the sums of binomials in row n.
func BinomialSums(n int) Question {
	return termsOf("sums of binomials in row", n, (*counter).binomialSums).ofLength(float64(n))
}

func (c *counter) binomialSums(n integer.Int) []planner.Method[bulk.Vec] {
	return c.lists(planner.Then(c.allTerms(binomialsOf(n), n), c.passes(n, c.costs.Add(), 0), func(row bulk.Vec) bulk.Vec {
		c.accumulate(row)
		return row
	}))
}

// binomialSum takes the shorter side of the row, whose sum is 2ⁿ.
func (c *counter) binomialSum(n, k integer.Int) []planner.Method[bulk.Vec] {
	other := n.Sub(k).Sub(one)
	if !other.Less(k) {
		return c.singles(c.shortBinomialSum(n, k)...)
	}
	methods, exponent := c.shortBinomialSum(n, other), c.shortened(n)
	for i, x := range methods {
		methods[i] = planner.Then(x, budget.Cost{Work: c.costs.Pow(exponent.BitLen())}, func(sum bulk.Elem) bulk.Elem {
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

func (c *counter) shortBinomialSum(n, k integer.Int) []planner.Method[bulk.Elem] {
	if k.IsNegative() {
		return []planner.Method[bulk.Elem]{planner.Known(c.r.Zero)}
	}
	sum, top := c.r.Zero, c.shortTop(n, k)
	byTerms := overTerms(c, binomialsOf(top), lesser(top, k), func(terms bulk.Vec, _ uint64) { sum = c.r.Add(sum, c.sum(terms)) }, func() bulk.Elem { return sum })
	methods := []planner.Method[bulk.Elem]{byTerms.Dividing(c.divisorsOfBinomials(k)), lastOf(c.binomialAndSum(n, k))}
	if c.isPrime() && !k.Less(c.power.P) {
		methods = append(methods, c.binomialSumByDigits(n, k))
	}
	return methods
}

// binomialAndSum returns the method for C(n, k) and the sum up to that. Its state is both, times i!.
func (c *counter) binomialAndSum(n, k integer.Int) planner.Method[bulk.Vec] {
	falling, next := c.r.VecOf(c.r.FromInt(n), c.r.Neg(c.r.One)), c.integers(1, 1)
	rows := [][]bulk.Vec{{falling, bulk.Vec{}, bulk.Vec{}}, {falling, next, bulk.Vec{}}, {bulk.Vec{}, bulk.Vec{}, next}}
	return planner.Then(c.walk(rows, c.integers(1, 1, 1), k), free, func(state bulk.Vec) bulk.Vec {
		return c.p.Scaled(state.To(2), c.over(c.r.One, state.At(2)))
	}).Dividing(bound(k))
}

// binomialSumByDigits is Lucas's theorem, summed. An index below k agrees with it on some leading digits, is less in
// the next, and is free in the rest. A free digit contributes 2 to the power of n's digit.
func (c *counter) binomialSumByDigits(n, k integer.Int) planner.Method[bulk.Elem] {
	p := c.power.P
	count := int(k.Log2()/p.Log2()) + 2
	longest := c.binomialAndSum(n, p.Sub(one))
	return planner.Method[bulk.Elem]{Name: "Lucas's theorem, digit by digit", Cost: longest.Times(float64(count)), Run: func() bulk.Elem {
		tops, bottoms := integer.Digits(n.Mod(p.Pow(count)).View(), p.View(), count), integer.Digits(k.View(), p.View(), count)
		agreeing, less := c.r.One, c.r.Zero
		for i := range slices.Backward(tops) {
			a, b := integer.Adopt(tops[i]), integer.Adopt(bottoms[i])
			x := c.binomialAndSum(a, lesser(b, a.Add(one))).Run()
			less = c.r.Add(c.r.Mul(less, c.r.PowInt(c.r.FromUint64(2), a)), c.r.Mul(agreeing, c.r.Sub(x.Peek(1), x.Peek(0))))
			agreeing = c.r.Mul(agreeing, x.Peek(0))
			if !c.p.Proceed(0) {
				break
			}
		}
		return c.r.Add(less, agreeing)
	}}
}
