package combinatorics

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// Factorial returns n! for any modulus, with no table. The errors are
// [*ring.LimitError], those of [ring.Factors], and that of the context.
//
// It takes O(√n log n) products in O(√n) memory, until the transforms or the memory
// limit run out: near n = 10¹⁴ for a word, and sooner for a longer modulus. From
// there its time is O(n). It is O(n) from the start for a modulus of more than about
// 1,400 bits, or with a higher power of a small prime than n! has. Modulo a prime p
// that fits a word, n near p costs what p-n does.
func Factorial[E any](ctx context.Context, r ring.Ring[E], n uint64, opts ...Option) (E, error) {
	return Falling(ctx, r, r.FromUint64(n), n, opts...)
}

// Falling returns n(n-1)…(n-k+1), with the cost and errors of [Factorial] of k.
func Falling[E any](ctx context.Context, r ring.Ring[E], n E, k uint64, opts ...Option) (E, error) {
	m, modulus := budget.Start(ctx, budget.Apply(opts)), r.Modulus()
	start := integer.Sub(r.ToBig(n), word.Big(k))
	x, err := rising(m, modulus, start.Add(start, integer.One), k)
	if err != nil {
		return r.FromUint64(0), err
	}
	m.Finish()
	return r.FromBig(x), nil
}

// rising returns the product of the n numbers from start on.
//
// Shifting sample points divides by small numbers, so small primes must go. n!
// divides the product, so it is 0 modulo their powers, unless those are huge.
func rising(m *budget.Meter, modulus, start *big.Int, n uint64) (*big.Int, error) {
	task := func() string { return fmt.Sprintf("a product of %d numbers modulo %s", n, integer.Brief(modulus)) }
	if err := factor.Supplied(m, modulus); err != nil {
		return nil, err
	}
	whole := narrowest(modulus)
	plan := product.Choose(whole.costs(), n, math.MaxUint64, m.Room())
	if n == 0 || plan.Stride == 0 && plan.Work < min(1e5, m.Left()) {
		return whole.run(m, start, n, plan, task)
	}
	// Factoring is worth a part of the work that it may save.
	var found []factor.BigPower
	var rest *big.Int
	err := m.Within(min(plan.Work/8, m.Left()/8, 2e8), func() (err error) {
		found, rest, err = factor.Big(m, modulus)
		return err
	})
	if err != nil && !errors.Is(err, ring.ErrLimit) {
		return nil, err
	}
	units := uint64(math.MaxUint64)
	if !integer.IsOne(rest) {
		if err := m.Check(plan.Cost, task); err != nil {
			return nil, err
		}
		units = plan.Units(n)
		small, err := factor.Below(m, rest, units)
		if err != nil {
			return nil, err
		}
		for _, p := range small {
			_, e := integer.Remove(rest, word.Big(p))
			found = append(found, factor.BigPower{P: word.Big(p), E: e})
		}
	}
	live := modulus
	for _, f := range found {
		switch {
		case !f.P.IsUint64():
		case word.FactorialExponent(n, f.P.Uint64()) >= uint64(f.E):
			live = integer.Quo(live, f.Value())
		default:
			units = min(units, f.P.Uint64()-1)
		}
	}
	x, err := risingLive(m, live, start, n, units, task)
	if err != nil {
		return nil, err
	}
	vanished := integer.Quo(modulus, live)
	return integer.Mul(vanished, integer.Divide(x, vanished, live)), nil
}

// risingLive is rising where every number from 1 to units is a unit.
func risingLive(m *budget.Meter, modulus, start *big.Int, n, units uint64, task func() string) (*big.Int, error) {
	start = integer.Mod(start, modulus)
	if start.Sign() == 0 || integer.Add(start, word.Big(n-1)).Cmp(modulus) >= 0 {
		return new(big.Int), nil // the modulus divides a factor
	}
	r := narrowest(modulus)
	run := func(start *big.Int, n uint64) (*big.Int, error) {
		return r.run(m, start, n, product.Choose(r.costs(), n, units, m.Room()), task)
	}
	p := modulus.Uint64()
	if !modulus.IsUint64() || n <= p/2 || !ring.IsPrime(p) {
		return run(start, n)
	}
	// By Wilson's theorem, the run and the units on either side of it multiply to -1.
	before, err := run(integer.One, start.Uint64()-1)
	if err != nil {
		return nil, err
	}
	after, err := run(integer.Add(start, word.Big(n)), p-start.Uint64()-n)
	if err != nil {
		return nil, err
	}
	return integer.Divide(big.NewInt(-1), integer.Mul(before, after), modulus), nil
}

// multiplier is a ring whose type of element is hidden.
type multiplier interface {
	costs() cost.Ring
	run(m *budget.Meter, start *big.Int, n uint64, plan product.Plan, task func() string) (*big.Int, error)
}

type multiplierOf[E any] struct{ r *bulk.Ring[E] }

func over[E any](r ring.Ring[E], _ error) multiplier { return multiplierOf[E]{bulk.Of(r)} }

// narrowest returns the fastest ring for a positive modulus, whatever the caller's is.
func narrowest(m *big.Int) multiplier {
	switch size := m.BitLen(); {
	case size <= 32:
		return over(ring.New(uint32(m.Uint64())))
	case size <= 64:
		return over(ring.New(m.Uint64()))
	case size <= 128:
		return over(ring.NewWide[[2]uint64](m))
	case size <= 256:
		return over(ring.NewWide[[4]uint64](m))
	case size <= 512:
		return over(ring.NewWide[[8]uint64](m))
	}
	return over(ring.NewBig(m))
}

func (o multiplierOf[E]) costs() cost.Ring { return o.r.Costs() }

func (o multiplierOf[E]) run(m *budget.Meter, start *big.Int, n uint64, plan product.Plan, task func() string) (*big.Int, error) {
	if err := m.Reserve(plan.Cost, task); err != nil {
		return nil, err
	}
	x, err := product.Of(m, o.r, product.Run[E]{Start: o.r.FromBig(start), Length: n}, plan)
	return o.r.ToBig(x), err
}
