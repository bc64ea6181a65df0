package product_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/product"
	"github.com/zmod-go/zmod/ring"
)

func meter(workers int) *budget.Meter {
	return budget.Start(context.Background(), budget.Settings{Work: math.MaxUint64, Memory: math.MaxUint64, Workers: workers})
}

// Every start and length, on primes so small that the blocks wrap round them
// and the sample points reach p-1.
func TestShiftingOnTinyPrimes(t *testing.T) {
	defer func(saved int) { *product.DirectDegree = saved }(*product.DirectDegree)
	*product.DirectDegree = 1
	for _, c := range []struct{ p, m uint64 }{{3, 3}, {3, 81}, {5, 5}, {5, 125}, {7, 7}, {11, 121}, {13, 13}, {17, 17 * 17 * 19}}[:tk.Size(8, 4)] {
		r := bulk.Of(tk.Must(ring.New(c.m)))
		for stride := 1; uint64(2*stride) < c.p; stride *= 2 {
			for start := range min(c.m, 2*c.p) {
				want := uint64(1)
				for n := uint64(0); product.Applies(stride, n/uint64(stride), c.p-1); n++ {
					got, err := product.Of(nil, r, product.Run[uint64]{Start: start, Length: n}, product.Plan{Stride: stride})
					require.NoError(t, err)
					require.Equal(t, want, got, "mod %d, stride %d, %d from %d", c.m, stride, n, start)
					want = want * (start + n) % c.m
				}
			}
		}
	}
}

func checkPlans[E any](t *testing.T, scalar ring.Ring[E]) {
	r, m := bulk.Of(scalar), scalar.Modulus()
	start, want := new(big.Int).Rsh(m, 1), big.NewInt(1)
	const n = 20011
	for i := range int64(n) {
		want.Mul(want, new(big.Int).Add(start, big.NewInt(i))).Mod(want, m)
	}
	for _, stride := range []int{0, 1, 8, 64, 128, 512}[:tk.Size(6, 1)] {
		got, err := product.Of(meter(2), r, product.Run[E]{Start: r.FromBig(start), Length: n}, product.Plan{Stride: stride})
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
			x := uint64(tk.Must(product.Of(meter(2), r, product.Run[uint32]{Start: 1, Length: p / 2}, product.Plan{Stride: stride})))
			require.EqualValues(t, p-1, x*x%p)
		}
	})
	if tk.Size(1, 0) == 1 {
		const p = 100000000057
		r := bulk.Of(tk.Must(ring.New[uint64](p)))
		x := tk.Must(product.Of(meter(2), r, product.Run[uint64]{Start: 1, Length: p / 2}, product.Plan{Stride: 1 << 16}))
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
					require.Equal(t, want, tk.Must(product.Of(meter(2), r, product.Run[uint64]{Start: 7, Length: n, Skip: skip, Period: period}, product.Plan{})))
				}
				if n%period != skip {
					want = want * (7 + n) % m
				}
			}
		}
	}
}

func calibrate[E any](b *testing.B, scalar ring.Ring[E], length uint64) {
	r := bulk.Of(scalar)
	best := product.Choose(r.Costs(), length, math.MaxUint64, budget.DefaultMemory)
	for _, stride := range []int{best.Stride / 2, best.Stride, best.Stride * 2} {
		b.Run(fmt.Sprintf("%dbits/%.0e/stride=%d", r.Costs().Bits, float64(length), stride), func(b *testing.B) {
			for b.Loop() {
				tk.Must(product.Of(meter(1), r, product.Run[E]{Start: r.One, Length: length}, product.Plan{Stride: stride}))
			}
			if stride == 0 {
				b.ReportMetric(best.Work, "estimate/op")
			} else {
				b.ReportMetric(product.BlocksCost(r.Costs(), stride, length/uint64(stride)).Work, "estimate/op")
			}
		})
		if stride == 0 {
			break
		}
	}
}

// BenchmarkCalibration prints each estimate beside its time, for the stride that
// Choose takes and its two neighbours.
func BenchmarkCalibration(b *testing.B) {
	for _, length := range []uint64{1e3, 1e6, 1e7, 5e8} {
		calibrate(b, tk.Must(ring.New[uint32](1e9+7)), length)
	}
	for _, length := range []uint64{1e3, 1e6, 1e9, 5e11} {
		calibrate(b, tk.Must(ring.New[uint64](1e12+39)), length)
		calibrate(b, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), min(length, 1e10))
	}
	for _, length := range []uint64{1e3, 1e8} {
		calibrate(b, tk.Must(ring.NewBig(tk.Int("2^1279+-1"))), length)
	}
}
