package sequence

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/planner"
)

// Bernoulli asks for Bernoulli number n, whose denominator must be a unit of the ring.
func Bernoulli(r *bulk.Ring, n uint64) Question {
	q := termOf("Bernoulli number", integer.Of(n), (*counter).bernoulli).ofLength(bernoulliBits(integer.Of(n)))
	q.size.denominator = func(int) integer.Int { return integer.Adopt(BernoulliDenominator(n)) }
	q.err = checkDenominator(r, n)
	return q
}

// BernoulliNumbers asks for the Bernoulli numbers up to n.
func BernoulliNumbers(n int) Question {
	q := termsOf("Bernoulli numbers up to", n, (*counter).bernoulliNumbers).ofLength(bernoulliBits(integer.Of(n)))
	var denominators []integer.Int
	q.size.denominator = func(i int) integer.Int {
		for len(denominators) <= i {
			denominators = append(denominators, integer.Adopt(BernoulliDenominator(uint64(len(denominators)))))
		}
		return denominators[i]
	}
	return q
}

// bernoulliBits bounds the numerators up to n. |B(n)| is at most 4·n!/(2π)ⁿ, and its denominator divides 2(2ⁿ-1).
func bernoulliBits(n integer.Int) float64 {
	return max(factorialBits(n)-n.Float()*math.Log2(math.Pi), 0) + 3
}

// ClearUndefinedBernoulli writes 0 for each Bernoulli number whose denominator is no unit, and returns the error of the first.
func ClearUndefinedBernoulli(r *bulk.Ring, terms bulk.Vec) error {
	primes, _ := factor.Below(nil, r.Modulus(), uint64(terms.Len())) // With no meter there is no error.
	if len(primes) == 0 {
		return nil
	}
	for _, p := range primes {
		r.FromUint64At(terms, int(p-1), 0)
		for i := max(p-1, 2); i < uint64(terms.Len()); i += max(p-1, 2) {
			r.FromUint64At(terms, int(i), 0)
		}
	}
	first := primes[0] - 1
	return &fault.EntryError{Index: int(first), Err: checkDenominator(r, first)}
}

// BernoulliDenominator returns the denominator of B(n), by von Staudt and Clausen's theorem.
func BernoulliDenominator(n uint64) *big.Int {
	if n == 0 || n%2 == 1 && n > 1 {
		return big.NewInt(1)
	}
	divisors := []uint64{1}
	for _, f := range factor.Word(n) {
		for i := range len(divisors) * f.E {
			divisors = append(divisors, divisors[i]*f.P)
		}
	}
	denominator := big.NewInt(1)
	for _, d := range divisors {
		if primality.IsPrime(d + 1) {
			denominator.Mul(denominator, word.Big(d+1))
		}
	}
	return denominator
}

func checkDenominator(r *bulk.Ring, n uint64) error {
	modulus := r.IntModulus()
	if denominator := integer.Adopt(BernoulliDenominator(n)); !denominator.GCD(modulus).Is(1) {
		return fmt.Errorf("the denominator of Bernoulli number %d: %w", n, narrow.NoInverse(denominator.Mod(modulus).Big(), modulus.Big()))
	}
	return nil
}

// bernoulli needs the denominator to be a unit.
func (c *counter) bernoulli(n integer.Int) []planner.Method[bulk.Vec] {
	switch {
	case n.Is(1):
		return c.singles(planner.Known(c.over(c.r.Neg(c.r.One), c.r.FromUint64(2))))
	case n.IsOdd():
		return c.singles(planner.Known(c.r.Zero))
	}
	methods := c.singles(lastOf(c.bernoulliByCotangent(n)))
	if c.isPrime() && n.IsPositive() {
		methods = append(methods, c.singles(c.voronoi(n))...)
	}
	if c.isPrime() && !n.Less(c.power.P) {
		methods = append(methods, c.singles(c.kummer(n))...)
	}
	return append(methods, c.bernoulliByStirling(n, false)...)
}

// bernoulliNumbers lists the methods for terms 0..n. A term whose denominator is no unit gets an arbitrary value.
func (c *counter) bernoulliNumbers(n integer.Int) []planner.Method[bulk.Vec] {
	return append(c.lists(c.bernoulliByCotangent(n)), c.bernoulliByStirling(n, true)...)
}

// bernoulliByCotangent expands z·cosh(z)/sinh(z) as a series in z². At z = x/2 its coefficients are B(i)/i!, for even i.
func (c *counter) bernoulliByCotangent(n integer.Int) planner.Method[bulk.Vec] {
	if n.Is(0) {
		return planner.Known(c.integers(1))
	}
	half := n.Rsh(1)
	top := half.Mul(two).Add(one)
	total := c.p.DivCost(half.Float() + 1).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 2*c.costs.Vec, 2))
	return planner.Method[bulk.Vec]{Name: "the series of the cotangent", Cost: total, Divisors: max(bound(top), 2), Run: func() bulk.Vec {
		factorials, inverses := c.factorialTable(index(top))
		cosh, sinh := c.p.Zeros(index(half)+1), c.p.Zeros(index(half)+1)
		opaque.CopyEvery(cosh, 1, inverses, 2, cosh.Len())
		opaque.CopyEvery(sinh, 1, inverses.From(1), 2, sinh.Len())
		even := c.p.DivSeries(cosh, sinh, cosh.Len())
		c.p.Twist(even, c.r.One, c.over(c.r.One, c.r.FromUint64(4)))
		terms := c.p.Zeros(index(n) + 1)
		opaque.CopyEvery(terms, 2, even, 1, even.Len())
		c.p.MulTerms(terms, factorials)
		terms.Set(1, c.over(c.r.Neg(c.r.One), c.r.FromUint64(2)))
		return terms
	}}
}

// kummer uses Kummer's congruence: modulo p, B(n)/n depends only on n modulo p-1, unless that is 0.
func (c *counter) kummer(n integer.Int) planner.Method[bulk.Elem] {
	short := n.Mod(c.power.P.Sub(one))
	scale := func(x bulk.Elem) bulk.Elem { return c.over(c.r.Mul(x, c.r.FromInt(n)), c.r.FromInt(short)) }
	return planner.Then(lastOf(c.bernoulliByCotangent(short)), free, scale).Named("Kummer's congruence")
}

// bernoulliByStirling serves a prime power. It finds p·B, which has no p in its denominator, modulo one more power of p.
func (c *counter) bernoulliByStirling(n integer.Int, all bool) []planner.Method[bulk.Vec] {
	if !c.isPrimePower() || n.Add(one).Less(c.power.P) {
		return nil
	}
	finer := c.open(partFor(integer.Power{P: c.power.P, E: c.power.E + 1}))
	return []planner.Method[bulk.Vec]{planner.Then(finer.scaledBernoulli(n, all), free, func(scaled bulk.Vec) bulk.Vec {
		c.stop(finer.err())
		terms := c.p.Zeros(scaled.Len())
		c.inOrder(terms.Len(), c.costs.WithoutPrime(), func(i int) {
			terms.Set(i, c.r.FromInt(finer.r.ToInt(scaled.Peek(i)).Quo(c.power.P)))
		})
		return terms
	})}
}

// scaledBernoulli returns the method for p·B(n) modulo pᵉ, or for all the terms up to that.
//
// B(n) is the sum of (-1)ᵏ·k!/(k+1)·S(n, k). From k = p(e+2) on, p times such a weight is 0.
func (c *counter) scaledBernoulli(n integer.Int, all bool) planner.Method[bulk.Vec] {
	last := lesser(n, c.power.P.Mul(integer.Of(c.power.E+2)))
	weights := hypergeometric{
		exponent: 1,
		above:    []linear{{start: one, step: 1}, {start: one.Neg(), step: -1}},
		below:    []linear{{start: two, step: 1}},
	}
	series := c.stirlingTransform(c.allTerms(weights, last), last)
	if all {
		return c.expand(series, n)
	}
	return c.singles(c.coefficientOf(series, n))[0]
}
