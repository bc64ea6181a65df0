package combinatorics

import (
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/sieve"
)

// shortened returns an exponent that gives every element the same power as e does. Modulo pᵗ, the powers from
// the t-th on have the period φ(pᵗ).
func (p part) shortened(e integer.Int) integer.Int {
	first := integer.Of(p.power.E)
	if !p.isPrimePower() || e.Less(first) {
		return e
	}
	totient := p.modulus.Sub(p.modulus.Quo(p.power.P))
	return e.Sub(first).Mod(totient).Add(first)
}

// raise replaces each element with its e-th power, for e ≥ 1.
func (c *counterOn[E]) raise(a []E, e integer.Int) {
	if !c.costs.Vectorised() || len(a) < bulk.WholeVectors(1) {
		for i, x := range a {
			a[i] = c.r.PowInt(x, e)
		}
		return
	}
	bases, exponent := slices.Clone(a), e.View()
	for bit := e.BitLen() - 2; bit >= 0; bit-- {
		c.r.MulVec(a, a, a)
		if exponent.Bit(bit) == 1 {
			c.r.MulVec(a, a, bases)
		}
	}
}

// raiseWork is that of raise, on one element.
func (c *counterOn[E]) raiseWork(e integer.Int) float64 {
	if !c.costs.Vectorised() {
		return c.costs.Chain() * float64(e.BitLen()+1)
	}
	return 1.5 * c.costs.Vec * float64(e.BitLen()+1)
}

// powers returns 0ᵉ, …, nᵉ. Only the primes are raised: any other power is the product of two earlier ones.
func (c *counterOn[E]) powers(n int, e integer.Int) []E {
	table := c.p.Zeros(n + 1)
	if e.Is(0) {
		bulk.Fill(table, c.r.One)
		return table
	}
	bulk.Fill(table[1:min(2, n+1)], c.r.One)
	e = c.shortened(e)
	sifters := slices.Collect(sieve.Primes(integer.Of(n).Sqrt().Word()))
	for done := 2; done <= n; done += min(done, n+1-done) {
		c.each(min(done, n+1-done), c.sieveWork(float64(n), e), func(lo, hi int) { c.extendPowers(table, done+lo, done+hi, sifters, e) })
	}
	return table
}

// extendPowers fills the table from lo to hi. It needs the entries below half of hi, and the primes up to its square root.
func (c *counterOn[E]) extendPowers(table []E, lo, hi int, sifters []uint64, e integer.Int) {
	divisors := make([]uint32, hi-lo) // 0 for a prime
	for _, sifter := range sifters {
		p := int(sifter)
		for i := max(p, (lo-1)/p+1)*p - lo; i < len(divisors); i += p {
			divisors[i] = uint32(p)
		}
	}
	var primes []E
	for i, d := range divisors {
		if d == 0 {
			primes = append(primes, c.r.FromUint64(uint64(lo+i)))
		}
	}
	c.raise(primes, e)
	cofactors := c.r.Borrow(hi - lo)
	defer c.r.Return(cofactors)
	for i, d := range divisors {
		if d == 0 {
			table[lo+i], (*cofactors)[i], primes = primes[0], c.r.One, primes[1:]
		} else {
			table[lo+i], (*cofactors)[i] = table[d], table[(lo+i)/int(d)]
		}
	}
	c.r.MulVec(table[lo:hi], table[lo:hi], *cofactors)
}

// sieveWork is that of one of n powers. About one number in ln n is prime.
func (c *counterOn[E]) sieveWork(n float64, e integer.Int) float64 {
	return cost.TableEntry + c.costs.Vec + c.raiseWork(e)/math.Log(n+math.E)
}

func (c *counterOn[E]) powersCost(n, e integer.Int) budget.Cost {
	return c.passes(n, c.sieveWork(n.Float(), c.shortened(e)), 1)
}
