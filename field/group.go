package field

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// group is the units of a field: a cyclic group of order p-1.
type group[E any] struct {
	owner   Field[E] // the field whose methods r runs
	r       *bulk.Ring[E]
	p, size *big.Int       // The size is p-1.
	toWord  func(E) uint64 // set if elements are their own residues

	window    int // the most bits that sqrt finds in one look-up
	sylowOnce sync.Once
	sylow     sylow[E]
	factors   *atomic.Pointer[[]factor.BigPower] // of size, once known
}

func (g *group[E]) units() *group[E] { return g }

func (g *group[E]) init(f Field[E], p *big.Int) {
	g.owner, g.r = f, bulk.Of[E](f)
	g.p, g.size = p, integer.Sub(p, integer.One)
	g.window, g.factors = keptWindow, new(atomic.Pointer[[]factor.BigPower])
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
	g.init(f, f.Modulus())
	g.window = singleUseWindow
	if g.p.Cmp(kept.p) != 0 {
		return g, factor.RequirePrime(nil, g.p)
	}
	g.factors = kept.factors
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
}

// start begins a call, and checks the primes that its options supply.
func start[E any](ctx context.Context, f Field[E], opts []Option) (*meteredGroup[E], error) {
	g, err := unitsOf(f)
	if err != nil {
		return nil, err
	}
	m := budget.Start(ctx, budget.Apply(opts))
	if err := factor.Supplied(m, g.size); err != nil {
		return nil, err
	}
	return &meteredGroup[E]{group: g, m: m}, nil
}

// done returns x, or the call's error.
func (c *meteredGroup[E]) done(x E) (E, error) {
	if c.err != nil {
		return c.r.FromUint64(0), c.err
	}
	return c.r.Copy(x), nil
}

// unsolvable records that there is no answer. After an earlier error the powers prove
// nothing, and that error stays.
func (c *meteredGroup[E]) unsolvable(cause string) {
	if c.err == nil {
		c.err = fault.New(ring.ErrNoSolution, cause+" modulo "+integer.Brief(c.p))
	}
}

func (c *meteredGroup[E]) show(a E) string { return integer.Brief(c.r.ToBig(a)) }

func (g *group[E]) isZero(a E) bool { return g.r.Equal(a, g.r.Zero) }

func (g *group[E]) isOne(a E) bool { return g.r.Equal(a, g.r.One) }

// pow returns aᵉ, for a unit a and any e.
func (c *meteredGroup[E]) pow(a E, e *big.Int) E {
	e = integer.Mod(e, c.size)
	if c.err == nil {
		c.err = c.m.Spend(c.r.Costs().Pow(e.BitLen()), func() string { return "taking powers modulo " + integer.Brief(c.p) })
	}
	if c.err == nil {
		a, c.err = c.r.PowOn(c.m, a, e)
	}
	if c.err != nil {
		return c.r.One
	}
	return a
}

// over returns a/bᵉ, for a unit b. An inversion costs less than the exponent p-1-e.
func (c *meteredGroup[E]) over(a, b E, e *big.Int) E {
	inverse, _ := c.r.Inv(c.pow(b, e))
	return c.r.Mul(a, inverse)
}

func (c *meteredGroup[E]) factor(n *big.Int) (powers []factor.BigPower) {
	if c.err == nil {
		powers, _, c.err = factor.Big(c.m, n)
	}
	return powers
}

// sizeFactors returns the prime powers of p-1, which the caller must not change.
func (c *meteredGroup[E]) sizeFactors() []factor.BigPower {
	if known := c.factors.Load(); known != nil {
		return *known
	}
	powers := c.factor(c.size)
	if c.err == nil {
		c.factors.Store(&powers)
	}
	return powers
}
