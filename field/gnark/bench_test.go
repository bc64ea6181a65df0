package gnark_test

import (
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	starkfr "github.com/consensys/gnark-crypto/ecc/stark-curve/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func BenchmarkAdapter(b *testing.B) {
	b.Run("BN254", func(b *testing.B) { benchmark(b, gnark.New[fr.Vector]()) })
	b.Run("Stark", func(b *testing.B) { benchmark(b, gnark.New[starkfr.Vector]()) })
	b.Run("Goldilocks", func(b *testing.B) { benchmark(b, gnark.New[goldilocks.Vector]()) })
}

func benchmark[E any](b *testing.B, f field.Field[E]) {
	a := tk.Must(ring.Inverses(f, 4096))[1:]
	x, dst := a[2], make([]E, len(a))
	run := func(name string, op func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				op()
			}
		})
	}
	run("Add", func() { x = f.Add(x, a[6]) })
	run("Mul", func() { x = f.Mul(x, a[6]) })
	run("Pow", func() { x = ring.Pow(f, a[6], 0x9e3779b97f4a7c15) })
	run("Sqrt", func() { x, _ = field.Sqrt(f, a[8]) })
	run("BatchInv", func() { _ = ring.BatchInv(f, dst, a) })
}
