package crt_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

func binomialVec[T constraints.Integer](t *testing.T, m T, n, k []T, opts ...ring.Option) []T {
	dst := slices.Repeat([]T{99}, len(n))
	require.NoError(t, tk.Must(crt.NewBinomials(m, opts...)).BinomialVec(ctx, dst, n, k))
	return dst
}

func TestBatchesOfPascalsTriangle(t *testing.T) {
	for m := 1; m < tk.Size(400, 40); m++ {
		var n, k, want []int
		row := []int{0, 1 % m, 0} // from k = -1 to n+1
		for top := range 60 {
			for i, x := range row {
				n, k, want = append(n, top), append(k, i-1), append(want, x)
			}
			row = append(row, 0)
			for i := len(row) - 2; i > 0; i-- {
				row[i] = (row[i] + row[i-1]) % m
			}
		}
		require.Equal(t, want, binomialVec(t, m, n, k), "mod %d", m)
		require.Equal(t, want[:9], binomialVec(t, m, n[:9], k[:9]), "mod %d", m)
	}
}

func checkBatchBorders[T constraints.Integer](t *testing.T, least, most T) {
	var n, k []T
	for _, x := range []T{least, least + 1, 0, 1, 40, most / 2, most - 1, most} {
		for _, y := range []T{least, 0, 1, 2, 9, x - 3, x, x + 1} {
			if y < 0 || y > x || min(y, x-y) < 10 {
				n, k = append(n, x), append(k, y)
			}
		}
	}
	exact := func(x T) *big.Int {
		if x < 0 {
			return big.NewInt(int64(x))
		}
		return tk.U(uint64(x))
	}
	for _, m := range []T{1, 2, 120, most/2 + 1, most - 1, most} {
		for _, times := range []int{1, 50} {
			for i, got := range binomialVec(t, m, slices.Repeat(n, times), slices.Repeat(k, times)) {
				x, y := n[i%len(n)], k[i%len(n)]
				require.Equal(t, T(tk.Mod(tk.Binomial(exact(x), exact(y)), uint64(m))), got, "C(%d, %d) mod %d", x, y, m)
			}
		}
	}
}

func TestBatchesAtTheBordersOfEveryType(t *testing.T) {
	checkBatchBorders[int8](t, math.MinInt8, math.MaxInt8)
	checkBatchBorders[uint8](t, 0, math.MaxUint8)
	checkBatchBorders[int16](t, math.MinInt16, math.MaxInt16)
	checkBatchBorders[int32](t, math.MinInt32, math.MaxInt32)
	checkBatchBorders[uint32](t, 0, math.MaxUint32)
	checkBatchBorders[int64](t, math.MinInt64, math.MaxInt64)
	checkBatchBorders[uint64](t, 0, math.MaxUint64)
}

// Each batch is checked by Pascal's rule, and in part against the single form.
func TestABatchBuildsWhatItRepays(t *testing.T) {
	for _, c := range []struct {
		m, below uint64
		method   string
	}{
		{1e9 + 7, 1e3, "table of p-free"}, {1e9 + 7, 1e7, "checkpoints"}, {1009, 1e18, "Lucas"}, {1 << 19, 1e18, "Granville"},
		{720720, 1e18, "Lucas"}, {1e18, 1e18, "block"}, {100003 * 100003, 1e18, "tracks"}, {998244353, 1e18, "checkpoints"},
	}[:tk.Size(8, 5)] {
		rng := tk.Rand()
		var n, k []uint64
		for range 3000 {
			x := rng.Uint64N(c.below)
			y := rng.Uint64N(x + 1)
			if rng.IntN(2) == 0 {
				y = x & rng.Uint64() // no carry in base 2
			}
			n, k = append(n, x, x, x+1), append(k, y, y+1, y+1)
		}
		var explained []string
		got := binomialVec(t, c.m, n, k, ring.Explain(func(line string) { explained = append(explained, line) }))
		require.Regexp(t, `a batch of \d{4} by .*`+c.method, strings.Join(explained[:min(len(explained), 30)], "\n"))
		require.Equal(t, got, binomialVec(t, c.m, n, k, ring.Workers(1)))
		for i := 0; i < len(n); i += 3 {
			require.Equal(t, (got[i]+got[i+1])%c.m, got[i+2])
		}
		for i := range 12 {
			require.Equal(t, tk.Must(crt.Binomial(n[i], k[i], c.m)), got[i])
		}
	}
}

func TestASmallBatchBuildsNothingLarge(t *testing.T) {
	n, k := slices.Repeat([]uint64{1e9}, 100), slices.Repeat([]uint64{3}, 100)
	require.Less(t, allocated(func() { binomialVec(t, 1e9+7, n, k) }), uint64(200_000))
}

func TestABatchMayOverwriteItsInput(t *testing.T) {
	const m = 6 * (1<<61 - 1)
	b, rng := tk.Must(crt.NewBinomials[uint64](m)), tk.Rand()
	var n, k []uint64
	for range 3000 {
		n, k = append(n, 100+rng.Uint64N(1e4)), append(k, rng.Uint64N(100))
	}
	n[1500], k[1500] = 1e12, 1e7 // It is too long for a chunk.
	want := binomialVec(t, m, n, k)
	require.Equal(t, tk.Must(b.Binomial(n[1500], k[1500])), want[1500])
	tk.Together(func(goroutine int) {
		x, y := append([]uint64{0}, append(slices.Clone(n), 0)...), slices.Clone(k)
		dst := [][]uint64{x[1:], y, x, x[2:]}[goroutine%4][:len(n)]
		assert.NoError(t, b.BinomialVec(ctx, dst, x[1:][:len(n)], y))
		assert.Equal(t, want, dst)
	})
}

func TestABatchNamesWhatIsRefused(t *testing.T) {
	const p = 1<<61 - 1
	n, k := slices.Repeat([]uint64{10}, 5000), slices.Repeat([]uint64{5}, 5000)
	want := slices.Repeat([]uint64{252}, 5000)
	for _, i := range []int{4000, 1234} {
		n[i], k[i], want[i] = 1e18, 3e17, 0
	}
	for _, binomialVec := range []func(context.Context, []uint64, []uint64, []uint64) error{
		tk.Must(crt.NewBinomials[uint64](2 * p)).BinomialVec, tk.Must(primepower.NewBinomials[uint64](p, 1)).BinomialVec,
	} {
		dst := slices.Repeat([]uint64{1}, len(n))
		err := binomialVec(ctx, dst, n, k)
		var entry *ring.EntryError
		require.ErrorAs(t, err, &entry)
		require.ErrorIs(t, err, ring.ErrLimit)
		require.True(t, strings.HasPrefix(err.Error(), "index 1234: C("), err)
		require.Equal(t, 1234, entry.Index)
		require.Equal(t, want, dst)

		require.NoError(t, binomialVec(ctx, nil, nil, nil))
		require.Panics(t, func() { _ = binomialVec(ctx, dst, n, k[1:]) })
	}
	// The limit is for each entry, and so allows what they are together.
	binomialVec(t, p, slices.Repeat([]uint64{1e18}, 5000), slices.Repeat([]uint64{200}, 5000), ring.MaxWork(1e4))
}

func TestABatchIsCancelled(t *testing.T) {
	for _, c := range []struct{ m, n, k uint64 }{{1e18, 1e18 - 1, 1e17}, {1e12 + 39, 6e11, 3e11}, {1<<61 - 1, 1e18, 1e5}} {
		tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
			n, k := slices.Repeat([]uint64{c.n}, 300_000), slices.Repeat([]uint64{c.k}, 300_000)
			return tk.Must(crt.NewBinomials(c.m, ring.Progress(progress))).BinomialVec(ctx, n, n, k)
		})
	}
}
