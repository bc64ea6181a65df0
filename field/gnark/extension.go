package gnark

import (
	"context"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/extension/packed"
)

// ExtensionElement is the methods of gnark-crypto's E2 or E4 that the field uses.
type ExtensionElement[X any] interface {
	*X
	SetOne() *X
	Add(a, b *X) *X
	Sub(a, b *X) *X
	Mul(a, b *X) *X
	Inverse(a *X) *X
}

// NewExtension returns the field of one of gnark-crypto's extension types, such as E2 or E4, over the field from [New] that
// its coordinates lie in. Give that type, and the others are inferred:
//
//	f := gnark.NewExtension[extensions.E4](gnark.New[koalabear.Vector]())
//
// Slices go in and come out with no copy, and arithmetic allocates nothing. The coordinates are in the order of the struct's
// fields. Slices of KoalaBear's and BabyBear's E4 run on zmod's own vector kernels. It panics if the base is another field.
func NewExtension[X comparable, PX ExtensionElement[X], E any](base field.Field[E]) field.Extension[X] {
	r := &extension[X, PX]{}
	var one X
	PX(&one).SetOne()
	design := packed.Design{Base: bulk.Of(base), Multiplier: r}
	layout := opaque.For[X]()
	if !packed.AreCoordinates(design.Base, opaque.View(&layout, []X{one, r.Neg(one)}), layout.Size()) {
		panic("gnark: the coordinates of the extension do not lie in the base field")
	}
	design.Recognise(&layout)
	r.Init(r, design)
	f, err := field.FromExtension(context.Background(), r)
	if err != nil {
		panic("gnark: the type is no field of gnark-crypto: " + err.Error())
	}
	return f
}

// extension relies on gnark-crypto's elements being canonical, with the zero value 0.
type extension[X comparable, PX ExtensionElement[X]] struct {
	packed.Conversions[X]
	spare sync.Pool // of *operands
}

// apply returns an operation on a and b, which it takes in pooled memory.
func (r *extension[X, PX]) apply(a, b X, operation func(z PX, a, b *X) *X) X {
	o, ok := r.spare.Get().(*operands[X])
	if !ok {
		o = new(operands[X])
	}
	o.a, o.b = a, b
	a = *operation(&o.a, &o.a, &o.b)
	r.spare.Put(o)
	return a
}

func (r *extension[X, PX]) Equal(a, b X) bool { return a == b }

func (r *extension[X, PX]) Add(a, b X) X { return r.apply(a, b, PX.Add) }

func (r *extension[X, PX]) Sub(a, b X) X { return r.apply(a, b, PX.Sub) }

func (r *extension[X, PX]) Mul(a, b X) X { return r.apply(a, b, PX.Mul) }

func (r *extension[X, PX]) Neg(a X) (zero X) { return r.Sub(zero, a) }

func (r *extension[X, PX]) Inv(a X) (zero X, err error) {
	if a == zero {
		return zero, narrow.NoInverse(new(big.Int), r.Modulus())
	}
	return r.apply(zero, a, func(z PX, _, a *X) *X { return z.Inverse(a) }), nil
}

func (r *extension[X, PX]) MulVec(dst, a, b bulk.Start, n int) {
	z, x, y := opaque.SliceAt[X](dst, n), opaque.SliceAt[X](a, n), opaque.SliceAt[X](b, n)
	for i := range z {
		PX(&z[i]).Mul(&x[i], &y[i])
	}
}

func (r *extension[X, PX]) ScaleVec(dst, a bulk.Start, n int, c bulk.Elem) {
	z, x := opaque.SliceAt[X](dst, n), opaque.SliceAt[X](a, n)
	for i := range z {
		PX(&z[i]).Mul(&x[i], opaque.Pointer[X](c))
	}
}
