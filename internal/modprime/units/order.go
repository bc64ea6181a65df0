package units

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Order returns the order of a user's element.
func (c *Metered) Order(a bulk.Elem) (integer.Int, error) {
	c.hold(a)
	n := c.order(c.r.Canonical(a))
	return n, c.explained(fault.NoOrder, integer.Of(0))
}

// order returns the order of any element.
func (c *Metered) order(a bulk.Elem) integer.Int {
	if c.r.IsZero(a) {
		c.unsolvable()
		return one
	}
	var room integer.PowerBuffer
	return integer.Product(c.orderOfBase(room[:0], a))
}

// factoredOrder appends the prime powers of the order of a unit to dst.
func (c *Metered) factoredOrder(dst []integer.Power, a bulk.Elem) []integer.Power {
	switch {
	case c.isOne(a):
		return dst
	case c.isOne(c.r.Neg(a)):
		return append(dst, integer.Power{P: two, E: 1})
	}
	for _, inSize := range c.sizeFactorsFor(&a) {
		if inOrder := c.partOfOrder(a, inSize); inOrder.E > 0 {
			dst = append(dst, inOrder)
		}
	}
	return dst
}

// partOfOrder returns the power of a prime in the order of a unit, given its power in p-1.
func (c *Metered) partOfOrder(a bulk.Elem, inSize integer.Power) integer.Power {
	inOrder := integer.Power{P: inSize.P}
	for x := c.pow(a, c.size.Quo(inSize.Value())); !c.isOne(x); {
		inOrder.E++
		if inOrder.E == inSize.E {
			break
		}
		x = c.pow(x, inSize.P)
	}
	return inOrder
}

// orderAt returns a multiple of the order of a unit, which has each of those primes just as
// often as the order does. Where p-1 is a word, and so factors at once, it is the order.
func (c *Metered) orderAt(a bulk.Elem, primes []integer.Power) integer.Int {
	if c.size.IsWord() {
		return c.order(a)
	}
	n := c.size
	for _, q := range primes {
		if rest, e := n.Remove(q.P); e > 0 {
			n = rest.Mul(c.partOfOrder(a, integer.Power{P: q.P, E: e}).Value())
		}
	}
	return n
}

// Generator returns the first candidate that generates the group. Modulo p that is the least primitive root.
func (c *Metered) Generator() (bulk.Elem, error) {
	g := c.ofOrder(c.size, c.sizeFactors())
	return g, c.err
}

// RootOfUnity returns an element of order n, where a user has chosen n.
func (c *Metered) RootOfUnity(n *big.Int) (bulk.Elem, error) {
	var order integer.Int
	if n != nil {
		order = integer.FromBig(n)
	}
	c.fail(fault.PositiveOrder(order))
	x := c.rootOfUnity(order)
	return x, c.explained(fault.NoRootOfUnity+c.r.Within(), order)
}

// rootOfUnity needs a positive n, or an earlier error.
func (c *Metered) rootOfUnity(n integer.Int) bulk.Elem {
	if c.err != nil || !n.Divides(c.size) {
		c.unsolvable()
		return c.r.One
	}
	if c.isExtension() && n.Divides(c.p.Sub(one)) {
		return c.integerRootOfUnity(n)
	}
	var room integer.PowerBuffer
	return c.ofOrder(n, c.factor(room[:0], n))
}

// ofOrder returns an element whose order divides n, a divisor of p-1. Each of the given
// primes divides that order as often as it divides n.
func (c *Metered) ofOrder(n integer.Int, primes []integer.Power) bulk.Elem {
	for candidate := uint64(1); c.err == nil; candidate++ {
		if a := c.candidate(candidate); c.isNoPower(a, primes) {
			return c.pow(a, c.size.Quo(n))
		}
	}
	return c.r.One
}

// isNoPower reports whether a unit is a q-th power for none of those primes q of p-1. Then
// its order has each of them as often as p-1 does.
func (c *Metered) isNoPower(a bulk.Elem, primes []integer.Power) bool {
	for _, q := range primes {
		if c.isPower(a, q.P) {
			return false
		}
	}
	return true
}

// isPower reports whether a unit is a d-th power, where d divides p-1. It is Euler's
// criterion, except for squares, which the Legendre symbol tells sooner.
func (c *Metered) isPower(a bulk.Elem, d integer.Int) bool {
	if d.Is(2) && c.p.IsWord() && c.isModuloP() {
		return c.legendre(a) == 1
	}
	return c.isOne(c.pow(a, c.size.Quo(d)))
}
