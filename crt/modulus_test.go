package crt_test

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

// shown prints an answer or its error, so that words and big numbers compare.
func shown[T any](x T, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(x)
}

func listed[T any](all iter.Seq[T], err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(slices.Collect(all))
}

// Other tests hold the functions for words to brute force.
func TestAllFourFormsAgree(t *testing.T) {
	rng, moduli := tk.Rand(), []int64{59 * 61, 720720, 998244353, 2 * 40487 * 40487}
	for m := range int64(tk.Size(100, 10)) {
		moduli = append(moduli, m+1)
	}
	for _, m := range moduli {
		kept, bigM := tk.Must(crt.NewModulus(m)), big.NewInt(m)
		long := tk.Must(crt.NewBigModulus(ctx, bigM))
		require.Equal(t, m, kept.Value())
		require.Equal(t, bigM, kept.Big().Value())
		require.Equal(t, ring.Factor(uint64(m)), kept.Factors())
		require.Equal(t, fmt.Sprint(kept.Factors()), fmt.Sprint(long.Factors()))
		for range tk.Size(40, 5) {
			a, b := rng.Int64N(200)-20, rng.Int64N(20)-3
			x, y := big.NewInt(a), big.NewInt(b)
			tower, bigTower := []int64{a, 7, 8, 9, b}, []*big.Int{x, tk.U(7), tk.U(8), tk.U(9), y}
			for _, forms := range [][4]string{
				{shown(crt.Order(a, m)), shown(crt.OrderBig(ctx, x, bigM)), shown(kept.Order(a)), shown(long.Order(ctx, x))},
				{shown(crt.Carmichael(m)), shown(crt.CarmichaelBig(ctx, bigM)), fmt.Sprint(kept.Carmichael()), long.Carmichael().String()},
				{shown(crt.Generator(m)), shown(crt.GeneratorBig(ctx, bigM)), shown(kept.Generator()), shown(long.Generator(ctx))},
				{shown(crt.RootOfUnity(b, m)), shown(crt.RootOfUnityBig(ctx, y, bigM)), shown(kept.RootOfUnity(b)), shown(long.RootOfUnity(ctx, y))},
				{shown(crt.Log(a, b, m)), shown(crt.LogBig(ctx, x, y, bigM)), shown(kept.Log(a, b)), shown(long.Log(ctx, x, y))},
				{shown(crt.Root(a, b, m)), shown(crt.RootBig(ctx, x, y, bigM)), shown(kept.Root(a, b)), shown(long.Root(ctx, x, y))},
				{shown(crt.CountRoots(a, b, m)), shown(crt.CountRootsBig(ctx, x, y, bigM)), shown(kept.CountRoots(a, b)), shown(long.CountRoots(ctx, x, y))},
				{listed(crt.Roots(a, 2, m)), listed(crt.RootsBig(ctx, x, tk.U(2), bigM)), listed(kept.Roots(a, 2)), listed(long.Roots(ctx, x, tk.U(2)))},
				{shown(crt.Tower(tower, m)), shown(crt.TowerBig(ctx, bigTower, bigM)), shown(kept.Tower(tower)), shown(long.Tower(ctx, bigTower))},
				{shown(crt.Factorial(b, m)), shown(crt.FactorialBig(ctx, y, bigM)), shown(kept.Factorial(b)), shown(long.Factorial(ctx, y))},
				{shown(crt.Binomial(a, b, m)), shown(crt.BinomialBig(ctx, x, y, bigM)), shown(kept.Binomial(a, b)), shown(long.Binomial(ctx, x, y))},
				{
					shown(crt.SignedBinomial(a, b, m)), shown(crt.SignedBinomialBig(ctx, x, y, bigM)),
					shown(kept.Binomials().SignedBinomial(a, b)), shown(long.Binomials().SignedBinomial(ctx, x, y)),
				},
			} {
				require.Equal(t, slices.Repeat(forms[:1], 4), forms[:], "%d, %d mod %d", a, b, m)
			}
		}
	}
	require.ErrorIs(t, tk.ErrorOf(crt.NewModulus(0)), ring.ErrModulus)
	require.ErrorIs(t, tk.ErrorOf(crt.NewBigModulus(ctx, nil)), ring.ErrModulus)
	require.ErrorIs(t, tk.ErrorOf(crt.NewBigModulus(ctx, tk.Int(hard), ring.MaxWork(1e6))), ring.ErrLimit)
}

// primeAbove returns the least prime p = 2⁸cn + 1.
func primeAbove(n string) *big.Int {
	for c := 1; ; c++ {
		if p := tk.Int(fmt.Sprint("256*", c, "*", n, "+1")); p.ProbablyPrime(0) {
			return p
		}
	}
}

// These two primes are too long for any test to find from their product.
const firstPrime, secondPrime = "162259276829213363391578010288127", "170141183460469231731687303715884105727"

func TestKnownPrimesHelpEveryFactoring(t *testing.T) {
	p := primeAbove(firstPrime + "*" + secondPrime)
	m, five := new(big.Int).Mul(p, tk.Int(secondPrime)), tk.U(5)
	f := tk.Must(field.NewBig(p))
	for name, ask := range map[string]func(opts ...ring.Option) error{
		"crt":        func(opts ...ring.Option) error { return tk.ErrorOf(crt.OrderBig(ctx, five, m, opts...)) },
		"primepower": func(opts ...ring.Option) error { return tk.ErrorOf(primepower.OrderBig(ctx, five, p, 2, opts...)) },
		"field":      func(opts ...ring.Option) error { return tk.ErrorOf(field.Order(ctx, f, five, opts...)) },
		"ring":       func(opts ...ring.Option) error { return tk.ErrorOf(ring.FactorBig(ctx, m, opts...)) },
		"a BigModulus": func(opts ...ring.Option) error {
			kept, err := crt.NewBigModulus(ctx, p, opts...)
			if err != nil {
				return err
			}
			return tk.ErrorOf(kept.Generator(ctx))
		},
	} {
		limit := ring.MaxWork(uint64(tk.Size(1e8, 5e7)))
		require.ErrorIs(t, ask(ring.MaxWork(2e6)), ring.ErrLimit, name)
		require.NoError(t, ask(limit, ring.KnownPrimes(tk.U(1000003), tk.Int(secondPrime), tk.U(77158673929))), name)
		require.ErrorIs(t, ask(limit, ring.KnownPrimes(tk.U(15))), ring.ErrNotPrime, name)
		require.ErrorIs(t, ask(limit, ring.KnownPrimes(nil)), ring.ErrDomain, name)
	}
	require.ErrorIs(t, tk.ErrorOf(crt.NewBinomials(15, ring.KnownPrimes(tk.U(15)))), ring.ErrNotPrime)
}

func TestARootOfUnityNeedsOnlyThePrimesOfItsOrder(t *testing.T) {
	p := primeAbove(firstPrime + "*" + secondPrime)
	for _, m := range []*big.Int{p, new(big.Int).Mul(p, tk.U(27)), new(big.Int).Mul(p, p)} {
		for _, prime := range []string{"2", firstPrime} {
			x := tk.Must(crt.RootOfUnityBig(ctx, tk.Int(prime+"*128"), m, ring.MaxWork(1e8)))
			require.Equal(t, "1", new(big.Int).Exp(x, tk.Int(prime+"*128"), m).String())
			require.NotEqual(t, "1", new(big.Int).Exp(x, tk.Int(prime+"*64"), m).String())
			require.NotEqual(t, "1", new(big.Int).Exp(x, tk.U(128), m).String())
		}
	}
}

// Only factoring does enough work to report progress. A prime of 64 bits takes many reports to find,
// even with the fastest kernels.
func TestABigModulusFactorsOnce(t *testing.T) {
	tk.OnlyLong(t, "it needs elliptic curves on long numbers")
	p := primeAbove("18446744073709551557*" + secondPrime)
	reports := 0
	kept := tk.Must(crt.NewBigModulus(ctx, p, ring.Progress(func(_, _ uint64) { reports++ })))
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	require.ErrorIs(t, tk.ErrorOf(kept.Generator(cancelled)), context.Canceled)
	g := tk.Must(kept.Generator(ctx))
	require.Positive(t, reports)
	reports = 0
	require.Equal(t, new(big.Int).Sub(p, tk.U(1)), tk.Must(kept.Order(ctx, g)))
	tk.Must(kept.Tower(ctx, slices.Repeat([]*big.Int{tk.U(9)}, 6)))
	require.Zero(t, reports)
}

func TestGoroutinesShareAModulus(t *testing.T) {
	const m = 998244353 * 1009 * 8
	kept := tk.Must(crt.NewModulus[int64](m))
	tk.Together(func(goroutine int) {
		for x := range int64(tk.Size(200, 20)) {
			h := tk.Must(ring.PowMod(3, x*int64(goroutine+1000), m))
			assert.Equal(t, x*int64(goroutine+1000), tk.Must(kept.Log(3, h)))
			assert.Equal(t, shown(crt.Root(h, 2, m)), shown(kept.Root(h, 2)))
			assert.Equal(t, x*(x-1)/2, tk.Must(kept.Binomial(x, 2)))
		}
	})
}

func TestAModulusKeepsToItsOptions(t *testing.T) {
	kept := tk.Must(crt.NewModulus[int64](140737488356903, ring.MaxWork(1e5)))
	require.ErrorContains(t, tk.ErrorOf(kept.Log(4, 9)), "ring.MaxWork")
	require.ErrorIs(t, tk.ErrorOf(kept.Factorial(1e9)), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(kept.Binomial(1e9, 5e8)), ring.ErrLimit)
	require.EqualValues(t, 120, tk.Must(kept.Factorial(5)))
}
