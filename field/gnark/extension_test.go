package gnark_test

import (
	"math/big"
	"testing"

	"github.com/consensys/gnark-crypto/field/babybear"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/consensys/gnark-crypto/field/koalabear/extensions"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// Package crosscheck compares the arithmetic of every E2 and E4.

func randomE4s(n int) []extensions.E4 {
	a, rng := make([]extensions.E4, n), tk.Rand()
	for i := range a {
		for _, coordinate := range []*koalabear.Element{&a[i].B0.A0, &a[i].B0.A1, &a[i].B1.A0, &a[i].B1.A1} {
			coordinate.SetUint64(rng.Uint64())
		}
	}
	return a
}

func TestE4GoesInAndComesOutAsItIs(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		f := gnark.NewExtension[extensions.E4](gnark.New[koalabear.Vector]())
		var x extensions.E4
		x.SetString("1", "2", "3", "4")
		require.Equal(t, []*big.Int{tk.U(1), tk.U(2), tk.U(3), tk.U(4)}, f.Coordinates(x))

		a, inverses := randomE4s(300), make([]extensions.E4, 300)
		require.NoError(t, ring.BatchInv(f, inverses, a))
		require.Equal(t, extensions.BatchInvertE4(a), inverses)
		product := make([]extensions.E4, 2*len(a)-1)
		for i := range a {
			for j := range inverses {
				product[i+j].Add(&product[i+j], x.Mul(&a[i], &inverses[j]))
			}
		}
		require.Equal(t, product, poly.Mul(f, a, inverses))
		require.Len(t, tk.Must(field.PolyFactor(t.Context(), f, poly.FromRoots(f, a[:5]))), 5)
		tk.NoAllocs(t, "E4", func() {
			ring.MulVec(f, a, a, inverses)
			x = tk.Must(f.Inv(f.Add(f.Mul(a[0], a[1]), inverses[0])))
		})
	})
}

func TestAnExtensionNeedsItsOwnBase(t *testing.T) {
	require.Panics(t, func() { gnark.NewExtension[extensions.E4](gnark.New[babybear.Vector]()) })
	require.Panics(t, func() { gnark.NewExtension[extensions.E4](tk.Must(field.NewBig(koalabear.Modulus()))) })
}
