package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Order returns the least n ≥ 1 with aⁿ = 1. For 0 the error is
// [ring.ErrNoSolution].
//
// It factors p-1, and so has the cost and errors of [ring.FactorBig]; the field keeps
// the primes for later calls. Then it takes a few powers for each prime.
func Order[E any](ctx context.Context, f Field[E], a E, opts ...Option) (*big.Int, error) {
	c, err := start(ctx, f, opts)
	if err != nil {
		return nil, err
	}
	a = c.r.Canonical(a)
	if c.isZero(a) {
		c.unsolvable("no power of 0 is 1")
	}
	n, _ := c.order(a)
	if c.err != nil {
		return nil, c.err
	}
	return n, nil
}

// order returns the order of a unit, with its prime powers.
func (c *meteredGroup[E]) order(a E) (n *big.Int, powers []factor.BigPower) {
	n = big.NewInt(1)
	switch {
	case c.isOne(a):
		return n, nil
	case c.isOne(c.r.Neg(a)):
		return big.NewInt(2), []factor.BigPower{{P: big.NewInt(2), E: 1}}
	}
	for _, f := range c.sizeFactors() {
		x := c.pow(a, integer.Quo(c.size, f.Value()))
		inOrder := factor.BigPower{P: f.P}
		for !c.isOne(x) {
			x = c.pow(x, f.P)
			inOrder.E++
		}
		if inOrder.E > 0 {
			n, powers = integer.Mul(n, inOrder.Value()), append(powers, inOrder)
		}
	}
	return n, powers
}

// Generator returns the least primitive root, with the cost and errors of [Order].
func Generator[E any](ctx context.Context, f Field[E], opts ...Option) (E, error) {
	c, err := start(ctx, f, opts)
	if err != nil {
		return f.FromUint64(0), err
	}
	return c.done(c.ofOrder(c.size, c.sizeFactors()))
}

// RootOfUnity returns an element of order exactly n: c^((p-1)/n) for the least c
// that gives one. The error is [ring.ErrNoSolution] unless n divides p-1, and
// [ring.ErrDomain] below 1. It factors only n, and takes a few powers.
func RootOfUnity[E any](ctx context.Context, f Field[E], n *big.Int, opts ...Option) (E, error) {
	c, err := start(ctx, f, opts)
	if err != nil {
		return f.FromUint64(0), err
	}
	if n == nil || n.Sign() <= 0 {
		c.err = fault.New(ring.ErrDomain, "an order must be positive")
	} else if !integer.Divides(n, c.size) {
		c.unsolvable("nothing has the order " + integer.Brief(n))
	}
	if c.err != nil {
		return c.done(c.r.Zero)
	}
	return c.done(c.ofOrder(n, c.factor(n)))
}

// ofOrder returns an element whose order divides n, a divisor of p-1. Each of the given
// primes divides that order as often as it divides n.
func (c *meteredGroup[E]) ofOrder(n *big.Int, primes []factor.BigPower) E {
candidates:
	for candidate := uint64(1); c.err == nil; candidate++ {
		x := c.pow(c.r.FromUint64(candidate), integer.Quo(c.size, n))
		for _, f := range primes {
			if c.isOne(c.pow(x, integer.Quo(n, f.P))) {
				continue candidates
			}
		}
		return x
	}
	return c.r.One
}
