package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/consensys/gnark-crypto/field/babybear"
	overBabyBear "github.com/consensys/gnark-crypto/field/babybear/extensions"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	overGoldilocks "github.com/consensys/gnark-crypto/field/goldilocks/extensions"
	"github.com/consensys/gnark-crypto/field/koalabear"
	overKoalaBear "github.com/consensys/gnark-crypto/field/koalabear/extensions"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// Extensions are the E2 and E4 of gnark-crypto's small fields. Each is modulo x² - w or x⁴ - w, for the w beside its name.
var Extensions = []Subject{
	extensionOf[[2]uint32]("koalabear/E2", 3, gnark.NewExtension[overKoalaBear.E2](gnark.New[koalabear.Vector]())),
	extensionOf[[4]uint32]("koalabear/E4", 3, gnark.NewExtension[overKoalaBear.E4](gnark.New[koalabear.Vector]())),
	extensionOf[[2]uint32]("babybear/E2", 11, gnark.NewExtension[overBabyBear.E2](gnark.New[babybear.Vector]())),
	extensionOf[[4]uint32]("babybear/E4", 11, gnark.NewExtension[overBabyBear.E4](gnark.New[babybear.Vector]())),
	extensionOf[[2]uint64]("goldilocks/E2", 7, gnark.NewExtension[overGoldilocks.E2](gnark.New[goldilocks.Vector]())),
}

// extensionElement is what the oracle calls on gnark-crypto's own types.
type extensionElement[X any] interface {
	gnark.ExtensionElement[X]
	Exp(X, *big.Int) *X
	Legendre() int
}

// coordinates are those of one element.
type coordinates = []*big.Int

// expectedInExtension holds gnark-crypto's answers, in the order of its structs. Each x is paired with the next.
type expectedInExtension struct {
	x, sum, difference, product, inverse, power, frobenius []coordinates
	legendre                                               []int
}

const extensionExponent = 0xfedcba9876543210

func extensionOf[A field.Coordinates, X any, PX extensionElement[X]](name string, w uint64, adapter field.Extension[X]) Subject {
	p, degree := adapter.Modulus(), adapter.Degree()
	return Subject{name, p, func(ctx context.Context, rng *rand.Rand, samples int) (string, error) {
		want := expectInExtension[X, PX](adapter, inputs(p, rng, degree*samples))
		f := append(make([]uint64, degree), 1)
		f[0] = p.Uint64() - w
		base, err := field.New(p.Uint64())
		if err != nil {
			return "", err
		}
		onSlices, slicesErr := field.NewExtension(base, f)
		onArrays, arraysErr := field.NewWordExtension[A](p.Uint64(), f)
		if err := errors.Join(slicesErr, arraysErr); err != nil {
			return "", err
		}
		return "slices adapter arrays", errors.Join(
			compareExtension(ctx, onSlices, want, toPowers),
			compareExtension(ctx, adapter, want, slices.Clone),
			compareExtension(ctx, onArrays, want, toPowers))
	}}
}

// toPowers puts the coordinates of an E4, which are those of 1, x², x and x³, in the order of the powers.
func toPowers(c coordinates) coordinates {
	if len(c) == 2 {
		return c
	}
	return coordinates{c[0], c[2], c[1], c[3]}
}

// expectInExtension uses the adapter only to read and write coordinates.
func expectInExtension[X any, PX extensionElement[X]](adapter field.Extension[X], values []*big.Int) *expectedInExtension {
	want, elements := &expectedInExtension{}, []X{adapter.FromInt64(0), adapter.FromInt64(-1)}
	for c := range slices.Chunk(values, adapter.Degree()) {
		elements = append(elements, adapter.FromCoordinates(c))
	}
	fresh := func() PX { return new(X) }
	add := func(list *[]coordinates, z *X) { *list = append(*list, adapter.Coordinates(*z)) }
	for i := range elements {
		a, b := &elements[i], &elements[(i+1)%len(elements)]
		add(&want.x, a)
		add(&want.sum, fresh().Add(a, b))
		add(&want.difference, fresh().Sub(a, b))
		add(&want.product, fresh().Mul(a, b))
		add(&want.inverse, fresh().Inverse(a))
		add(&want.power, fresh().Exp(*a, new(big.Int).SetUint64(extensionExponent)))
		add(&want.frobenius, fresh().Exp(*a, adapter.Modulus()))
		want.legendre = append(want.legendre, PX(a).Legendre())
	}
	return want
}

func compareExtension[E any](ctx context.Context, f field.Extension[E], want *expectedInExtension, reorder func(coordinates) coordinates) error {
	n := len(want.x)
	a, products, batch := make([]E, n), make([]E, n), make([]E, n)
	for i, x := range want.x {
		a[i] = f.FromCoordinates(reorder(x))
	}
	b := append(slices.Clone(a[1:]), a[0])
	ring.MulVec(f, products, a, b)
	_ = ring.BatchInv(f, batch, a) // It gives 0 for 0, as gnark-crypto does.
	for i := 0; i < n && ctx.Err() == nil; i++ {
		is := func(got E, list []coordinates) bool { return f.Equal(got, f.FromCoordinates(reorder(list[i]))) }
		inverse, inverseErr := f.Inv(a[i])
		root, rootErr := field.Sqrt(f, a[i])
		for what, ok := range map[string]bool{
			"Add": is(f.Add(a[i], b[i]), want.sum), "Sub": is(f.Sub(a[i], b[i]), want.difference),
			"Mul": is(f.Mul(a[i], b[i]), want.product), "MulVec": is(products[i], want.product),
			"Inv":       want.legendre[i] == 0 && errors.Is(inverseErr, ring.ErrNoInverse) || is(inverse, want.inverse),
			"BatchInv":  is(batch[i], want.inverse),
			"Pow":       is(ring.Pow(f, a[i], extensionExponent), want.power),
			"Frobenius": is(field.Frobenius(f, a[i], 1), want.frobenius),
			"Legendre":  field.Legendre(f, a[i]) == want.legendre[i],
			"Sqrt":      want.legendre[i] < 0 && errors.Is(rootErr, ring.ErrNoSolution) || rootErr == nil && is(f.Mul(root, root), want.x),
		} {
			if !ok {
				return fmt.Errorf("%s on %T differs at %v", what, root, want.x[i])
			}
		}
	}
	return ringtest.TestRing(f)
}
