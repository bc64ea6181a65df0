package field

import (
	"context"
	"errors"
	"math/big"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// Root returns an x with xᵏ = a, or [ring.ErrNoSolution], for any k. If a is not
// 0, there are d = gcd(k, p-1) of them: x times the powers of a [RootOfUnity] of
// order d.
//
// It costs a few powers. Where a prime q of d divides (p-1)/d too, it also has to
// find q and take a [Log] of order q. For a very large q, either can end in a
// [*ring.LimitError].
//
// In a field that is not Z/p, it looks only in the subfield that a generates: see [From].
func Root[E any](ctx context.Context, f Field[E], a E, k *big.Int, opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.m.Return()
	c.fail(fault.Operands(k))
	c.hold(a)
	if c.err != nil {
		return f.FromUint64(0), c.err
	}
	a, exponent := c.r.Canonical(a), integer.FromBig(k)
	x := c.root(a, exponent)
	if c.subfield != nil {
		isRoot := c.r.Equal(c.pow(x, exponent), a)
		if c.err == nil && !isRoot || errors.Is(c.err, ring.ErrNoSolution) {
			c.err = noRootInSubfield(c.group)
		}
		return c.element(x, "")
	}
	return c.element(x, fault.NoRoot, exponent, c.r.ToInt(a))
}

// root returns a k-th root of any element.
func (c *meteredGroup[E]) root(a E, k integer.Int) E {
	if c.isZero(a) && k.IsPositive() {
		return a
	}
	// The k-th powers are the d-th powers: the subgroup of order (p-1)/d.
	d := k.GCD(c.size)
	if c.isZero(a) || !c.isPower(a, d) {
		c.unsolvable()
		return a
	}
	return c.divisorRoot(c.pow(a, one.DivideMod(k.Quo(d), c.size.Quo(d))), d)
}

// divisorRoot returns a d-th root of a d-th power, where d divides p-1. It is Adleman,
// Manders and Miller's method.
func (c *meteredGroup[E]) divisorRoot(a E, d integer.Int) E {
	if d.Is(2) && c.sqrtIsShort() {
		x, _ := c.sqrt(a)
		return x
	}
	// (p-1)/d = shared·coprime, where every prime of shared, and none of coprime, divides d.
	coprime := c.size.Quo(d).CoprimePart(d)
	x := c.pow(a, one.DivideMod(d, coprime))
	// The excess xᵈ/a lies in the subgroup of order shared, which zᵈ generates.
	power := c.pow(x, d)
	if c.r.Equal(power, a) {
		return x
	}
	excess, shared := c.over(power, a, one), c.size.Quo(d.Mul(coprime))
	var room integer.PowerBuffer
	primes := c.factor(room[:0], shared)
	z := c.ofOrder(d.Mul(shared), primes)
	return c.over(x, z, c.pohligHellman(c.pow(z, d), excess, shared, primes))
}
