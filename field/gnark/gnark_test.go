package gnark_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	bw6 "github.com/consensys/gnark-crypto/ecc/bw6-761/fp"
	starkfp "github.com/consensys/gnark-crypto/ecc/stark-curve/fp"
	starkfr "github.com/consensys/gnark-crypto/ecc/stark-curve/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
	"github.com/zmod-go/zmod/ring/ringtest"
)

func ExampleNew() {
	f := gnark.New[fr.Vector]()
	a := []fr.Element{fr.NewElement(2), fr.NewElement(0), fr.NewElement(5)}
	err := ring.BatchInv(f, a, a)
	fmt.Println(f.ToBig(f.Mul(a[2], fr.NewElement(35))), a[1].IsZero(), err != nil)

	table, _ := combinatorics.NewTable(f, 100)
	fmt.Println(f.ToBig(table.Binomial(100, 50)))
	// Output:
	// 7 true true
	// 100891344545564193334812497256
}

// The cross-check program runs the conformance test on every field.
func check[E comparable](t *testing.T, f field.Field[E]) {
	require.NoError(t, ringtest.TestRing(f))
	betweenGuardPages(t, f)

	area := tk.Must(ring.Inverses(f, 300))[1:]
	want := make([]E, 200)
	for i := range want {
		want[i] = f.Mul(area[i], area[i])
	}
	ring.MulVec(f, area[3:203], area[:200], area[:200])
	require.Equal(t, want, area[3:203])

	// Products that lie just below the modulus in Montgomery form.
	for j := range int64(33) {
		c, inverses := tk.Must(ring.Div(f, f.FromInt64(j), f.FromInt64(32))), make([]E, len(want))
		require.NoError(t, ring.BatchInv(f, inverses, want))
		ring.ScaleVec(f, inverses, inverses, c)
		ring.MulVec(f, inverses, inverses, want)
		require.Equal(t, slices.Repeat([]E{c}, len(want)), inverses)
	}

	// The largest elements, in a slice of several pieces: (-1)² adds up to its length.
	minusOnes := slices.Repeat([]E{f.FromInt64(-1)}, 70001)
	require.Equal(t, f.FromUint64(70001), ring.Dot(f, minusOnes, minusOnes))

	counts := poly.Mul(f, minusOnes[:1000], minusOnes[:700])
	require.Equal(t, []E{f.FromUint64(1), f.FromUint64(700), f.FromUint64(2)}, []E{counts[0], counts[999], counts[1697]})

	a, dst := f.FromUint64(9), make([]E, 200)
	tk.NoAllocs(t, "operations", func() {
		x, _ := f.Inv(f.Neg(f.Sub(f.Add(a, a), f.Mul(a, f.FromInt64(-4)))))
		ring.ScaleVec(f, dst, want, ring.Pow(f, x, 5))
		ring.AddVec(f, dst, dst, want)
		_, _ = field.Sqrt(f, f.Mul(a, a))
		_, _ = ring.BatchInv(f, dst, want), ring.Dot(f, dst, want)
	})
	tk.Together(func(int) {
		b := slices.Clone(want)
		assert.NoError(t, ring.BatchInv(f, b, b))
		assert.Equal(t, dst, b)
	})

	table := tk.Must(combinatorics.NewTable(f, 5000))
	require.Equal(t, f.FromBig(tk.Binomial(tk.U(5000), tk.U(2000))), table.Binomial(5000, 2000))
	require.Equal(t, table.Factorial(5000), tk.Must(combinatorics.Factorial(context.Background(), f, 5000)))
	require.Equal(t, tk.U(777), tk.Must(field.Log(context.Background(), f, a, ring.Pow(f, a, 777))))
}

func TestAdapter(t *testing.T) {
	check(t, gnark.New[fr.Vector]())
	check(t, gnark.New[starkfp.Vector]())
	check(t, gnark.New[starkfr.Vector]())
	check(t, gnark.New[bw6.Vector]())
	check(t, gnark.New[goldilocks.Vector]())
	check(t, gnark.New[koalabear.Vector]())
}

// 405928799 is a prime of BN254's p-1 that is too large for baby steps.
func TestLogByRho(t *testing.T) {
	f := gnark.New[fr.Vector]()
	g := tk.Must(field.RootOfUnity(context.Background(), f, tk.U(405928799)))
	require.Equal(t, tk.U(400000001), tk.Must(field.Log(context.Background(), f, g, ring.Pow(f, g, 400000001), ring.Factors(tk.U(1670836401704629)))))
}
