package field

import (
	"context"
	"math/big"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Order returns the least n ≥ 1 with aⁿ = 1. For 0 the error is
// [ring.ErrNoSolution].
//
// It factors p-1 until it has the primes of the order, and so has the cost and errors of [ring.FactorBig];
// the field keeps the primes for later calls. Then it takes a few powers for each prime.
func Order[E any](ctx context.Context, f Field[E], a E, opts ...Option) (*big.Int, error) {
	c := start(ctx, f, opts)
	defer c.m.Return()
	c.hold(a)
	n := c.order(c.r.Canonical(a))
	return fault.Big(n, c.explained(fault.NoOrder, integer.Of(0)))
}

// order returns the order of any element.
func (c *meteredGroup[E]) order(a E) integer.Int {
	if c.isZero(a) {
		c.unsolvable()
		return one
	}
	var room integer.PowerBuffer
	return integer.Product(c.orderOfBase(room[:0], a))
}

// factoredOrder appends the prime powers of the order of a unit to dst.
func (c *meteredGroup[E]) factoredOrder(dst []integer.Power, a E) []integer.Power {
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
func (c *meteredGroup[E]) partOfOrder(a E, inSize integer.Power) integer.Power {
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
func (c *meteredGroup[E]) orderAt(a E, primes []integer.Power) integer.Int {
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

// Generator returns the least primitive root, with the cost and errors of an [Order] that needs all of p-1.
func Generator[E any](ctx context.Context, f Field[E], opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.m.Return()
	return c.element(c.ofOrder(c.size, c.sizeFactors()), "")
}

// RootOfUnity returns an element of order exactly n: c^((p-1)/n) for the least c
// that gives one. The error is [ring.ErrNoSolution] unless n divides p-1, and
// [ring.ErrDomain] below 1. It factors only n, and takes a few powers.
//
// Other libraries may choose another root. gnark-crypto does in BLS12-381, BLS12-377 and BabyBear, and a
// transform then gives the same values in another order. To agree with its FFT, pass the Generator of its
// fft.Domain to poly.NewTransform, as the example of package field/gnark does.
func RootOfUnity[E any](ctx context.Context, f Field[E], n *big.Int, opts ...Option) (E, error) {
	c := start(ctx, f, opts)
	defer c.m.Return()
	var order integer.Int
	if n != nil {
		order = integer.FromBig(n)
	}
	c.fail(fault.PositiveOrder(order))
	return c.element(c.rootOfUnity(order), fault.NoRootOfUnity, order)
}

// rootOfUnity needs a positive n, or an earlier error.
func (c *meteredGroup[E]) rootOfUnity(n integer.Int) E {
	if c.err != nil || !n.Divides(c.size) {
		c.unsolvable()
		return c.r.One
	}
	var room integer.PowerBuffer
	return c.ofOrder(n, c.factor(room[:0], n))
}

// ofOrder returns an element whose order divides n, a divisor of p-1. Each of the given
// primes divides that order as often as it divides n.
func (c *meteredGroup[E]) ofOrder(n integer.Int, primes []integer.Power) E {
	for candidate := uint64(1); c.err == nil; candidate++ {
		if a := c.candidate(candidate); c.isNoPower(a, primes) {
			return c.pow(a, c.size.Quo(n))
		}
	}
	return c.r.One
}

// isNoPower reports whether a unit is a q-th power for none of those primes q of p-1. Then
// its order has each of them as often as p-1 does.
func (c *meteredGroup[E]) isNoPower(a E, primes []integer.Power) bool {
	for _, q := range primes {
		if c.isPower(a, q.P) {
			return false
		}
	}
	return true
}

// isPower reports whether a unit is a d-th power, where d divides p-1. It is Euler's
// criterion, except for squares, which the Legendre symbol tells sooner.
func (c *meteredGroup[E]) isPower(a E, d integer.Int) bool {
	if d.Is(2) && c.p.IsWord() && c.subfield == nil {
		return c.legendre(a) == 1
	}
	return c.isOne(c.pow(a, c.size.Quo(d)))
}
