package poly_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"

	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// dense returns n pseudo-random elements.
func dense[E any](r ring.Ring[E], n int) []E {
	rng, a := tk.Rand(), make([]E, n)
	scale := r.FromBig(new(big.Int).Quo(r.Modulus(), big.NewInt(3)))
	for i := range a {
		a[i] = r.Add(r.FromUint64(rng.Uint64()), r.Mul(scale, r.FromUint64(rng.Uint64())))
	}
	return a
}

func benchMul[E any](b *testing.B, name string, r ring.Ring[E], lengths ...int) {
	for _, n := range lengths {
		b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
			a := dense(r, 2*n)
			for b.Loop() {
				poly.Mul(r, a[:n], a[n:])
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/term")
		})
	}
}

func BenchmarkMul(b *testing.B) {
	lengths := []int{4, 32, 33, 1 << 10, 1<<10 + 1, 1 << 16, 1<<16 + 1, 1 << 19, 1<<19 + 1}
	benchMul(b, "998244353", tk.Must(ring.New[uint32](998244353)), append(lengths, 1<<22, 1<<22+1)...)
	benchMul(b, "998244353 in 64 bits", onWord(998244353), lengths...)
	benchMul(b, "10^9+7", tk.Must(ring.New[uint32](1e9+7)), lengths...)
	benchMul(b, "2^59-55", onWord(1<<59-55), lengths...)
	benchMul(b, "BN254", gnark.New[fr.Vector](), lengths[:7]...)
	benchMul(b, "2^4096-1", onBig("2^4096+-1"), 4, 32, 1<<10, 1<<14)
	benchMul(b, "2^16384-1", onBig("2^16384+-1"), 4, 32, 1<<10)
}

// BenchmarkOthers has each of the other operations, on n terms.
func BenchmarkOthers(b *testing.B) {
	const n = 1 << 17
	r, huge := tk.Must(ring.New[uint32](998244353)), tk.Int("10^18")
	all := dense(r, 2*n)
	x, y := all[:n], all[n:]
	x[0] = 1
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"Mul", func() { poly.Mul(r, x, y) }},
		{"DivMod", func() { _, _, _ = poly.DivMod(r, all, y) }},
		{"Shift", func() { poly.Shift(r, x, 5) }},
		{"Extrapolate", func() { tk.Must(poly.Extrapolate(r, x, 1e8, n)) }},
		{"FromRoots", func() { poly.FromRoots(r, x) }},
		{"EvalVec", func() { poly.EvalVec(r, x, y) }},
		{"LogSeries", func() { tk.Must(poly.LogSeries(r, x, n)) }},
		{"SqrtSeries", func() { tk.Must(poly.SqrtSeries(r, x, 1, n)) }},
		{"PowSeries", func() { tk.Must(poly.PowSeries(r, x, huge, n)) }},
		{"Term", func() { tk.Must(poly.Term(r, x, y, huge)) }},
		{"FindRecurrence", func() { tk.Must(poly.FindRecurrence(r, x)) }},
		{"GCD", func() { tk.Must(poly.GCD(r, x, y)) }},
		{"InvMod", func() { tk.Must(poly.InvMod(r, x, y)) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
		})
	}
}
