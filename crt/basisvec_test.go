package crt_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestBasisOnSlices(t *testing.T) {
	rng := tk.Rand()
	small := []int64{math.MinInt64, math.MaxInt64, -1, 0, 1, 52, 53, -52, -53}
	for len(small) < 300 {
		small = append(small, int64(rng.Uint64())>>rng.IntN(64))
	}
	for _, moduli := range [][]int64{{}, {1}, {3, 5, 7}, {math.MaxInt64}, {1<<61 - 1, 998244353, 1 << 20}} {
		b := tk.Must(crt.NewBasis(moduli))
		numbers, signed, natural := make([]*big.Int, len(small)), make([]*big.Int, len(small)), make([]*big.Int, len(small))
		rows, smallRows := make([][]int64, len(moduli)), make([][]int64, len(moduli))
		for i, x := range small {
			numbers[i] = big.NewInt(x)
		}
		for k := range moduli {
			rows[k], smallRows[k] = make([]int64, len(small)), slices.Clone(small)
		}
		b.SplitVec(rows, numbers)
		if len(moduli) > 0 {
			b.SplitInt64Vec(smallRows, smallRows[0])
		}
		require.Equal(t, rows, smallRows)

		back := make([]int64, len(small))
		b.CombineVec(natural, rows)
		b.CombineSignedVec(signed, rows)
		require.NoError(t, b.CombineInt64Vec(back, rows))
		for i, x := range numbers {
			for k, m := range moduli {
				require.Equal(t, tk.Mod(x, uint64(m)), uint64(rows[k][i]))
			}
			want := new(big.Int).Mod(x, b.Modulus())
			require.Zero(t, want.Cmp(natural[i]))
			if new(big.Int).Lsh(want, 1).Cmp(b.Modulus()) > 0 {
				want.Sub(want, b.Modulus())
			}
			require.Zero(t, want.Cmp(signed[i]))
			require.Equal(t, want.Int64(), back[i])
		}
	}
}

func TestBasisOnSlicesRefuses(t *testing.T) {
	b, rows, dst := tk.Must(crt.NewBasis([]uint64{1<<61 - 1, 1 << 20})), [][]uint64{{0, 0}, {0, 0}}, []int64{8, 9}
	b.SplitVec(rows, []*big.Int{big.NewInt(5), tk.Int("2^63")})
	err := b.CombineInt64Vec(dst, rows)
	require.ErrorIs(t, err, ring.ErrOverflow)
	require.ErrorContains(t, err, "index 1")
	require.Equal(t, []int64{8, 9}, dst)
	require.Panics(t, func() { b.SplitInt64Vec(rows[:1], dst) })
	require.Panics(t, func() { b.CombineVec(make([]*big.Int, 3), rows) })
}
