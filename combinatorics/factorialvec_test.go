package combinatorics_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// factorialsOf returns them with what FactorialVec has explained.
func factorialsOf[E any](t *testing.T, r ring.Ring[E], n []uint64, opts ...ring.Option) (dst []E, explained string) {
	dst = slices.Repeat([]E{r.FromUint64(12345)}, len(n))
	explain := ring.Explain(func(line string) { explained += line + "\n" })
	require.NoError(t, combinatorics.FactorialVec(ctx, r, dst, n, append(opts, explain)...))
	return dst, explained
}

func TestFactorialVecOnSmallModuli(t *testing.T) {
	for m := uint64(1); m < uint64(tk.Size(300, 40)); m++ {
		n, want := []uint64{math.MaxUint64, 0}, []uint64{0, 1 % m}
		for i := uint64(1); i < m+3; i++ {
			n, want = append(n, i), append(want, want[i]*i%m)
		}
		got, _ := factorialsOf(t, tk.Must(ring.New(m)), n)
		require.Equal(t, want, got, "mod %d", m)
	}
}

// The batches are sparse enough for shifted sample points, which need the small primes out.
func TestFactorialVecOfAnyModulus(t *testing.T) {
	most, rng := uint64(tk.Size(2_000_000, 300_000)), tk.Rand()
	for _, c := range []struct {
		m      string
		tables int // at least
	}{
		{"998244353", 1}, {"1500007", 1}, {"2^32+-5", 1}, {"2^64+-59", 1}, {"720720*1000000007", 2}, {"10^18", 1}, {"2^127+-1", 1},
		{"250007*1000003*1000000007", 2}, {"100003^3*2^70", 1}, {"2^64*1031^2*2^127+-2^64*1031^2", 2}, {"150001^40", 1},
		{"162259276829213363391578010288127*170141183460469231731687303715884105727*1033", 2},
	}[:tk.Size(12, 4)] {
		m := tk.Int(c.m)
		n := []uint64{0, 1, 5, 12, 13, 1030, 1031, 2062, 250006, 250007, 300008, 300009}
		for range 300 {
			n = append(n, rng.Uint64N(most)>>(rng.IntN(2)*rng.IntN(20)))
		}
		got, explained := factorialsOf(t, tk.Must(ring.NewBig(m)), n)
		require.GreaterOrEqual(t, strings.Count(explained, "checkpoints"), c.tables, "%s: %s", c.m, explained)

		want, factorial, factor := map[uint64]string{}, big.NewInt(1), new(big.Int)
		for _, x := range slices.Sorted(slices.Values(n)) {
			for factor.Uint64() < x {
				factorial.Mul(factorial, factor.Add(factor, tk.U(1))).Mod(factorial, m)
			}
			want[x] = factorial.String()
		}
		for i, x := range n {
			require.Equal(t, want[x], got[i].String(), "%d! mod %s", x, c.m)
		}
		tk.Unshared(t, got[:40])
	}
}

func TestFactorialVecFarOut(t *testing.T) {
	const p = 998244353
	r, rng := tk.Must(ring.New[uint64](p)), tk.Rand()
	n := []uint64{p - 1, p - 2, p / 2, p/2 + 1}
	for range tk.Size(10000, 300) {
		x := 1 + rng.Uint64N(p-1)
		n = append(n, x-1, x)
	}
	tk.EachISA(t, func(t *testing.T) {
		got, explained := factorialsOf(t, r, n)
		require.Equal(t, 1, strings.Count(explained, "checkpoints"))
		require.Equal(t, []uint64{p - 1, 1}, got[:2])
		for i := 2; i < len(n); i += 2 {
			require.Equal(t, got[i]*n[i+1]%p, got[i+1])
		}
		for i := range 8 {
			require.Equal(t, tk.Must(combinatorics.Factorial(ctx, r, n[i])), got[i])
		}
		inPlace := slices.Clone(n[:tk.Size(len(n), 40)])
		require.NoError(t, combinatorics.FactorialVec(ctx, r, inPlace, inPlace, ring.MaxMemory(1<<20), ring.Workers(1)))
		require.Equal(t, got[:len(inPlace)], inPlace)
	})
}

func TestFactorialVecNamesWhatIsRefused(t *testing.T) {
	const p = 1<<61 - 1
	r := tk.Must(ring.New[uint64](p))
	n := slices.Concat(slices.Repeat([]uint64{5}, 100), []uint64{1e18, p - 1, 1e17, p + 1})
	err := combinatorics.FactorialVec(ctx, r, n, n)
	var entry *ring.EntryError
	require.ErrorAs(t, err, &entry)
	require.ErrorIs(t, err, ring.ErrLimit)
	require.Equal(t, 100, entry.Index)
	require.Equal(t, []uint64{120, 0, p - 1, 0, 0}, n[99:])

	// The limit is for each entry, and so allows what they are together.
	_, _ = factorialsOf(t, r, slices.Repeat([]uint64{1000}, tk.Size(10000, 500)), ring.MaxWork(1e4), ring.MaxMemory(0))

	require.NoError(t, combinatorics.FactorialVec(ctx, r, nil, nil))
	require.ErrorIs(t, combinatorics.FactorialVec(ctx, r, n, n, ring.Factors(tk.U(6))), ring.ErrNotPrime)
	require.Panics(t, func() { _ = combinatorics.FactorialVec(ctx, r, n[1:], n) })
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		n := slices.Repeat([]uint64{1e11}, 1000)
		return combinatorics.FactorialVec(ctx, r, n, n, ring.Progress(progress))
	})
}
