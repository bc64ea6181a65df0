package crt

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

// BigBinomials is [Binomials] for numbers of any size. It factors the modulus only
// as far as the queries need.
type BigBinomials struct {
	m        *big.Int
	settings budget.Settings
	parts    atomic.Pointer[parts]
	// factoring is entered to factor the rest in full, which can take a minute.
	factoring budget.Gate
	// spent is the work of the set-up, where that is part of the same call as the queries.
	spent float64
}

// factoredBinomials is NewBigBinomials for a modulus that is factored in full.
func factoredBinomials(f *factored, s budget.Settings) *BigBinomials {
	b := &BigBinomials{m: f.m.View(), settings: s, factoring: budget.NewGate()}
	p := &parts{rest: integer.One}
	for _, q := range f.parts {
		p.add(q.Power, s)
	}
	b.parts.Store(p)
	b.explain(p)
	return b
}

// NewBigBinomials finds the factors of m that come cheaply, and builds no table yet.
func NewBigBinomials(ctx context.Context, m *big.Int, opts ...Option) (*BigBinomials, error) {
	b, err := binomialsOfOneCall(ctx, m, opts)
	if err == nil {
		b.spent = 0
	}
	return b, err
}

// binomialsOfOneCall is NewBigBinomials, whose work also counts against the limit of a query.
func binomialsOfOneCall(ctx context.Context, m *big.Int, opts []Option) (*BigBinomials, error) {
	if err := fault.BigModulus(m); err != nil {
		return nil, err
	}
	b := &BigBinomials{m: integer.Copy(m), settings: budget.Apply(opts), factoring: budget.NewGate()}
	meter := budget.Start(ctx, b.settings)
	if err := factor.Supplied(meter, integer.Adopt(b.m)); err != nil {
		return nil, err
	}
	b.settings.Factors, b.settings.KnownPrimes = nil, nil
	// This is enough to find the small primes, and to prove that the rest is one more.
	effort := cost.Brief + cost.Primality(m.BitLen()) + cost.BigExp(m.BitLen(), m.BitLen())
	b.parts.Store(&parts{rest: b.m})
	if _, err := b.tryRefine(meter, b.parts.Load(), min(effort, cost.IdleFactoring)); err != nil {
		return nil, err
	}
	b.spent = float64(meter.Work) - meter.Left()
	return b, nil
}

// refine factors the rest, with at most that much work, and keeps what it finds.
func (b *BigBinomials) refine(m *budget.Meter, old *parts, effort float64) (*parts, error) {
	partial, err := factor.Partly(m, old.rest, effort)
	if err != nil {
		return nil, err
	}
	found, stopped := partial.Found, partial.Stopped
	next := old.clone()
	next.rest, next.effort, next.refined = partial.Rest, max(old.effort, effort), true
	for _, q := range found {
		next.add(integer.Power{P: integer.Adopt(q.P), E: q.E}, b.settings)
	}
	stored := b.parts.CompareAndSwap(old, next)
	if !stored {
		// Another goroutine was first, and its engines may hold tables by now. Add to
		// its parts what was found here, and search no further.
		for _, q := range found {
			m.Primes = append(m.Primes, q.P)
		}
		merged, err := b.tryRefine(m, b.parts.Load(), 0)
		return merged, cmp.Or(err, stopped)
	}
	if len(found) > 0 || !old.refined {
		b.explain(next)
	}
	return next, stopped
}

func (b *BigBinomials) explain(p *parts) {
	if b.settings.Explain != nil {
		b.settings.Explain(integer.Brief(b.m) + " = " + integer.Factorization(p.powers, integer.Adopt(p.rest)))
	}
}

// refineFully is refine with all the work that is left. Of the goroutines that need
// that at once, one does it, and the others get what it found.
func (b *BigBinomials) refineFully(m *budget.Meter, old *parts) (*parts, error) {
	if err := b.factoring.Enter(m); err != nil {
		return nil, err
	}
	defer b.factoring.Leave()
	if current := b.parts.Load(); current != old {
		return current, nil
	}
	return b.refine(m, old, m.Left())
}

// tryRefine is refine where running out of work is no error.
func (b *BigBinomials) tryRefine(m *budget.Meter, old *parts, effort float64) (*parts, error) {
	next, err := b.refine(m, old, min(effort, m.Left()/4))
	if next != nil && errors.Is(err, ring.ErrLimit) {
		err = nil
	}
	return next, err
}

// Binomial returns C(n, k), which is 0 unless 0 ≤ k ≤ n.
func (b *BigBinomials) Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	if err := fault.Operands(n, k); err != nil {
		return nil, err
	}
	if k.Sign() < 0 || k.Cmp(n) > 0 {
		return new(big.Int), nil
	}
	m := budget.Start(ctx, b.settings)
	if err := m.Overhead(budget.Cost{Work: b.spent}, func() string { return "factoring " + integer.Brief(b.m) }); err != nil {
		return nil, err
	}
	p, ofRest, err := b.answerRest(m, n, slices.MinFunc([]*big.Int{k, integer.Sub(n, k)}, (*big.Int).Cmp))
	if err != nil {
		return nil, err
	}
	return p.binomial(m, integer.Adopt(b.m), n, k, ofRest)
}

// answerRest returns a factoring, and the binomial modulo its rest. That is
// n(n-1)…(n-k+1)/k! once the rest has no prime up to k; and gcd(k!, rest) holds
// just those primes, which are small enough to find.
func (b *BigBinomials) answerRest(m *budget.Meter, n, k *big.Int) (p *parts, x *big.Int, err error) {
	p = b.parts.Load()
	if !integer.IsOne(p.rest) && k.IsUint64() {
		saves := product.Choose(cost.Big(p.rest.BitLen()), k.Uint64(), math.MaxUint64, m.Room()).Work
		if effort := min(saves/4, cost.IdleFactoring); effort > 2*p.effort {
			p, err = b.tryRefine(m, p, effort)
		}
	}
	for err == nil && !integer.IsOne(p.rest) {
		r, _ := ring.NewBig(p.rest)
		var below *big.Int
		below, err = factorialInHalf(m, r, k)
		if errors.Is(err, ring.ErrLimit) {
			p, err = b.refineFully(m, p)
			continue
		}
		if err != nil {
			break
		}
		if shared := integer.GCD(below, p.rest); !integer.IsOne(shared) {
			p, err = b.splitOff(m, p, shared)
			continue
		}
		if m.Explain != nil {
			m.ExplainModulo(integer.Brief(p.rest), "products of consecutive integers, as it has no prime up to "+k.String())
		}
		x, err = combinatorics.Falling(m.Context(), r, n, k.Uint64(), m.Share())
		return p, integer.Divide(x, below, p.rest), err
	}
	return p, nil, err
}

// factorialInHalf returns k! if that leaves as much work again, for the numerator.
func factorialInHalf(m *budget.Meter, r *ring.Big, k *big.Int) (x *big.Int, err error) {
	if !k.IsUint64() {
		return nil, ring.ErrLimit
	}
	err = m.Within(m.Left()/2, func() (err error) {
		x, err = combinatorics.Factorial(m.Context(), r, k.Uint64(), m.Share())
		return err
	})
	return x, err
}

// splitOff moves the primes of a divisor out of the rest.
func (b *BigBinomials) splitOff(m *budget.Meter, p *parts, divisor *big.Int) (*parts, error) {
	found, _, err := factor.Big(m, divisor)
	if err != nil {
		return nil, err
	}
	for _, q := range found {
		m.Primes = append(m.Primes, q.P)
	}
	return b.tryRefine(m, p, p.effort)
}
