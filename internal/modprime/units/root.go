package units

import (
	"errors"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Root returns a k-th root of a user's element.
func (c *Metered) Root(a bulk.Elem, k *big.Int) (bulk.Elem, error) {
	c.fail(fault.Operands(k))
	c.hold(a)
	if c.err != nil {
		return c.r.Zero, c.err
	}
	a, exponent := c.r.Canonical(a), integer.FromBig(k)
	x := c.root(a, exponent)
	switch {
	case c.isExtension() && c.err == nil:
		return x, nil
	case c.isExtension():
		return x, c.explainedInExtension(fault.NoRoot, exponent.String(), c.r.Describe(a))
	case c.subfield == nil:
		return x, c.explained(fault.NoRoot, exponent, c.r.ToInt(a))
	}
	isRoot := c.r.Equal(c.pow(x, exponent), a)
	if c.err == nil && !isRoot || errors.Is(c.err, fault.ErrNoSolution) {
		c.err = noRootInSubfield(c.Group)
	}
	return x, c.err
}

// root returns a k-th root of any element.
func (c *Metered) root(a bulk.Elem, k integer.Int) bulk.Elem {
	if c.r.IsZero(a) && k.IsPositive() {
		return a
	}
	// The k-th powers are the d-th powers: the subgroup of order (p-1)/d.
	d := k.GCD(c.size)
	if c.r.IsZero(a) || !c.isPower(a, d) {
		c.unsolvable()
		return a
	}
	return c.divisorRoot(c.pow(a, one.DivideMod(k.Quo(d), c.size.Quo(d))), d)
}

// divisorRoot returns a d-th root of a d-th power, where d divides p-1. It is Adleman,
// Manders and Miller's method.
func (c *Metered) divisorRoot(a bulk.Elem, d integer.Int) bulk.Elem {
	if d.Is(2) && c.sqrtIsShort() {
		x, _ := c.roots.Sqrt(bulk.Elem{}, a)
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
