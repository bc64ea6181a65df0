package gnark_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
	"github.com/consensys/gnark-crypto/ecc/bls12-381/fr/fft"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// A transform agrees with gnark-crypto's FFT only at gnark-crypto's root of unity, which need not be the one that
// field.RootOfUnity finds.
func Example_fft() {
	const n = 64
	f, domain := gnark.New[fr.Vector](), fft.NewDomain(n)
	ours, _ := ring.Inverses(f, n-1)
	theirs := slices.Clone(ours)

	transform, _ := poly.NewTransform(f, domain.Generator, n)
	transform.Forward(ours)
	domain.FFT(theirs, fft.DIF)
	fft.BitReverse(theirs)
	fmt.Println("the same values:", slices.Equal(ours, theirs))

	root, _ := field.RootOfUnity(context.Background(), f, big.NewInt(n))
	fmt.Println("the same root:", root == domain.Generator)
	// Output:
	// the same values: true
	// the same root: false
}
