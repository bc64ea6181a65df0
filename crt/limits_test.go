package crt_test

import (
	"math"
	"math/big"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

func TestARefusalAdvisesOnlyWhatTheCallerCanDo(t *testing.T) {
	const n, k, p int64 = 1e18, 333333333333333333, 1<<61 - 1
	for twin, err := range map[string]error{
		"crt.BinomialBig":             tk.ErrorOf(crt.Binomial(n, k, p)),
		"crt.SignedBinomialBig":       tk.ErrorOf(crt.SignedBinomial(-n, k, p)),
		"crt.MultinomialBig":          tk.ErrorOf(crt.Multinomial([]int64{n, k}, p)),
		"primepower.BinomialBig":      tk.ErrorOf(primepower.Binomial(n, k, p, 1)),
		"primepower.FactorialUnitBig": tk.ErrorOf(primepower.FactorialUnit(n, p, 1)),
	} {
		require.ErrorIs(t, err, ring.ErrLimit)
		require.ErrorContains(t, err, twin+" can be given a higher limit")
		require.NotContains(t, err.Error(), "ring.Max")
	}
	_, err := crt.BinomialBig(ctx, big.NewInt(n), big.NewInt(k), big.NewInt(p))
	require.ErrorContains(t, err, "raise it with ring.MaxWork")
}

func TestALimitErrorKeepsItsReleasedFields(t *testing.T) {
	// The conversion compiles only while LimitError has exactly these fields.
	type released struct {
		Task, Resource string
		Estimate       float64
		Limit          uint64
		Option         string
	}
	refusal := ring.LimitError(released{"a table", "memory", 2048, 1024, "ring.MaxMemory"})
	require.EqualError(t, &refusal, "a table needs about 2 KiB, past the memory limit of 1 KiB; raise it with ring.MaxMemory")
}

func TestAnyNumberOfWorkers(t *testing.T) {
	for _, workers := range []int{math.MinInt, 0, 1, 1 << 20, math.MaxInt} {
		opt := ring.Workers(workers)
		require.Equal(t, tk.U(643554692), tk.Must(crt.BinomialBig(ctx, tk.U(1e9), tk.U(5e8), tk.U(1e9+7), opt)))
		require.Len(t, tk.Must(ring.FactorBig(ctx, tk.Int("2^101+-1"), opt)), 2)
		p := tk.U(140737488356903)
		x := tk.Must(crt.LogBig(ctx, tk.U(4), tk.U(9), p, opt))
		require.Equal(t, tk.U(9), x.Exp(tk.U(4), x, p))
	}
}

func TestTablesObeyGOMEMLIMIT(t *testing.T) {
	const limit = 64 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	r := tk.Must(ring.New[uint64](1e9 + 7))
	for name, build := range map[string]func(n int) error{
		"NewTable":             func(n int) error { return tk.ErrorOf(combinatorics.NewTable(r, n)) },
		"combinatorics.Row":    func(n int) error { return tk.ErrorOf(combinatorics.Row(r, n)) },
		"crt.Row":              func(n int) error { return tk.ErrorOf(crt.Row[uint64](n, 1e9+7)) },
		"Inverses":             func(n int) error { return tk.ErrorOf(ring.Inverses(r, n)) },
		"InversesByRecurrence": func(n int) error { return tk.ErrorOf(ring.InversesByRecurrence(r, n)) },
	} {
		require.NoError(t, build(200_000), name)
		var refusal *ring.LimitError
		require.Less(t, allocated(func() { require.ErrorAs(t, build(limit/8), &refusal, name) }), uint64(1<<20))
		require.Equal(t, "GOMEMLIMIT", refusal.Option)
		require.EqualValues(t, limit, refusal.Limit)
	}

	type usersRing struct{ ring.Ring[uint64] }
	require.NoError(t, tk.ErrorOf(combinatorics.NewTable(usersRing{r}, limit/64)))
	require.ErrorIs(t, tk.ErrorOf(ring.Inverses(usersRing{r}, limit/16)), ring.ErrLimit)

	// What the program holds is in the way, until it is garbage.
	held := make([]byte, limit/2)
	require.ErrorContains(t, tk.ErrorOf(ring.Inverses(r, limit/16)), "in use")
	runtime.KeepAlive(held)
	require.NoError(t, tk.ErrorOf(ring.Inverses(r, limit/16)))

	// The default memory limit follows, but not one that the caller gives.
	n := tk.U(5)
	var refusal *ring.LimitError
	require.ErrorAs(t, tk.ErrorOf(primepower.BinomialBig(ctx, n, n, n, 1e8, ring.MaxWork(math.MaxUint64))), &refusal)
	require.EqualValues(t, limit/4*3, refusal.Limit)
	require.ErrorAs(t, tk.ErrorOf(primepower.BinomialBig(ctx, n, n, n, 1e8, ring.MaxWork(math.MaxUint64), ring.MaxMemory(2*limit))), &refusal)
	require.EqualValues(t, 2*limit, refusal.Limit)
}

func TestATableThatCannotExistIsNotAllocated(t *testing.T) {
	const n = 1 << 21
	var missing *ring.NoInverseError
	r := tk.Must(ring.New[uint64](7 * (1e9 + 7)))
	require.Less(t, allocated(func() { require.ErrorAs(t, tk.ErrorOf(combinatorics.NewTable(r, n)), &missing) }), uint64(1<<20))
	require.Equal(t, tk.U(7), missing.GCD)
	require.Equal(t, tk.U(tk.Must(combinatorics.Factorial(ctx, r, n))), missing.Value)
}

// Each goroutine finds the primes that are left in the modulus. Only one's engines
// may stay, or their tables would be built again. The second modulus also has a
// part that none of them can factor.
func TestGoroutinesKeepOneFactoring(t *testing.T) {
	const p, q = "1099511627791", "1099511628401"
	n, k := tk.U(90000), tk.U(40000)
	exact := tk.Binomial(n, k)
	for _, modulus := range []string{p + "*" + q + "*618970019642690137449562111", p + "*" + q + "*" + hard}[:tk.Size(2, 1)] {
		m := tk.Int(modulus)
		want := new(big.Int).Mod(exact, m)
		var found atomic.Int32
		b := tk.Must(crt.NewBigBinomials(ctx, m, ring.Explain(func(line string) {
			words := strings.Fields(line)
			if slices.Contains(words, "=") && slices.Contains(words, p) && slices.Contains(words, q) {
				found.Add(1)
			}
		})))
		require.Zero(t, found.Load())
		tk.Together(func(int) {
			tk.Must(b.Binomial(ctx, tk.U(3e9), tk.U(1e9)))
			assert.Equal(t, want, tk.Must(b.Binomial(ctx, n, k)))
		})
		require.EqualValues(t, 1, found.Load())
	}
}
