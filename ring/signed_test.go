package ring_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// checkSigned takes the borders of int64, and the numbers around 0, m/2 and m with both signs.
func checkSigned[E any](t *testing.T, r ring.Ring[E]) {
	m := r.Modulus()
	numbers := []int64{math.MinInt64, math.MinInt64 + 1, math.MaxInt64}
	for _, middle := range []*big.Int{new(big.Int), new(big.Int).Rsh(m, 1), m} {
		for step := int64(-2); step <= 2; step++ {
			if x := new(big.Int).Add(middle, big.NewInt(step)); x.IsInt64() {
				numbers = append(numbers, x.Int64(), -x.Int64())
			}
		}
	}
	elements, centered := make([]E, len(numbers)), make([]int64, len(numbers))
	ring.FromInt64Vec(r, elements, numbers)
	require.NoError(t, ring.CenteredVec(r, centered, elements))
	for i, x := range numbers {
		want := new(big.Int).Mod(big.NewInt(x), m)
		require.Equal(t, want.String(), r.ToBig(elements[i]).String(), "%d mod %v", x, m)
		require.True(t, r.Equal(r.FromInt64(x), elements[i]))
		if new(big.Int).Lsh(want, 1).Cmp(m) > 0 || !want.IsInt64() {
			want.Sub(want, m)
		}
		require.Equal(t, want.Int64(), centered[i], "%d mod %v", x, m)
		require.Equal(t, centered[i], tk.Must(ring.Centered(r, elements[i])))
	}
}

func TestSignedSlices(t *testing.T) {
	for _, m := range append([]uint64{3, 4, 5, 6}, tk.WordModuli...) {
		checkSigned(t, tk.Must(ring.New(m)))
		checkSigned(t, tk.Must(ring.NewBig(tk.U(m))))
		checkSigned(t, tk.Must(ring.New(max(uint32(m), 1))))
		checkSigned(t, tk.Must(ring.New(max(int8(m), 1))))
		checkSigned[uint64](t, foreign[uint64]{tk.Must(ring.New(m))})
	}
	checkSigned(t, ring.NewWrapping())
	for _, m := range []string{"2^64", "2^64+2", tk.BN254} {
		checkSigned(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(m))))
	}
}

func TestSignedSlicesInPlace(t *testing.T) {
	r, a := tk.Must(ring.New[int64](7)), []int64{-1, 11, 3, -10, 0}
	require.NoError(t, ring.CenteredVec(r, a, a))
	require.Equal(t, []int64{-1, -3, 3, -3, 0}, a)
	ring.FromInt64Vec(r, a[1:], a[:4])
	require.Equal(t, []int64{-1, 6, 4, 3, 4}, a)
	require.Panics(t, func() { ring.FromInt64Vec(r, a, a[1:]) })
	require.Panics(t, func() { _ = ring.CenteredVec(r, a, a[1:]) })
}

func TestACenteredValueMayOverflow(t *testing.T) {
	r := tk.Must(ring.NewBig(tk.Int("2^80")))
	for _, x := range []*big.Int{tk.Int("2^63"), tk.Int("-1*2^63+-1")} {
		require.ErrorIs(t, tk.ErrorOf(ring.Centered(r, x)), ring.ErrOverflow)
		dst := []int64{8, 9}
		err := ring.CenteredVec(r, dst, []*big.Int{big.NewInt(1), x})
		require.ErrorIs(t, err, ring.ErrOverflow)
		require.ErrorContains(t, err, "index 1")
		require.Equal(t, []int64{8, 9}, dst)
	}
}
