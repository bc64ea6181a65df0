package crt

import (
	"context"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
)

// Order returns the least n ≥ 1 with aⁿ ≡ 1 (mod m), or [ring.ErrNoSolution] for a
// non-unit. It factors m, and p-1 for each of its primes.
func Order[T constraints.Integer](a, m T) (T, error) {
	return fault.Word[T](onWords("crt.OrderBig", call.order, a, 0, m))
}

// OrderBig is [Order] for numbers of any size.
func OrderBig(ctx context.Context, a, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.order, a, unused, m, opts))
}

func (c call) order(a, _ integer.Int) (integer.Int, error) {
	if g := a.GCD(c.m); !g.Is(1) {
		return zero, c.unsolvable("no power of %v, which shares the factor %v, is 1", a, g)
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	return c.lcmOverParts(func(q part) (integer.Int, error) { return q.Order(c.meter, a) })
}

func (c call) lcmOverParts(of func(part) (integer.Int, error)) (integer.Int, error) {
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

// Carmichael returns λ(m), the greatest order of a unit, which every other
// divides. It factors m.
func Carmichael[T constraints.Integer](m T) (T, error) {
	return fault.Word[T](onWords("crt.CarmichaelBig", call.carmichael, 0, 0, m))
}

// CarmichaelBig is [Carmichael] for numbers of any size.
func CarmichaelBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.carmichael, unused, unused, m, opts))
}

func (c call) carmichael(_, _ integer.Int) (integer.Int, error) {
	err := c.factor()
	return c.lambda(), err
}

// lambda returns λ(m), once the parts are there.
func (f *factored) lambda() integer.Int {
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

// Generator returns the least primitive root. Only 1, 2, 4, pᵉ and 2pᵉ have one,
// for an odd prime p; else the error is [ring.ErrNoSolution]. It factors m and p-1,
// and takes a few powers for each number that it tries.
func Generator[T constraints.Integer](m T) (T, error) {
	return fault.Word[T](onWords("crt.GeneratorBig", call.generator, 0, 0, m))
}

// GeneratorBig is [Generator] for numbers of any size.
func GeneratorBig(ctx context.Context, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.generator, unused, unused, m, opts))
}

func (c call) generator(_, _ integer.Int) (integer.Int, error) {
	two := integer.Of(2)
	if !two.Less(c.m) {
		return c.m.Sub(one), nil
	}
	// A primitive root of a prime is its own proof of primality.
	if !c.found && c.mayBePrimeWord() {
		if g, ok := rung.Fields.GuessGenerator(c.m.Word()); ok {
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
func (c call) isCyclic() bool {
	twos := c.m.TrailingZeros()
	return c.m.Is(4) || twos <= 1 && len(c.parts)-twos <= 1
}

// generates reports whether g is a primitive root of a cyclic modulus: one of each of its parts.
func (c call) generates(g integer.Int) (bool, error) {
	for _, q := range c.parts {
		if generates, err := q.Generates(c.meter, g); !generates || err != nil {
			return false, err
		}
	}
	return true, nil
}

// RootOfUnity returns an element of order exactly n. The error is
// [ring.ErrNoSolution] unless n divides [Carmichael] of m, and [ring.ErrDomain]
// below 1. It factors m and n, and takes a few powers for each number that it tries.
func RootOfUnity[T constraints.Integer](n, m T) (T, error) {
	return fault.Word[T](onWords("crt.RootOfUnityBig", call.rootOfUnity, n, 0, m))
}

// RootOfUnityBig is [RootOfUnity] for numbers of any size. It needs the primes of m and
// of n, and not those of a long p-1.
func RootOfUnityBig(ctx context.Context, n, m *big.Int, opts ...Option) (*big.Int, error) {
	return fault.Big(onBigs(ctx, call.rootOfUnity, n, unused, m, opts))
}

// rootOfUnity takes a power of the least unit whose order n divides.
func (c call) rootOfUnity(n, _ integer.Int) (integer.Int, error) {
	if err := fault.PositiveOrder(n); err != nil {
		return zero, err
	}
	lambda, err := c.carmichael(zero, zero)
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

// primesOfOrder returns the prime powers of n, unless every prime of m is a word: those
// find exact orders, and need none.
func (c call) primesOfOrder(n integer.Int) ([]integer.Power, error) {
	if len(c.parts) == 0 || c.parts[len(c.parts)-1].P.IsWord() {
		return nil, nil
	}
	return factor.Append(c.meter, nil, n)
}
