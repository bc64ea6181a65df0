package crt_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestABinomialModuloThousandsOfPrimesFitsItsMemory(t *testing.T) {
	tk.OnlyLong(t, "it needs thousands of primes")
	for _, c := range []struct {
		m     *big.Int
		n, k  *big.Int
		limit uint64
	}{
		{new(big.Int).MulRange(1, 20_000), tk.U(2000), tk.U(1000), 16 << 20},
		// The answer is longer than the modulus, and most of the primes have no engine of their own.
		{tk.Primorial(20_000), tk.Int("10^18+12345"), tk.U(600), 2 << 20},
	} {
		var got *big.Int
		peak := tk.PeakBytes(c.limit/2, func(ctx context.Context) {
			b := tk.Must(crt.NewBigModulus(ctx, c.m)).Factors()
			primes := make([]*big.Int, len(b))
			for i, q := range b {
				primes[i] = q.P
			}
			got = tk.Must(crt.BinomialBig(ctx, c.n, c.k, c.m, ring.KnownPrimes(primes...), ring.MaxMemory(c.limit), ring.Workers(1)))
		})
		require.Zero(t, got.Cmp(new(big.Int).Mod(tk.Binomial(c.n, c.k), c.m)))
		require.Less(t, peak.WithPools, c.limit)
	}
}

func TestSequencesAndRootsModuloManyPrimes(t *testing.T) {
	m := tk.Int("2^5*3^3")
	m.Mul(m, tk.Primorial(200))
	r := tk.Must(ring.NewBig(m))
	for n, got := range tk.Must(combinatorics.CatalanNumbers(ctx, r, 300)) {
		want := new(big.Int).Binomial(int64(2*n), int64(n))
		require.Zero(t, got.Cmp(want.Quo(want, big.NewInt(int64(n+1))).Mod(want, m)), n)
	}

	seen := map[string]bool{}
	for x := range tk.Must(crt.RootsBig(ctx, tk.U(1009*1009), tk.U(2), m)) {
		require.Equal(t, tk.U(1009*1009), new(big.Int).Exp(x, tk.U(2), m))
		require.False(t, seen[x.String()] || x.Cmp(m) >= 0)
		seen[x.String()] = true
		if len(seen) == 1000 {
			break
		}
	}
	require.Len(t, seen, 1000)
}

// Dividing the primes out takes longer than a search for them may, and shows that the answer is 0.
func TestAFactorialModuloAFactorial(t *testing.T) {
	tk.OnlyLong(t, "it needs thousands of primes")
	require.Zero(t, tk.Must(crt.FactorialBig(ctx, tk.U(1e12), new(big.Int).MulRange(1, 20_000))).Sign())
}

// The weights of these moduli are too many to keep.
func TestGluingUpAProductTree(t *testing.T) {
	m, n, k := new(big.Int).Mul(tk.Primorial(3000), tk.Int("2^70*3^50")), tk.Int("10^18+3"), tk.U(100)
	require.Zero(t, tk.Must(crt.BinomialBig(ctx, n, k, m)).Cmp(new(big.Int).Mod(tk.Binomial(n, k), m)))
	cube := new(big.Int).Exp(tk.Int("3001^1000"), tk.U(3), m)
	root := tk.Must(crt.RootBig(ctx, cube, tk.U(3), m))
	require.Zero(t, new(big.Int).Exp(root, tk.U(3), m).Cmp(cube))
	require.Negative(t, root.Cmp(m))
}

// Arithmetic on long numbers allocates a byte or two for each operation, so the bytes bound the work with no clock.
func TestPlanningAndRemovingPrimesCountAsWork(t *testing.T) {
	tk.OnlyLong(t, "it needs long moduli")
	factorial, long := new(big.Int).MulRange(1, 50_000), tk.Must(ring.NewBig(tk.Int("3^20000+2")))
	for name, c := range map[string]struct {
		work uint64
		call func(limit ring.Option) error
	}{
		"Catalan":   {5e7, func(limit ring.Option) error { return tk.ErrorOf(crt.CatalanBig(ctx, tk.U(1e6), factorial, limit)) }},
		"FactorBig": {5e7, func(limit ring.Option) error { return tk.ErrorOf(ring.FactorBig(ctx, factorial, limit)) }},
		"QBinomial": {1e6, func(limit ring.Option) error {
			return tk.ErrorOf(combinatorics.QBinomial(ctx, long, 1e9, 1e6, tk.Int("5^9000"), limit))
		}},
	} {
		bytes := allocated(func() { require.ErrorIs(t, c.call(ring.MaxWork(c.work)), ring.ErrLimit, name) })
		require.Less(t, bytes, 2*c.work, name)
	}
}

func TestACancelledProductTreeStopsAtOnce(t *testing.T) {
	tk.OnlyLong(t, "it needs a long row")
	const n, rowBytes = 1 << 19, 8 << 19
	r := tk.Must(ring.New[uint64](1 << 63))
	for _, percent := range []uint64{1, 30, 60} {
		ctx, cancel := context.WithCancel(ctx)
		var atCancel uint64
		_, err := combinatorics.Stirling1Row(ctx, r, n, ring.Workers(1), ring.Progress(func(done, total uint64) {
			if atCancel == 0 && 100*done >= percent*total {
				atCancel = tk.AllocatedBytes()
				cancel()
			}
		}))
		cancel()
		require.ErrorIs(t, err, context.Canceled)
		// The steps that follow still get their slices, but the tree gets no more levels.
		require.Less(t, tk.AllocatedBytes()-atCancel, uint64(5*rowBytes), "cancelled at %d%%", percent)
	}
}
