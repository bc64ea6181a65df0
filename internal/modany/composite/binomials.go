// Package composite finds binomials modulo any number, from the engines of its prime powers.
package composite

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/factorial"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modpower/query"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// Binomials answers many queries modulo one number, which it factors only as far as the queries need. It is safe
// for concurrent use.
type Binomials struct {
	m        *big.Int
	settings budget.Settings
	parts    atomic.Pointer[parts]
	// factoring is entered to factor the rest in full, which can take a minute.
	factoring budget.Gate
	// spent is the work of the set-up, if the set-up belongs to the same call as the queries.
	spent atomic.Uint64
	// isShared says that the queries are calls of their own, each with the whole work limit.
	isShared bool
	// supplied are the caller's primes, checked, which the set-up divides out.
	supplied []*big.Int
	// briefExactWork is what the brief exact binomials have cost, where the engines would have been faster.
	briefExactWork atomic.Uint64
}

// Factored returns the binomials modulo m, which has those prime powers.
func Factored(m *big.Int, powers []integer.Power, s budget.Settings) *Binomials {
	b := &Binomials{m: m, settings: s}
	p := new(parts).with(factor.Partial{N: m, Found: powers, Rest: integer.One}, s)
	p.refined = true
	b.parts.Store(p)
	b.explain(p)
	return b
}

// New takes over m ≥ 1, and checks the primes that are supplied. Unless the queries are shared, all its work counts
// against the limit of each query.
func New(ctx context.Context, m *big.Int, s budget.Settings, isShared bool) (*Binomials, error) {
	b := &Binomials{m: m, settings: s, isShared: isShared}
	meter := budget.Start(ctx, b.settings)
	if err := factor.Supplied(meter, integer.Adopt(m)); err != nil {
		return nil, err
	}
	b.settings.Factors, b.settings.KnownPrimes, b.supplied = nil, nil, meter.Primes
	b.parts.Store(&parts{Partial: factor.Unfactored(m)})
	b.charge(meter)
	if factorial.IsLong(integer.Adopt(m)) && s.Explain == nil { // The queries may all be exact, and then need no factors.
		return b, ctx.Err()
	}
	return b, b.setUp(ctx)
}

// setUp finds the factors that come cheaply, unless that is done.
func (b *Binomials) setUp(ctx context.Context) error {
	old := b.parts.Load()
	if old.refined {
		return nil
	}
	// This is enough to find the small primes, and to prove that the rest is one more.
	length := b.m.BitLen()
	effort := cost.Brief + cost.Primality(length) + cost.BigExp(length, length)
	meter := budget.Start(ctx, b.settings)
	meter.Primes = slices.Clip(b.supplied)
	_, err := b.tryRefine(meter, old, min(effort, cost.IdleFactoring))
	b.charge(meter)
	return err
}

// charge counts the work of a meter as set-up.
func (b *Binomials) charge(meter *budget.Meter) {
	if !b.isShared {
		b.spent.Add(uint64(float64(meter.Work) - meter.Left()))
	}
}

// Modulus returns m, which the caller must not change.
func (b *Binomials) Modulus() *big.Int { return b.m }

// Engines returns an engine for each of the first prime powers that are found: at least [integer.WordPrimes], or all.
func (b *Binomials) Engines() []query.Engine { return b.parts.Load().engines }

// Words returns the same engines, for queries on words. The modulus must be a word that is factored in full.
func (b *Binomials) Words() *query.Words {
	p := b.parts.Load()
	weights := make([]uint64, len(p.Found))
	for i, q := range p.Found {
		weights[i] = integer.Weight(integer.Adopt(b.m), q.Value()).Word()
	}
	return query.NewWords(b.m.Uint64(), p.engines, weights, b.settings)
}

// refine factors the rest, with at most that much work, and keeps what it finds.
func (b *Binomials) refine(m *budget.Meter, old *parts, effort float64) (*parts, error) {
	partial, stopped, err := old.Search(m, effort)
	if err != nil {
		return nil, err
	}
	found, next := partial.Found[len(old.Found):], old.with(partial, b.settings)
	next.effort, next.refined = max(old.effort, effort), true
	stored := b.parts.CompareAndSwap(old, next)
	if !stored {
		// Another goroutine was first, and its engines may hold tables by now. Add the primes that were found here to
		// that goroutine's parts, and search no further.
		for _, q := range found {
			m.Primes = append(m.Primes, q.P.View())
		}
		merged, err := b.tryRefine(m, b.parts.Load(), 0)
		return merged, cmp.Or(err, stopped)
	}
	if len(found) > 0 || !old.refined {
		b.explain(next)
	}
	return next, stopped
}

func (b *Binomials) explain(p *parts) {
	if b.settings.Explain != nil {
		b.settings.Explain(p.String())
	}
}

// refineFully is refine with all the work that is left. If several goroutines need that at once, one of them
// factors, and the others take its result.
func (b *Binomials) refineFully(m *budget.Meter, old *parts) (*parts, error) {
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
func (b *Binomials) tryRefine(m *budget.Meter, old *parts, effort float64) (*parts, error) {
	next, err := b.refine(m, old, min(effort, m.Left()/4))
	if next != nil && errors.Is(err, budget.ErrLimit) {
		err = nil
	}
	return next, err
}

// Binomial returns C(n, k), for 0 ≤ k ≤ n.
func (b *Binomials) Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	lesser := slices.MinFunc([]*big.Int{k, integer.Sub(n, k)}, (*big.Int).Cmp)
	m, exact := budget.Start(ctx, b.settings), factorial.ExactBinomialCost(n, lesser, b.m)
	if m.Fits(exact) && b.isWorthExact(exact.Work) {
		return b.exactly(m, n, lesser.Uint64(), exact)
	}
	if err := b.setUp(ctx); err != nil {
		return nil, err
	}
	if err := m.Overhead(budget.Cost{Work: float64(b.spent.Load())}, func() string { return "factoring " + integer.Brief(b.m) }); err != nil {
		return nil, err
	}
	p, ofRest, err := b.answerRest(m, n, lesser)
	if err != nil {
		return nil, err
	}
	return p.binomial(m, integer.Adopt(b.m), n, k, ofRest)
}

// isWorthExact reports whether to take a binomial exactly that is shorter than the modulus. Only a table could be
// faster, with its few products. So the engines get the brief queries once there have been enough to repay a table.
func (b *Binomials) isWorthExact(work float64) bool {
	const productsInAQuery = 4
	if work > cost.Brief || work < productsInAQuery*cost.BigMul(b.m.BitLen())+cost.PartWork {
		return true
	}
	return b.briefExactWork.Add(uint64(work)) < cost.IdleFactoring
}

func (b *Binomials) exactly(m *budget.Meter, n *big.Int, k uint64, total budget.Cost) (*big.Int, error) {
	if err := m.Reserve(total, func() string { return "an exact binomial" }); err != nil {
		return nil, err
	}
	if m.Explain != nil {
		m.ExplainModulo(integer.Brief(b.m), total.Describe("the exact binomial"))
	}
	x, err := factorial.ExactBinomial(m, n, k)
	if err != nil {
		return nil, err
	}
	m.Finish()
	return x.Mod(x, b.m), nil
}

// answerRest returns a factoring, and the binomial modulo its rest. If the rest has no prime up to k, the binomial
// is n(n-1)…(n-k+1)/k!. Otherwise gcd(k!, rest) has exactly those primes, and they are small enough to find.
func (b *Binomials) answerRest(m *budget.Meter, n, k *big.Int) (p *parts, x *big.Int, err error) {
	p = b.parts.Load()
	if !p.IsComplete() && k.IsUint64() {
		saves := product.Choose(cost.Big(p.Rest.BitLen()), k.Uint64(), math.MaxUint64, m.Room()).Work
		if effort := min(saves/4, cost.IdleFactoring); effort > 2*p.effort {
			p, err = b.tryRefine(m, p, effort)
		}
	}
	for err == nil && !p.IsComplete() {
		var below *big.Int
		below, err = factorialInHalf(m, p.Rest, k)
		if errors.Is(err, budget.ErrLimit) {
			p, err = b.refineFully(m, p)
			continue
		}
		if err != nil {
			break
		}
		if shared := integer.GCD(below, p.Rest); !integer.IsOne(shared) {
			p, err = b.splitOff(m, p, shared)
			continue
		}
		if m.Explain != nil {
			m.ExplainModulo(integer.Brief(p.Rest), "products of consecutive integers, as it has no prime up to "+k.String())
		}
		x, err = factorial.Falling(m, p.Rest, n, k.Uint64())
		if err != nil {
			break
		}
		return p, integer.Divide(x, below, p.Rest), nil
	}
	return p, nil, err
}

// factorialInHalf returns k! if it takes at most half of the work that is left. The numerator needs the other half.
func factorialInHalf(m *budget.Meter, modulus *big.Int, k *big.Int) (x *big.Int, err error) {
	if !k.IsUint64() {
		return nil, budget.ErrLimit
	}
	err = m.Within(m.Left()/2, func() (err error) {
		x, err = factorial.Of(m, modulus, k.Uint64())
		return err
	})
	return x, err
}

// splitOff moves the primes of a divisor out of the rest.
func (b *Binomials) splitOff(m *budget.Meter, p *parts, divisor *big.Int) (*parts, error) {
	found, _, err := factor.Big(m, divisor)
	if err != nil {
		return nil, err
	}
	for _, q := range found {
		m.Primes = append(m.Primes, q.P)
	}
	return b.tryRefine(m, p, p.effort)
}
