package crt_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// A sample is a modulus, with a prime power for the functions that need one.
type sample struct {
	name string
	m, p *big.Int
	e    int
}

// limitedCalls returns a call of each function that takes options. Each asks a question of about n terms.
func limitedCalls(ctx context.Context, s sample, n uint64, opts ...ring.Option) map[string]func() error {
	m, p, e := s.m, s.p, s.e
	r, f := tk.Must(ring.NewBig(m)), tk.Must(field.NewBig(p))
	one, two, size, square, huge := tk.U(1), tk.U(2), tk.U(n), tk.U(n*n), tk.Int("10^30+7")
	unit := tk.U(1_000_003)
	unitSquared, power := new(big.Int).Mul(unit, unit), new(big.Int).Exp(unit, square, m)
	polynomial := append(slices.Repeat([]*big.Int{unit}, int(n/100)), one)
	polynomial[0] = new(big.Int)
	trinomial := slices.Concat([]*big.Int{one, one}, slices.Repeat(polynomial[:1], int(n/100)), []*big.Int{one})
	involutions := combinatorics.Recurrence[*big.Int]{Initial: []*big.Int{one, one}, Coefficients: [][]*big.Int{{one}, {big.NewInt(-1), one}}}
	tops, bottoms := make([]uint64, 20), make([]uint64, 20)
	for i := range tops {
		tops[i], bottoms[i] = n*uint64(100+i), n*uint64(i)
	}
	twice := func(query func(n, k *big.Int) error) error {
		return errors.Join(query(square, size), query(size, tk.U(n/2)))
	}
	batch := func(query func(ctx context.Context, dst, n, k []uint64) error) error {
		return query(ctx, make([]uint64, len(tops)), tops, bottoms)
	}
	word := tk.Mod(m, 1<<64-1) // This is m itself if that is a word.
	return map[string]func() error{
		"ring.LogBetween":     func() error { return tk.ErrorOf(ring.LogBetween(ctx, r, unit, two, one, tk.U(n*n*100), opts...)) },
		"ring.IsPrimeBig":     func() error { return tk.ErrorOf(ring.IsPrimeBig(ctx, m, opts...)) },
		"ring.FactorBig":      func() error { return tk.ErrorOf(ring.FactorBig(ctx, m, opts...)) },
		"ring.TotientBig":     func() error { return tk.ErrorOf(ring.TotientBig(ctx, m, opts...)) },
		"field.Log":           func() error { return tk.ErrorOf(field.Log(ctx, f, unit, unitSquared, opts...)) },
		"field.PolyRoots":     func() error { return tk.ErrorOf(field.PolyRoots(ctx, f, polynomial, opts...)) },
		"field.PolyFactor":    func() error { return tk.ErrorOf(field.PolyFactor(ctx, f, polynomial, opts...)) },
		"field.IsIrreducible": func() error { return tk.ErrorOf(field.IsIrreducible(ctx, f, trinomial, opts...)) },
		"field.Irreducible":   func() error { return tk.ErrorOf(field.Irreducible(ctx, f, int(n/100), opts...)) },
		"field.FromExtension": func() error {
			return tk.ErrorOf(field.FromExtension(ctx, tk.Must(poly.NewQuotient(f, trinomial)), opts...))
		},
		"field.Root":                       func() error { return tk.ErrorOf(field.Root(ctx, f, unitSquared, two, opts...)) },
		"field.Order":                      func() error { return tk.ErrorOf(field.Order(ctx, f, unit, opts...)) },
		"field.Generator":                  func() error { return tk.ErrorOf(field.Generator(ctx, f, opts...)) },
		"field.RootOfUnity":                func() error { return tk.ErrorOf(field.RootOfUnity(ctx, f, two, opts...)) },
		"primepower.LogBig":                func() error { return tk.ErrorOf(primepower.LogBig(ctx, unit, power, p, e, opts...)) },
		"primepower.FactorialUnitBig":      func() error { return tk.ErrorOf(primepower.FactorialUnitBig(ctx, square, p, e, opts...)) },
		"primepower.RootBig":               func() error { return tk.ErrorOf(primepower.RootBig(ctx, unitSquared, two, p, e, opts...)) },
		"primepower.CountRootsBig":         func() error { return tk.ErrorOf(primepower.CountRootsBig(ctx, unitSquared, two, p, e, opts...)) },
		"primepower.RootsBig":              func() error { return tk.ErrorOf(primepower.RootsBig(ctx, unitSquared, two, p, e, opts...)) },
		"primepower.OrderBig":              func() error { return tk.ErrorOf(primepower.OrderBig(ctx, unit, p, e, opts...)) },
		"primepower.BinomialBig":           func() error { return tk.ErrorOf(primepower.BinomialBig(ctx, huge, square, p, e, opts...)) },
		"crt.LogBig":                       func() error { return tk.ErrorOf(crt.LogBig(ctx, unit, power, m, opts...)) },
		"crt.PolyRootsBig":                 func() error { return tk.ErrorOf(crt.PolyRootsBig(ctx, polynomial, m, opts...)) },
		"crt.CountPolyRootsBig":            func() error { return tk.ErrorOf(crt.CountPolyRootsBig(ctx, polynomial, m, opts...)) },
		"crt.QBinomialBig":                 func() error { return tk.ErrorOf(crt.QBinomialBig(ctx, huge, square, two, m, opts...)) },
		"crt.FactorialBig":                 func() error { return tk.ErrorOf(crt.FactorialBig(ctx, square, m, opts...)) },
		"crt.Stirling1Big":                 func() error { return tk.ErrorOf(crt.Stirling1Big(ctx, huge, size, m, opts...)) },
		"crt.Stirling2Big":                 func() error { return tk.ErrorOf(crt.Stirling2Big(ctx, huge, size, m, opts...)) },
		"crt.RootBig":                      func() error { return tk.ErrorOf(crt.RootBig(ctx, unitSquared, two, m, opts...)) },
		"crt.CountRootsBig":                func() error { return tk.ErrorOf(crt.CountRootsBig(ctx, unitSquared, two, m, opts...)) },
		"crt.RootsBig":                     func() error { return tk.ErrorOf(crt.RootsBig(ctx, unitSquared, two, m, opts...)) },
		"crt.TowerBig":                     func() error { return tk.ErrorOf(crt.TowerBig(ctx, []*big.Int{two, unit, size, size}, m, opts...)) },
		"crt.SignedBinomialBig":            func() error { return tk.ErrorOf(crt.SignedBinomialBig(ctx, big.NewInt(-1000), size, m, opts...)) },
		"crt.MultinomialBig":               func() error { return tk.ErrorOf(crt.MultinomialBig(ctx, []*big.Int{size, size, size}, m, opts...)) },
		"crt.OrderBig":                     func() error { return tk.ErrorOf(crt.OrderBig(ctx, unit, m, opts...)) },
		"crt.CarmichaelBig":                func() error { return tk.ErrorOf(crt.CarmichaelBig(ctx, m, opts...)) },
		"crt.GeneratorBig":                 func() error { return tk.ErrorOf(crt.GeneratorBig(ctx, m, opts...)) },
		"crt.RootOfUnityBig":               func() error { return tk.ErrorOf(crt.RootOfUnityBig(ctx, two, m, opts...)) },
		"crt.BinomialBig":                  func() error { return tk.ErrorOf(crt.BinomialBig(ctx, tk.U(n/5), tk.U(n/10), m, opts...)) },
		"crt.CatalanBig":                   func() error { return tk.ErrorOf(crt.CatalanBig(ctx, size, m, opts...)) },
		"combinatorics.QBinomialRow":       func() error { return tk.ErrorOf(combinatorics.QBinomialRow(ctx, r, int(n), two, opts...)) },
		"combinatorics.Stirling2":          func() error { return tk.ErrorOf(combinatorics.Stirling2(ctx, r, n, n/2, opts...)) },
		"combinatorics.Stirling2Row":       func() error { return tk.ErrorOf(combinatorics.Stirling2Row(ctx, r, int(n), opts...)) },
		"combinatorics.Stirling2Column":    func() error { return tk.ErrorOf(combinatorics.Stirling2Column(ctx, r, int(n), n/2, opts...)) },
		"combinatorics.Bell":               func() error { return tk.ErrorOf(combinatorics.Bell(ctx, r, n, opts...)) },
		"combinatorics.BellBig":            func() error { return tk.ErrorOf(combinatorics.BellBig(ctx, r, huge, opts...)) },
		"combinatorics.BellNumbers":        func() error { return tk.ErrorOf(combinatorics.BellNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.Term":               func() error { return tk.ErrorOf(combinatorics.Term(ctx, r, involutions, n*n, opts...)) },
		"combinatorics.TermBig":            func() error { return tk.ErrorOf(combinatorics.TermBig(ctx, r, involutions, huge, opts...)) },
		"combinatorics.Terms":              func() error { return tk.ErrorOf(combinatorics.Terms(ctx, r, involutions, int(n), opts...)) },
		"combinatorics.Derangement":        func() error { return tk.ErrorOf(combinatorics.Derangement(ctx, r, n*n, opts...)) },
		"combinatorics.DerangementBig":     func() error { return tk.ErrorOf(combinatorics.DerangementBig(ctx, r, huge, opts...)) },
		"combinatorics.DerangementNumbers": func() error { return tk.ErrorOf(combinatorics.DerangementNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.QBinomial":          func() error { return tk.ErrorOf(combinatorics.QBinomial(ctx, r, 3*n, n, two, opts...)) },
		"combinatorics.PowerSum":           func() error { return tk.ErrorOf(combinatorics.PowerSum(ctx, r, n*n, n, opts...)) },
		"combinatorics.PowerSumBig":        func() error { return tk.ErrorOf(combinatorics.PowerSumBig(ctx, r, huge, size, opts...)) },
		"combinatorics.PowerSums":          func() error { return tk.ErrorOf(combinatorics.PowerSums(ctx, r, int(n), n, opts...)) },
		"combinatorics.Factorial":          func() error { return tk.ErrorOf(combinatorics.Factorial(ctx, r, n*n, opts...)) },
		"combinatorics.Factorials":         func() error { return tk.ErrorOf(combinatorics.Factorials(ctx, r, int(n), opts...)) },
		"combinatorics.Falling":            func() error { return tk.ErrorOf(combinatorics.Falling(ctx, r, huge, n*n, opts...)) },
		"combinatorics.BinomialSum":        func() error { return tk.ErrorOf(combinatorics.BinomialSum(ctx, r, n*n, n, opts...)) },
		"combinatorics.BinomialSumBig":     func() error { return tk.ErrorOf(combinatorics.BinomialSumBig(ctx, r, huge, square, opts...)) },
		"combinatorics.BinomialSums":       func() error { return tk.ErrorOf(combinatorics.BinomialSums(ctx, r, int(n), opts...)) },
		"combinatorics.Partition":          func() error { return tk.ErrorOf(combinatorics.Partition(ctx, r, n, opts...)) },
		"combinatorics.PartitionNumbers":   func() error { return tk.ErrorOf(combinatorics.PartitionNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.Bernoulli":          func() error { return tk.ErrorOf(combinatorics.Bernoulli(ctx, r, n, opts...)) },
		"combinatorics.BernoulliNumbers":   func() error { return tk.ErrorOf(combinatorics.BernoulliNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.Fibonacci":          func() error { return tk.ErrorOf(combinatorics.Fibonacci(ctx, r, n, opts...)) },
		"combinatorics.FibonacciBig":       func() error { return tk.ErrorOf(combinatorics.FibonacciBig(ctx, r, huge, opts...)) },
		"combinatorics.FibonacciNumbers":   func() error { return tk.ErrorOf(combinatorics.FibonacciNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.Stirling1":          func() error { return tk.ErrorOf(combinatorics.Stirling1(ctx, r, n, n/2, opts...)) },
		"combinatorics.Stirling1Row":       func() error { return tk.ErrorOf(combinatorics.Stirling1Row(ctx, r, int(n), opts...)) },
		"combinatorics.Stirling1Column":    func() error { return tk.ErrorOf(combinatorics.Stirling1Column(ctx, r, int(n), 30, opts...)) },
		"combinatorics.Catalan":            func() error { return tk.ErrorOf(combinatorics.Catalan(ctx, r, n*n, opts...)) },
		"combinatorics.CatalanNumbers":     func() error { return tk.ErrorOf(combinatorics.CatalanNumbers(ctx, r, int(n), opts...)) },
		"combinatorics.NewQTable":          func() error { return tk.ErrorOf(combinatorics.NewQTable(ctx, r, two, int(n), opts...)) },
		"combinatorics.FactorialVec": func() error {
			return combinatorics.FactorialVec(ctx, r, make([]*big.Int, len(tops)), tops, opts...)
		},
		"primepower.NewBinomials": func() error {
			b, err := primepower.NewBinomials(uint64(3), 40, opts...)
			if err != nil {
				return err
			}
			return batch(b.BinomialVec)
		},
		"primepower.NewBigBinomials": func() error {
			b, err := primepower.NewBigBinomials(ctx, p, e, opts...)
			if err != nil {
				return err
			}
			return twice(func(n, k *big.Int) error { return tk.ErrorOf(b.Binomial(ctx, n, k)) })
		},
		"crt.NewBinomials": func() error { return batch(tk.Must(crt.NewBinomials(word, opts...)).BinomialVec) },
		"crt.NewBigBinomials": func() error {
			b, err := crt.NewBigBinomials(ctx, m, opts...)
			if err != nil {
				return err
			}
			return twice(func(n, k *big.Int) error { return tk.ErrorOf(b.Binomial(ctx, n, k)) })
		},
		"crt.NewModulus": func() error {
			return tk.Must(crt.NewModulus(word, opts...)).LogVec(ctx, make([]uint64, len(tops)), 1_000_003, tops)
		},
		"crt.NewBigModulus": func() error {
			b, err := crt.NewBigModulus(ctx, m, opts...)
			if err != nil {
				return err
			}
			return errors.Join(tk.ErrorOf(b.Binomial(ctx, huge, two)), b.LogVec(ctx, make([]*big.Int, 2), unit, []*big.Int{power, unit}))
		},
	}
}

func TestTheSweepHasEveryFunctionWithOptions(t *testing.T) {
	calls := limitedCalls(ctx, sample{m: tk.U(7), p: tk.U(7), e: 1}, 1000)
	exported := tk.Must(tk.Exported("..", regexp.MustCompile(`\.\.\.Option`)))
	require.ElementsMatch(t, exported, slices.Collect(maps.Keys(calls)))
}

// holdsTheMemoryLimit gives each function little memory. Where that is refused, it gives just what the refusal asks
// for, so that the function runs with none to spare.
func holdsTheMemoryLimit(t *testing.T, s sample, n, work uint64) {
	const (
		leastLimit, mostLimit = 1 << 20, 24 << 20
		uncounted             = 1 << 20 // what docs/limits.md allows a call beside its limit
	)
	for _, name := range slices.Sorted(maps.Keys(limitedCalls(ctx, s, n))) {
		for limit := uint64(leastLimit); limit <= mostLimit; {
			var err error
			peak := tk.PeakBytes(limit/4, func(ctx context.Context) {
				err = limitedCalls(ctx, s, n, ring.MaxMemory(limit), ring.MaxWork(work), ring.Workers(1))[name]()
			})
			what := fmt.Sprintf("%s modulo %s, with n = %d and a limit of %d bytes", name, s.name, n, limit)
			assert.LessOrEqual(t, peak.Live, limit+uncounted, what)
			assert.LessOrEqual(t, peak.WithPools, 2*limit+uncounted, what)
			var refusal *ring.LimitError
			if !errors.As(err, &refusal) || refusal.Resource != "memory" {
				break
			}
			limit = max(uint64(min(refusal.Estimate, 2*mostLimit))+1, limit+limit/8)
		}
	}
}

// A trial is a sample with the size of its questions, and with their work limit.
type trial struct {
	sample
	n, work uint64
}

func sweep(t *testing.T, trials ...trial) {
	tk.OnlyLong(t, "it measures the heap thousands of times")
	for _, c := range trials {
		t.Run(c.name, func(t *testing.T) { holdsTheMemoryLimit(t, c.sample, c.n, c.work) })
	}
}

func TestEveryLimitHolds(t *testing.T) {
	sweep(t,
		trial{sample{"a smooth word", tk.U(720720 << 20), tk.U(2), 63}, 40_000, 3e8},
		trial{sample{"a long prime power", tk.Int("3^2000"), tk.U(3), 2000}, 1000, 3e8},
		trial{sample{"1,229 primes", tk.Primorial(10_000), tk.U(1009), 30}, 300, 1e9},
	)
}
