// Package units is the algorithms on the units of a finite field, which are a cyclic group: orders, generators,
// roots and logarithms. A [Group] takes the elements of any ring, and a [Field] takes integers.
package units

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/tonelli"
)

// one and two are the integers, where the ring's One is an element.
var one, two = integer.Of(1), integer.Of(2)

// A Group is the units of a field: a cyclic group of order p-1, or pᵈ-1 in an extension or a subfield.
type Group struct {
	r       *bulk.Ring
	p, size integer.Int // The size is the order of the group.
	costs   cost.Ring

	subfield *subfield // nil, unless the group is that of one element of a ring from outside zmod

	factors    *factorization // of the size: its own, or those of a group with the same size
	ownFactors factorization

	roots tonelli.Roots
}

// A factorization is the prime powers of a number, found when first needed, and once.
type factorization struct {
	finding budget.Gate
	found   atomic.Bool
	powers  []integer.Power // They do not change once found is set.
	// primes are the primes that earlier calls have found. Those calls needed, or could afford, only part of the factoring.
	primes []*big.Int
}

// Over returns the group on another ring, which most likely has the same modulus. The error is that its modulus is not prime.
func (g *Group) Over(r *bulk.Ring) (*Group, error) {
	other := new(Group)
	if r.IntModulus().Equal(g.p) && r.Degree() == g.r.Degree() {
		other.init(r, g.factors)
		return other, nil
	}
	other.init(r, &other.ownFactors)
	return other, factor.RequirePrime(nil, other.p)
}

// Ring returns the ring whose units g is.
func (g *Group) Ring() *bulk.Ring { return g.r }

// init makes g the units of r. The factors of its size may be still to find.
func (g *Group) init(r *bulk.Ring, factors *factorization) {
	g.r, g.p, g.costs, g.factors = r, r.IntModulus(), r.Costs(), factors
	if g.isExtension() {
		g.size = r.Cardinality().Sub(one)
		g.roots.InitExtension(r, g.size, g.nonSquare)
		return
	}
	g.size = g.p.Sub(one)
	g.roots.Init(r)
}

// A Metered is a Group during one call, under that call's limits.
//
// It keeps the first error, as a bufio.Writer does, so that an algorithm need not check
// each step. After an error every power is 1, which soon ends any loop.
type Metered struct {
	*Group
	m   *budget.Meter
	err error
	// batch is nil, unless the call takes many logarithms to one base.
	batch *logBatch
}

func (g *Group) on(m *budget.Meter) Metered {
	return Metered{Group: g, m: m}
}

// Start begins a user's call, unless there is an error already, and checks the primes that its options supply.
func Start[O ~func(*budget.Settings)](ctx context.Context, g *Group, err error, opts []O) Metered {
	c := g.on(budget.For(ctx, g.size.IsWord(), opts...))
	c.err = err
	if err == nil {
		c.err = factor.Supplied(c.m, g.size)
	}
	return c
}

// End ends a call from Start.
func (c *Metered) End() { c.m.Return() }

// explained returns the call's error, with that cause if there is no solution.
func (c *Metered) explained(cause string, numbers ...integer.Int) error {
	return fault.Explain(c.err, integer.Whole(c.p), cause, numbers...)
}

// fail records an error, unless there is an earlier one. After an error every power is 1, so a later failure proves
// nothing.
func (c *Metered) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// unsolvable records that there is no answer.
func (c *Metered) unsolvable() { c.fail(fault.ErrNoSolution) }

func (g *Group) isOne(a bulk.Elem) bool { return g.r.Equal(a, g.r.One) }

// pow returns aᵉ, for a unit a and any e.
func (c *Metered) pow(a bulk.Elem, e integer.Int) bulk.Elem {
	e = e.Mod(c.size)
	if c.err == nil {
		c.err = c.m.Spend(c.costs.Pow(e.BitLen()), func() string { return "taking powers" + c.r.Within() + " modulo " + c.p.String() })
	}
	if c.err == nil && !e.Is(1) {
		a, c.err = c.r.PowOn(c.m, a, e)
	}
	if c.err != nil {
		return c.r.One
	}
	return a
}

// over returns a/bᵉ, for a unit b. An inversion costs less than the long power b^(p-1-e).
func (c *Metered) over(a, b bulk.Elem, e integer.Int) bulk.Elem {
	inverse, _ := c.r.Inv(c.pow(b, e))
	return c.r.Mul(a, inverse)
}

// factor appends the prime powers of n to dst.
func (c *Metered) factor(dst []integer.Power, n integer.Int) []integer.Power {
	if c.err == nil {
		dst, c.err = factor.Append(c.m, dst, n)
	}
	return dst
}

// sizeFactors returns the prime powers of p-1, which the caller must not change.
func (c *Metered) sizeFactors() []integer.Power { return c.sizeFactorsFor(nil) }

// sizeFactorsFor is sizeFactors. Given a unit, it may stop once it has all the primes of that unit's order.
func (c *Metered) sizeFactorsFor(unit *bulk.Elem) []integer.Power {
	f := c.factors
	if f.found.Load() {
		return f.powers
	}
	if c.err == nil {
		c.err = f.finding.Enter(c.m)
	}
	if c.err != nil {
		return nil
	}
	defer f.finding.Leave()
	switch {
	case f.found.Load():
	case c.size.IsWord():
		f.powers = c.factor(f.powers[:0], c.size)
		f.found.Store(true)
	default:
		return c.longSizeFactors(unit)
	}
	return f.powers
}

// longSizeFactors is sizeFactorsFor where p-1 is past a word. The caller has entered the gate.
func (c *Metered) longSizeFactors(unit *bulk.Elem) []integer.Power {
	f := c.factors
	c.m.Primes = append(slices.Clip(c.m.Primes), f.primes...)
	if c.isExtension() {
		c.seekPrimesByParts(unit)
	}
	if c.err != nil {
		return nil
	}
	found, rest, err := factor.Until(c.m, c.size.View(), func(rest *big.Int) bool {
		return unit != nil && c.isOne(c.pow(*unit, c.size.Quo(integer.Adopt(rest))))
	})
	c.fail(err)
	powers := make([]integer.Power, len(found))
	f.primes = nil
	for i, q := range found {
		powers[i], f.primes = integer.Power{P: integer.Adopt(q.P), E: q.E}, append(f.primes, q.P)
	}
	if c.err != nil {
		return nil
	}
	if integer.IsOne(rest) {
		f.powers = powers
		f.found.Store(true)
	}
	return powers
}
