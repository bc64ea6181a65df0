package crt

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/composite"
	"github.com/zmod-go/zmod/internal/modany/factored"
	"github.com/zmod-go/zmod/internal/modpower/query"
	"github.com/zmod-go/zmod/ring"
)

// BigModulus is [Modulus] for numbers of any size. Each method gives what the function of
// its name with the suffix Big gives.
type BigModulus struct {
	factored  *factored.Modulus
	settings  budget.Settings
	binomials func() *BigBinomials // It makes them at its first call.

	mu sync.Mutex
	// primes are those that were supplied, and that any question has paid to find. They all
	// come from m and the p-1 below it, so they are few. The slice is replaced, never changed.
	primes []*big.Int
}

// NewBigModulus factors m in full, with the cost and errors of [ring.FactorBig]. Primes from
// [ring.KnownPrimes] help it, and help later with each p-1. The context is for this call alone.
func NewBigModulus(ctx context.Context, m *big.Int, opts ...Option) (*BigModulus, error) {
	if err := fault.BigModulus(m); err != nil {
		return nil, err
	}
	value, settings := integer.FromBig(m), budget.Apply(opts)
	meter := budget.Start(ctx, settings)
	if err := factor.Supplied(meter, value); err != nil {
		return nil, err
	}
	modulus, err := factored.New(meter, value)
	if err != nil {
		return nil, err
	}
	b := &BigModulus{factored: modulus, settings: settings}
	b.settings.Factors, b.settings.KnownPrimes = nil, nil
	for _, q := range modulus.Powers() {
		b.primes = append(b.primes, q.P.View())
	}
	b.remember(meter.Primes)
	b.binomials = sync.OnceValue(func() *BigBinomials {
		return &BigBinomials{binomials: composite.Factored(value.View(), modulus.Powers(), b.settings)}
	})
	modulus.KeepTables(func() []query.Engine { return b.binomials().binomials.Engines() })
	if b.settings.Explain != nil {
		b.binomials() // This explains the factors.
	}
	return b, nil
}

// remember adds primes to those that are known, and returns them all.
func (m *BigModulus) remember(primes []*big.Int) []*big.Int {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range primes {
		if !slices.ContainsFunc(m.primes, func(known *big.Int) bool { return known.Cmp(p) == 0 }) {
			m.primes = append(slices.Clip(m.primes), p)
		}
	}
	return slices.Clip(m.primes)
}

// askBigs runs a task on numbers of any size.
func askBigs[R any](ctx context.Context, m *BigModulus, ask task[R], a, b *big.Int) (none R, err error) {
	if err := cmp.Or(fault.Operands(a, b), ctx.Err()); err != nil {
		return none, err
	}
	meter, known := budget.Start(ctx, m.settings), m.remember(nil)
	meter.Primes = known
	defer func() { m.remember(meter.Primes[len(known):]) }()
	c := m.factored.On(meter)
	if err := c.ChargeParts(); err != nil {
		return none, err
	}
	return ask(c, integer.FromBig(a), integer.FromBig(b))
}

// Value returns the modulus.
func (m *BigModulus) Value() *big.Int { return m.factored.Value().Big() }

// Factors returns its prime powers, ascending.
func (m *BigModulus) Factors() []ring.BigPrimePower {
	found := m.factored.Powers()
	powers := make([]ring.BigPrimePower, len(found))
	for i, q := range found {
		powers[i] = ring.BigPrimePower{P: q.P.Big(), E: q.E}
	}
	return powers
}

// Order is the function [OrderBig].
func (m *BigModulus) Order(ctx context.Context, a *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Order, a, unused))
}

// Carmichael is the function [CarmichaelBig], which here cannot fail.
func (m *BigModulus) Carmichael() *big.Int { return m.factored.Lambda().Big() }

// Generator is the function [GeneratorBig].
func (m *BigModulus) Generator(ctx context.Context) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Generator, unused, unused))
}

// RootOfUnity is the function [RootOfUnityBig].
func (m *BigModulus) RootOfUnity(ctx context.Context, n *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.RootOfUnity, n, unused))
}

// Log is the function [LogBig].
func (m *BigModulus) Log(ctx context.Context, g, h *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Log, g, h))
}

// LogVec is [Modulus.LogVec]. It takes any integers. It puts new numbers into dst, and nil for an entry that fails.
func (m *BigModulus) LogVec(ctx context.Context, dst []*big.Int, g *big.Int, h []*big.Int) error {
	fault.SameLength("LogVec", len(dst), len(h))
	h = slices.Clone(h)
	_, err := askBigs(ctx, m, func(c factored.Metered, g, _ integer.Int) (none struct{}, err error) {
		return none, c.LogVec(len(h), func(c factored.Metered, i int) (err error) {
			dst[i], err = nil, fault.Operands(h[i])
			if err == nil {
				dst[i], err = fault.Big(c.Log(g, integer.FromBig(h[i])))
			}
			return err
		})
	}, g, unused)
	return err
}

// Root is the function [RootBig].
func (m *BigModulus) Root(ctx context.Context, a, k *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Root, a, k))
}

// CountRoots is the function [CountRootsBig].
func (m *BigModulus) CountRoots(ctx context.Context, a, k *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.CountRoots, a, k))
}

// Roots is the function [RootsBig].
func (m *BigModulus) Roots(ctx context.Context, a, k *big.Int) (iter.Seq[*big.Int], error) {
	return fault.Bigs(askBigs(ctx, m, factored.Metered.Roots, a, k))
}

// CountPolyRoots is the function [CountPolyRootsBig].
func (m *BigModulus) CountPolyRoots(ctx context.Context, a []*big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, onBigList(factored.Metered.CountPolyRoots, a), unused, unused))
}

// PolyRoots is the function [PolyRootsBig].
func (m *BigModulus) PolyRoots(ctx context.Context, a []*big.Int) (iter.Seq[*big.Int], error) {
	return fault.Bigs(askBigs(ctx, m, onBigList(factored.Metered.PolyRoots, a), unused, unused))
}

// Tower is the function [TowerBig].
func (m *BigModulus) Tower(ctx context.Context, a []*big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, bigTower(a), unused, unused))
}

// Factorial is the function [FactorialBig].
func (m *BigModulus) Factorial(ctx context.Context, n *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Factorial, n, unused))
}

// Stirling1 is the function [Stirling1Big].
func (m *BigModulus) Stirling1(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Stirling1, n, k))
}

// Stirling2 is the function [Stirling2Big].
func (m *BigModulus) Stirling2(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	return fault.Big(askBigs(ctx, m, factored.Metered.Stirling2, n, k))
}

// QBinomial is the function [QBinomialBig].
func (m *BigModulus) QBinomial(ctx context.Context, n, k, q *big.Int) (*big.Int, error) {
	if err := fault.Operands(q); err != nil {
		return nil, err
	}
	return fault.Big(askBigs(ctx, m, qBinomialAt(integer.FromBig(q)), n, k))
}

// Binomial is the function [BinomialBig], with the tables of [BigModulus.Binomials].
func (m *BigModulus) Binomial(ctx context.Context, n, k *big.Int) (*big.Int, error) {
	return m.binomials().Binomial(ctx, n, k)
}

// Binomials returns the modulus's binomials, which also come signed, and as multinomials and Catalan numbers.
func (m *BigModulus) Binomials() *BigBinomials { return m.binomials() }
