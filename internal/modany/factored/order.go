package factored

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// Order returns the least n ≥ 1 with aⁿ = 1.
func (c Metered) Order(a, _ integer.Int) (integer.Int, error) {
	if g := a.GCD(c.m); !g.Is(1) {
		return zero, c.unsolvable("no power of %v, which shares the factor %v, is 1", a, g)
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	return c.lcmOverParts(func(q part) (integer.Int, error) { return q.Order(c.meter, a) })
}

func (c Metered) lcmOverParts(of func(part) (integer.Int, error)) (integer.Int, error) {
	lcm := one
	for _, q := range c.parts {
		n, err := of(q)
		if err != nil {
			return zero, err
		}
		lcm = lcm.LCM(n)
	}
	return lcm, nil
}

// Carmichael returns λ(m).
func (c Metered) Carmichael(_, _ integer.Int) (integer.Int, error) {
	err := c.factor()
	return c.Lambda(), err
}

// Lambda returns λ(m), once the parts are there.
func (f *Modulus) Lambda() integer.Int {
	lcm := one
	for _, q := range f.parts {
		lcm = lcm.LCM(greatestOrder(q.Power))
	}
	return lcm
}

// greatestOrder returns λ(pᵉ), for e ≥ 1.
func greatestOrder(q integer.Power) integer.Int { return principalOrder(q).Value().Mul(q.P.Sub(one)) }

// principalOrder returns the power of p in λ(pᵉ). It is p^(e-1), but half that for 8, 16, ….
func principalOrder(q integer.Power) integer.Power {
	if q.P.Is(2) && q.E >= 3 {
		q.E--
	}
	q.E--
	return q
}

// Generator returns the least primitive root.
func (c Metered) Generator(_, _ integer.Int) (integer.Int, error) {
	two := integer.Of(2)
	if !two.Less(c.m) {
		return c.m.Sub(one), nil
	}
	// A number of order m-1 proves that m is prime, so no test of primality is needed.
	if !c.found && c.mayBePrimeWord() {
		if g, ok := units.GuessGenerator(c.m.Word()); ok {
			return integer.Of(g), nil
		}
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	if !c.isCyclic() {
		return zero, c.unsolvable("no primitive root exists")
	}
	for g := two; ; g = g.Add(one) {
		if found, err := c.generates(g); found || err != nil {
			return g, err
		}
	}
}

// isCyclic reports whether m has a primitive root.
func (c Metered) isCyclic() bool {
	twos := c.m.TrailingZeros()
	return c.m.Is(4) || twos <= 1 && len(c.parts)-twos <= 1
}

// generates reports whether g is a primitive root of a cyclic modulus. That is so if g is a primitive root of each
// prime power.
func (c Metered) generates(g integer.Int) (bool, error) {
	for _, q := range c.parts {
		if generates, err := q.Generates(c.meter, g); !generates || err != nil {
			return false, err
		}
	}
	return true, nil
}

// RootOfUnity returns an element of order n. It takes a power of the least unit whose order n divides.
func (c Metered) RootOfUnity(n, _ integer.Int) (integer.Int, error) {
	if err := fault.PositiveOrder(n); err != nil {
		return zero, err
	}
	lambda, err := c.Carmichael(zero, zero)
	if err != nil {
		return zero, err
	}
	if !n.Divides(lambda) {
		return zero, c.unsolvable(fault.NoRootOfUnity, n)
	}
	primes, err := c.primesOfOrder(n)
	if err != nil {
		return zero, err
	}
	task := func() string { return "the search for a unit modulo " + c.m.String() }
	for a := zero; ; a = a.Add(one) {
		// With many small primes in m, a long run of numbers are no units.
		if err := c.meter.Spend(cost.Coprimality(c.m.BitLen()), task); err != nil {
			return zero, err
		}
		if !a.GCD(c.m).Is(1) {
			continue
		}
		period, err := c.lcmOverParts(func(q part) (integer.Int, error) { return q.OrderAt(c.meter, a, primes) })
		if err != nil {
			return zero, err
		}
		if n.Divides(period) {
			return c.pow(a, period.Quo(n))
		}
	}
}

// primesOfOrder returns the prime powers of n, or nil if every prime of m is a word. Modulo such primes the orders
// are found exactly, without the primes of n.
func (c Metered) primesOfOrder(n integer.Int) ([]integer.Power, error) {
	if len(c.parts) == 0 || c.parts[len(c.parts)-1].P.IsWord() {
		return nil, nil
	}
	return factor.Append(c.meter, nil, n)
}
