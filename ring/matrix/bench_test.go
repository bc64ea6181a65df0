package matrix_test

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"

	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

func random[E any](r ring.Ring[E], rows, cols int) matrix.Dense[E] {
	a, rng := matrix.Zeros(r, rows, cols), tk.Rand()
	scale := r.FromBig(new(big.Int).Quo(r.Modulus(), big.NewInt(1e9+7)))
	for i := range a.Data {
		a.Data[i] = r.Add(r.Mul(scale, r.FromUint64(rng.Uint64())), r.FromUint64(rng.Uint64()))
	}
	return a
}

func benchmarkOver[E any](b *testing.B, name string, r ring.Ring[E], sides ...int) {
	ctx := context.Background()
	for _, work := range []struct {
		name string
		run  func(a matrix.Dense[E])
	}{
		{"Mul", func(a matrix.Dense[E]) { matrix.Mul(r, a, a) }},
		{"Det", func(a matrix.Dense[E]) { _, _ = matrix.Det(ctx, r, a) }},
		{"Inverse", func(a matrix.Dense[E]) { _, _ = matrix.Inverse(ctx, r, a) }},
		{"CharPoly", func(a matrix.Dense[E]) { _, _ = matrix.CharPoly(ctx, r, a) }},
	} {
		for _, n := range sides {
			b.Run(fmt.Sprintf("%s/%s/n=%d", work.name, name, n), func(b *testing.B) {
				a := random(r, n, n)
				for b.Loop() {
					work.run(a)
				}
			})
		}
	}
}

// A run with -cpu 1, and another with -cpu 2, show what a second core gives.
func BenchmarkMatrices(b *testing.B) {
	sides := []int{4, 17, 250, 500, 1000, 2000}
	benchmarkOver[uint8](b, "1bit", tk.Must(ring.New[uint8](2)), 1000, 2000, 4000)
	benchmarkOver[uint32](b, "8bits", tk.Must(ring.New[uint32](251)), sides...)
	benchmarkOver[int](b, "8bitsInt", tk.Must(ring.New(251)), sides...)
	benchmarkOver[uint32](b, "16bits", tk.Must(ring.New[uint32](65521)), sides...)
	benchmarkOver[uint32](b, "30bits", tk.Must(ring.New[uint32](998244353)), sides...)
	benchmarkOver[int](b, "30bitsInt", tk.Must(ring.New(998244353)), sides...)
	benchmarkOver[uint64](b, "59bits", tk.Must(ring.New[uint64](1<<59-55)), sides...)
	benchmarkOver[uint64](b, "64bits", tk.Must(ring.New[uint64](1<<64-59)), sides...)
	benchmarkOver[uint64](b, "wrapping", ring.NewWrapping(), sides...)
	benchmarkOver[fr.Element](b, "BN254", gnark.New[fr.Vector](), 4, 17, 60, 125, 250, 500)
	benchmarkOver[*big.Int](b, "1279bits", tk.Must(ring.NewBig(tk.Int("2^1279+-1"))), 4, 17, 60, 125)
}

func calibrate[E any](b *testing.B, r ring.Ring[E], n int) {
	calls := limitedCalls(r, random(r, n, n))
	for _, name := range slices.Sorted(maps.Keys(calls)) {
		var estimate uint64
		_ = calls[name](b.Context(), ring.Progress(func(_, total uint64) { estimate = total }))
		if estimate > 0 {
			tk.Calibrate(b, fmt.Sprintf("%s/%dbits/n=%d", name, r.Modulus().BitLen(), n), float64(estimate), func() { _ = calls[name](b.Context(), ring.Workers(1)) })
		}
	}
}

func BenchmarkCalibrate(b *testing.B) {
	for _, m := range []uint64{2, 251, 720720, 998244353, 1<<64 - 59} {
		calibrate(b, tk.Must(ring.New(m)), 100)
		calibrate(b, tk.Must(ring.New(m)), 1000)
	}
	calibrate(b, tk.Must(ring.NewBig(tk.Int(tk.BN254))), 200)
	calibrate(b, tk.Must(ring.NewBig(tk.Int("2^1279+-1"))), 60)
}
