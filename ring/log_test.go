package ring_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// leastLog tries each exponent. Exp of math/big is nil for a negative power of a non-unit.
func leastLog(g, h, m, lo, hi int64) *big.Int {
	for x := lo; x < hi; x++ {
		if power := new(big.Int).Exp(big.NewInt(g), big.NewInt(x), big.NewInt(m)); power != nil && power.Int64() == h {
			return big.NewInt(x)
		}
	}
	return nil
}

func checkLogBetween(t *testing.T, g, h, m, lo, hi int64, opts ...ring.Option) {
	got, err := ring.LogBetween(t.Context(), tk.Must(ring.New(m)), g-m, h+m, big.NewInt(lo), big.NewInt(hi), opts...)
	want := leastLog(g, h, m, lo, hi)
	if want == nil && !errors.Is(err, ring.ErrNoSolution) || want != nil && (err != nil || want.Cmp(got) != 0) {
		t.Fatalf("%d^x = %d modulo %d in [%d, %d): got %v, %v; want %v", g, h, m, lo, hi, got, err, want)
	}
}

func TestLogBetweenOnEverySmallModulus(t *testing.T) {
	for m := int64(1); m <= int64(tk.Size(36, 12)); m++ {
		for i := range m * m {
			for _, interval := range [][2]int64{{0, 0}, {3, 2}, {0, 1}, {0, 3}, {1, 4}, {2, 40}, {7, 9}, {-5, -1}, {-3, 3}} {
				checkLogBetween(t, i/m, i%m, m, interval[0], interval[1])
			}
		}
	}
}

// These are wide enough for a table. Some bases have an order below the number of babies.
func TestLogBetweenAtTheEndsOfAnInterval(t *testing.T) {
	rng := tk.Rand()
	for range tk.Size(150, 15) {
		m := []int64{1 << 20, 720720, 1000003, 3 * 3 * 3 * 65537, 1<<61 - 1, 1 << 62}[rng.IntN(6)]
		g, lo, width := int64(tk.Word(rng, uint64(m))), rng.Int64N(100), 257+rng.Int64N(900)
		for _, x := range []int64{lo, lo + rng.Int64N(width), lo + width - 1, lo + width} {
			h := new(big.Int).Exp(big.NewInt(g), big.NewInt(x), big.NewInt(m)).Int64()
			checkLogBetween(t, g, h, m, lo, lo+width, ring.MaxMemory([]uint64{1, 200, 1 << 30}[rng.IntN(3)]))
		}
	}
}

func TestLogBetweenInLargeRings(t *testing.T) {
	m := tk.Int("2^521+-1")
	r, lo := tk.Must(ring.NewWide[[9]uint64](m)), tk.Int("10^40")
	log := func(ctx context.Context, x, width string, opts ...ring.Option) (*big.Int, error) {
		h := new(big.Int).Exp(tk.U(3), tk.Int("10^40+"+x), m)
		got, err := ring.LogBetween(ctx, r, r.FromUint64(3), r.FromBig(h), lo, tk.Int("10^40+"+width), opts...)
		if err != nil {
			return nil, err
		}
		return got.Sub(got, lo), nil
	}
	require.Equal(t, tk.Int("2^31+-1"), tk.Must(log(t.Context(), "2^31+-1", "2^31")))
	require.ErrorIs(t, tk.ErrorOf(log(t.Context(), "2^31", "2^31")), ring.ErrNoSolution)
	// A small x is found although the whole search would be refused, and a refusal proves nothing.
	require.Equal(t, tk.Int("10^6"), tk.Must(log(t.Context(), "10^6", "2^300")))
	_, err := log(t.Context(), "2^60", "2^300", ring.MaxWork(1e7))
	require.ErrorIs(t, err, ring.ErrLimit)
	require.NotErrorIs(t, err, ring.ErrNoSolution)
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		return tk.ErrorOf(log(ctx, "2^45", "2^44", ring.Progress(progress)))
	})
	// The base 2 has only 521 powers, so any bound is within reach.
	_, err = ring.LogBetween(t.Context(), r, r.FromUint64(2), r.FromUint64(3), lo, m)
	require.ErrorIs(t, err, ring.ErrNoSolution)
	require.ErrorIs(t, tk.ErrorOf(log(t.Context(), "1", "2", ring.KnownPrimes(tk.U(9)))), ring.ErrNotPrime)
	require.ErrorIs(t, tk.ErrorOf(ring.LogBetween(t.Context(), r, r.FromUint64(2), r.FromUint64(3), nil, m)), ring.ErrDomain)
}

func TestLogBetweenKeepsToTheMemoryLimit(t *testing.T) {
	const limit = 1 << 20 // The table would otherwise take 6 MB.
	r, before := tk.Must(ring.New[uint64](1<<64-59)), tk.AllocatedBytes()
	x := tk.Must(ring.LogBetween(t.Context(), r, 2, ring.Pow(r, 2, 1<<36-1), tk.U(0), tk.U(1<<36), ring.MaxMemory(limit)))
	require.Equal(t, tk.U(1<<36-1), x)
	require.Less(t, tk.AllocatedBytes()-before, uint64(2*limit))
}
