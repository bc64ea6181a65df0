package combinatorics

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// Bernoulli returns the Bernoulli number B(n), a fraction, where B(1) = -1/2. If its [BernoulliDenominator] is no
// unit, the error is a [*ring.NoInverseError].
//
// It costs O(M(n)) if the modulus has no prime up to n+1. Each prime power pᵉ with a smaller p costs O(M(pe) log n).
func Bernoulli[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	q := termOf("Bernoulli number", integer.Of(n), counter.bernoulli)
	q.err = checkDenominator(r, n)
	return answerOne(ctx, r, q, opts)
}

// BernoulliNumbers returns B(0), …, B(n). It costs O(M(n)), and at most O(M(n) log n) for each prime of the modulus up to n+1.
//
// One whose denominator is no unit is set to 0, the others are still answered, and the error is the
// [*ring.EntryError] of the first. With any other error there are no terms.
func BernoulliNumbers[E any](ctx context.Context, r ring.Ring[E], n int, opts ...Option) ([]E, error) {
	terms, err := answer(ctx, r, termsOf("Bernoulli numbers up to", n, counter.bernoulliNumbers), opts)
	if err != nil {
		return nil, err
	}
	primes, _ := factor.Below(nil, r.Modulus(), uint64(len(terms))) // With no meter there is no error.
	if len(primes) == 0 {
		return terms, nil
	}
	for _, p := range primes {
		terms[p-1] = r.FromUint64(0)
		for i := max(p-1, 2); i < uint64(len(terms)); i += max(p-1, 2) {
			terms[i] = r.FromUint64(0)
		}
	}
	first := primes[0] - 1
	return terms, &fault.EntryError{Index: int(first), Err: checkDenominator(r, first)}
}

// BernoulliDenominator returns the denominator of B(n) in lowest terms. By von Staudt and Clausen's theorem, that of
// an even n ≥ 2 is the product of the primes p for which p-1 divides n. It factors n.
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
		if factor.IsPrime(d + 1) {
			denominator.Mul(denominator, word.Big(d+1))
		}
	}
	return denominator
}

func checkDenominator[E any](r ring.Ring[E], n uint64) error {
	if _, err := r.Inv(r.FromBig(BernoulliDenominator(n))); err != nil {
		return fmt.Errorf("the denominator of Bernoulli number %d: %w", n, err)
	}
	return nil
}

// bernoulli needs the denominator to be a unit.
func (c *counterOn[E]) bernoulli(n integer.Int) []method[list] {
	switch {
	case n.Is(1):
		return c.singles(known(c.over(c.r.Neg(c.r.One), c.r.FromUint64(2))))
	case n.IsOdd():
		return c.singles(known(c.r.Zero))
	}
	methods := c.singles(lastOf(c.bernoulliByCotangent(n)))
	if c.isPrime() && !n.Less(c.power.P) {
		methods = append(methods, c.singles(c.kummer(n))...)
	}
	return append(methods, c.bernoulliByStirling(n, false)...)
}

// bernoulliNumbers leaves anything where a denominator is no unit.
func (c *counterOn[E]) bernoulliNumbers(n integer.Int) []method[list] {
	return append(c.lists(c.bernoulliByCotangent(n)), c.bernoulliByStirling(n, true)...)
}

// bernoulliByCotangent expands z·cosh(z)/sinh(z) as a series in z². At z = x/2 its coefficients are B(i)/i!, for even i.
func (c *counterOn[E]) bernoulliByCotangent(n integer.Int) method[[]E] {
	if n.Is(0) {
		return known(c.integers(1))
	}
	half := n.Rsh(1)
	top := half.Mul(two).Add(one)
	total := c.p.DivCost(half.Float() + 1).Plus(c.factorialTableCost(n)).Plus(c.passes(n, 2*c.costs.Vec, 2))
	return method[[]E]{name: "the series of the cotangent", Cost: total, divisors: max(bound(top), 2), run: func() []E {
		factorials, inverses := c.factorialTable(index(top))
		cosh, sinh := c.p.Zeros(index(half)+1), c.p.Zeros(index(half)+1)
		for i := range cosh {
			cosh[i], sinh[i] = inverses[2*i], inverses[2*i+1]
		}
		even := c.p.DivSeries(cosh, sinh, len(cosh))
		c.p.Twist(even, c.r.One, c.over(c.r.One, c.r.FromUint64(4)))
		terms := c.p.Zeros(index(n) + 1)
		for i, x := range even {
			terms[2*i] = x
		}
		c.p.MulTerms(terms, factorials)
		terms[1] = c.over(c.r.Neg(c.r.One), c.r.FromUint64(2))
		return terms
	}}
}

// kummer uses Kummer's congruence: modulo p, B(n)/n depends only on n modulo p-1, unless that is 0.
func (c *counterOn[E]) kummer(n integer.Int) method[E] {
	short := n.Mod(c.power.P.Sub(one))
	scale := func(x E) E { return c.over(c.r.Mul(x, c.r.FromInt(n)), c.r.FromInt(short)) }
	return then(lastOf(c.bernoulliByCotangent(short)), free, scale).named("Kummer's congruence")
}

// bernoulliByStirling serves a prime power. It finds p·B, which has no p in its denominator, modulo one more power of p.
func (c *counterOn[E]) bernoulliByStirling(n integer.Int, all bool) []method[list] {
	if !c.isPrimePower() || n.Add(one).Less(c.power.P) {
		return nil
	}
	finer := c.open(partFor(integer.Power{P: c.power.P, E: c.power.E + 1}))
	return []method[list]{then(finer.scaledBernoulli(n, all), free, func(scaled list) list {
		c.stop(finer.err())
		return quotients{dividends: scaled, divisor: c.power.P}
	})}
}

// quotients are the residues of a list over a divisor, rounded down.
type quotients struct {
	dividends list
	divisor   integer.Int
}

func (q quotients) at(i int) integer.Int { return q.dividends.at(i).Quo(q.divisor) }

func (quotients) words([]uint64, int) bool { return false }

// scaledBernoulli returns the method for p·B(n) modulo pᵉ, or for all the terms up to that.
//
// B(n) is the sum of (-1)ᵏ·k!/(k+1)·S(n, k). From k = p(e+2) on, p times such a weight is 0.
func (c *counterOn[E]) scaledBernoulli(n integer.Int, all bool) method[list] {
	last := lesser(n, c.power.P.Mul(integer.Of(c.power.E+2)))
	weights := hypergeometric{
		exponent: 1,
		above:    []linear{{start: one, step: 1}, {start: one.Neg(), step: -1}},
		below:    []linear{{start: two, step: 1}},
	}
	series := c.stirlingTransform(c.allTerms(weights, last), last)
	if all {
		return c.lists(c.expand(series, n))[0]
	}
	return c.singles(c.coefficientOf(series, n))[0]
}
