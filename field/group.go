package field

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// one and two are the integers, where the ring's One is an element.
var one, two = integer.Of(1), integer.Of(2)

// group is the units of a field: a cyclic group of order p-1, or pᵈ-1 in a subfield.
type group[E any] struct {
	owner   Field[E] // the field whose methods r runs; nil for one that no user sees
	r       *bulk.Ring[E]
	p, size integer.Int // The size is the order of the group.
	costs   cost.Ring

	subfield *subfield[E] // nil for the integers modulo p

	factors *factorization // of the size

	// These serve square roots. With p-1 = 2ˢt, the exponent is (t-1)/2, or (t+1)/2 if s is at most 1.
	rootExponent integer.Int
	z            atomic.Pointer[E] // the sylowGenerator, which is kept only where finding it allocates
	sylow        atomic.Pointer[sylow[E]]
	// plainRoots counts the square roots that were taken before sylow was built.
	plainRoots atomic.Int32
}

// A factorization is the prime powers of a number, found when first needed, and once.
type factorization struct {
	finding budget.Gate
	found   atomic.Bool
	powers  []integer.Power // They do not change once found is set.
	// primes are those that earlier calls have paid for, while they needed or could afford only some.
	primes []*big.Int
}

func newFactorization() *factorization { return &factorization{finding: budget.NewGate()} }

func (g *group[E]) units() *group[E] { return g }

// init makes g the units of r, whose factors are still to be found.
func (g *group[E]) init(r *bulk.Ring[E], factors *factorization) {
	g.costs, g.factors = r.Costs(), factors
	g.initSqrt(r)
}

// initSqrt is the part of init that sqrt needs.
func (g *group[E]) initSqrt(r *bulk.Ring[E]) {
	g.r, g.p = r, r.IntModulus()
	g.setSize(g.p.Sub(one))
}

func (g *group[E]) setSize(size integer.Int) {
	s := size.TrailingZeros()
	g.size, g.rootExponent = size, size.Rsh(s+1)
	if s <= 1 {
		g.rootExponent = g.rootExponent.Add(one)
	}
}

// unitsOf returns the group that f keeps, if f is exactly one of this package's
// types. A user's type that embeds one may override its methods, and so gets a new
// group over those. The error is that such a type's modulus is not prime.
func unitsOf[E any](f Field[E]) (*group[E], error) {
	kept := f.units()
	if kept.owner == f {
		return kept, nil
	}
	g := new(group[E])
	g.init(bulk.Of[E](f), kept.factors)
	if !g.p.Equal(kept.p) {
		g.factors = newFactorization()
		return g, factor.RequirePrime(nil, g.p)
	}
	return g, nil
}

// A meteredGroup is the group during one call, under that call's limits.
//
// It keeps the first error, as a bufio.Writer does, so that an algorithm need not check
// each step. After an error every power is 1, which soon ends any loop.
type meteredGroup[E any] struct {
	*group[E]
	m   *budget.Meter
	err error
	// batch is nil, unless the call takes many logarithms to one base.
	batch *logBatch[E]
}

func (g *group[E]) on(m *budget.Meter) meteredGroup[E] {
	return meteredGroup[E]{group: g, m: m}
}

// start begins a user's call, and checks the primes that its options supply. The caller
// hands the meter back with Return.
func start[E any](ctx context.Context, f Field[E], opts []Option) meteredGroup[E] {
	g, err := unitsOf(f)
	c := g.on(budget.For(ctx, g.p.IsWord(), opts...))
	c.err = err
	if err == nil {
		c.err = factor.Supplied(c.m, g.size)
	}
	return c
}

// element returns x for a user, or the call's error with its cause.
func (c *meteredGroup[E]) element(x E, cause string, numbers ...integer.Int) (E, error) {
	if c.err != nil {
		return c.r.FromUint64(0), c.explained(cause, numbers...)
	}
	return c.r.Copy(x), nil
}

// explained returns the call's error, with that cause if there is no solution.
func (c *meteredGroup[E]) explained(cause string, numbers ...integer.Int) error {
	return fault.Explain(c.err, integer.Whole(c.p), cause, numbers...)
}

// fail records an error, unless there is an earlier one. After that the powers prove nothing.
func (c *meteredGroup[E]) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// unsolvable records that there is no answer.
func (c *meteredGroup[E]) unsolvable() { c.fail(ring.ErrNoSolution) }

func (g *group[E]) isZero(a E) bool { return g.r.Equal(a, g.r.Zero) }

func (g *group[E]) isOne(a E) bool { return g.r.Equal(a, g.r.One) }

// pow returns aᵉ, for a unit a and any e.
func (c *meteredGroup[E]) pow(a E, e integer.Int) E {
	e = e.Mod(c.size)
	if c.err == nil {
		c.err = c.m.Spend(c.costs.Pow(e.BitLen()), func() string { return "taking powers modulo " + c.p.String() })
	}
	if c.err == nil && !e.Is(1) {
		a, c.err = c.r.PowOn(c.m, a, e)
	}
	if c.err != nil {
		return c.r.One
	}
	return a
}

// over returns a/bᵉ, for a unit b. An inversion costs less than the exponent p-1-e.
func (c *meteredGroup[E]) over(a, b E, e integer.Int) E {
	inverse, _ := c.r.Inv(c.pow(b, e))
	return c.r.Mul(a, inverse)
}

// factor appends the prime powers of n to dst.
func (c *meteredGroup[E]) factor(dst []integer.Power, n integer.Int) []integer.Power {
	if c.err == nil {
		dst, c.err = factor.Append(c.m, dst, n)
	}
	return dst
}

// sizeFactors returns the prime powers of p-1, which the caller must not change.
func (c *meteredGroup[E]) sizeFactors() []integer.Power { return c.sizeFactorsFor(nil) }

// sizeFactorsFor is sizeFactors. But given a unit, it may stop once it has all the primes of its order.
func (c *meteredGroup[E]) sizeFactorsFor(unit *E) []integer.Power {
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
func (c *meteredGroup[E]) longSizeFactors(unit *E) []integer.Power {
	f := c.factors
	c.m.Primes = append(slices.Clip(c.m.Primes), f.primes...)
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
