package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Root returns an x with xᵏ = a, or [ring.ErrNoSolution], for any k. If a is not
// 0, there are d = gcd(k, p-1) of them: x times the powers of a [RootOfUnity] of
// order d.
//
// It costs a few powers. Where a prime q of d divides (p-1)/d too, it also has to
// find q and take a [Log] of order q. For a very large q, either can end in a
// [*ring.LimitError].
func Root[E any](ctx context.Context, f Field[E], a E, k *big.Int, opts ...Option) (E, error) {
	c, err := start(ctx, f, opts)
	if err != nil {
		return f.FromUint64(0), err
	}
	if err := fault.Operands(k); err != nil {
		return f.FromUint64(0), err
	}
	a = c.r.Canonical(a)
	if c.isZero(a) && k.Sign() > 0 {
		return c.done(a)
	}
	// The k-th powers are the d-th powers: the subgroup of order (p-1)/d.
	d := integer.GCD(k, c.size)
	powers := integer.Quo(c.size, d)
	if c.isZero(a) || !c.isOne(c.pow(a, powers)) {
		c.unsolvable("no x has x^" + integer.Brief(k) + " = " + c.show(a))
		return c.done(a)
	}
	return c.done(c.root(c.pow(a, integer.Divide(integer.One, integer.Quo(k, d), powers)), d))
}

// root returns a d-th root of a d-th power, where d divides p-1. It is Adleman,
// Manders and Miller's method.
func (c *meteredGroup[E]) root(a E, d *big.Int) E {
	if d.Cmp(big.NewInt(2)) == 0 && c.sqrtIsShort() {
		x, _ := c.sqrt(a)
		return x
	}
	// (p-1)/d = shared·coprime, where every prime of shared, and none of coprime, divides d.
	coprime := integer.Quo(c.size, d)
	for g := integer.GCD(coprime, d); !integer.IsOne(g); g = integer.GCD(coprime, g) {
		coprime, _ = integer.Remove(coprime, g)
	}
	x := c.pow(a, integer.Divide(integer.One, d, coprime))
	// The excess xᵈ/a lies in the subgroup of order shared, which zᵈ generates.
	excess := c.over(c.pow(x, d), a, integer.One)
	if c.isOne(excess) {
		return x
	}
	shared := integer.Quo(c.size, integer.Mul(d, coprime))
	primes := c.factor(shared)
	z := c.ofOrder(integer.Mul(d, shared), primes)
	return c.over(x, z, c.pohligHellman(c.pow(z, d), excess, shared, primes))
}
