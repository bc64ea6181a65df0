package product_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/poly/product"
	"github.com/zmod-go/zmod/ring"
)

// meter returns a meter with no limits and two workers.
func meter() *budget.Meter {
	return budget.Start(context.Background(), budget.Settings{Work: math.MaxUint64, Memory: math.MaxUint64, Workers: 2})
}

func checkPlans[E any](t *testing.T, scalar ring.Ring[E]) {
	r, m := bulk.Of(scalar), scalar.Modulus()
	start, want := new(big.Int).Rsh(m, 1), big.NewInt(1)
	const n = 20011
	for i := range int64(n) {
		want.Mul(want, new(big.Int).Add(start, big.NewInt(i))).Mod(want, m)
	}
	for _, stride := range []int{0, 1, 8, 64, 128, 512}[:tk.Size(6, 1)] {
		got, err := product.Of(meter(), r, product.Run{Start: r.FromBig(start), Length: n}, product.Plan{Stride: stride})
		require.NoError(t, err)
		require.Equal(t, want, r.ToBig(got), "mod %v, stride %d", m, stride)
	}
}

func TestPlansAgainstBig(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		checkPlans(t, tk.Must(ring.New[uint32](1000003)))
		checkPlans(t, tk.Must(ring.New[uint32](1<<32-5)))
		checkPlans(t, tk.Must(ring.New[uint64](1<<64-59)))
		checkPlans(t, tk.Must(ring.NewWide[[2]uint64](tk.Int("2^127+-1"))))
	})
	checkPlans(t, tk.Must(ring.NewBig(tk.Int("2^255+-19"))))
}

// For p ≡ 1 (mod 4), Wilson's theorem makes ((p-1)/2)! a square root of -1.
func TestLongTransforms(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		const p = 1000000009
		r := bulk.Of(tk.Must(ring.New[uint32](p)))
		for _, stride := range []int{1 << 12, 1 << 15, 1 << 17}[:tk.Size(3, 1)] {
			x := tk.Must(product.Of(meter(), r, product.Run{Start: r.One, Length: p / 2}, product.Plan{Stride: stride})).Bits()
			require.EqualValues(t, p-1, x*x%p)
		}
	})
	if tk.Long() {
		const p = 100000000057
		r := bulk.Of(tk.Must(ring.New[uint64](p)))
		x := tk.Must(product.Of(meter(), r, product.Run{Start: r.One, Length: p / 2}, product.Plan{Stride: 1 << 16})).Bits()
		require.EqualValues(t, uint64(p-1), tk.MulMod(x, x, p))
	}
}

func TestRunsThatSkip(t *testing.T) {
	const m = 1<<32 - 5
	r := bulk.Of(tk.Must(ring.New[uint64](m)))
	for _, period := range []uint64{2, 3, 17, 256, 1009, math.MaxUint64} {
		for _, skip := range []uint64{0, 1, period - 1} {
			want := uint64(1)
			for n := range uint64(tk.Size(700000, 600)) {
				if n < 600 || n%233333 == 0 {
					require.Equal(t, want, tk.Must(product.Of(meter(), r, product.Run{Start: r.FromUint64(7), Length: n, Skip: skip, Period: period}, product.Plan{})).Bits())
				}
				if n%period != skip {
					want = want * (7 + n) % m
				}
			}
		}
	}
}
