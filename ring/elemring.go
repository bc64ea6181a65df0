package ring

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// ElemRing returns the ring of [Elem] values, in O(1).
func ElemRing[M Modulus]() Ring[Elem[M]] {
	inner, _ := New(modulus[M]())
	r := &elemRing[M]{inner: inner}
	k := elemKernels[M]{&inner.k}
	bulk.Attach(&r.hook, r, bulk.Kernels[Elem[M]]{
		Adder: k, Multiplier: k, ScaledMultiplier: k, Dotter: k, Powerer: k, Scanner: k, Transposer: k, Hasher: k, Estimator: k,
	})
	return r
}

type elemRing[M Modulus] struct {
	hook[Elem[M]]
	inner *Word[uint64]
}

func (r *elemRing[M]) Modulus() *big.Int           { return r.inner.Modulus() }
func (r *elemRing[M]) FromInt64(x int64) Elem[M]   { return NewElem[M](x) }
func (r *elemRing[M]) FromUint64(x uint64) Elem[M] { return NewElem[M](x) }
func (r *elemRing[M]) FromBig(x *big.Int) Elem[M]  { return Elem[M]{v: r.inner.FromBig(x)} }
func (r *elemRing[M]) ToBig(a Elem[M]) *big.Int    { return r.inner.ToBig(a.v) }
func (r *elemRing[M]) Equal(a, b Elem[M]) bool     { return a.v == b.v }
func (r *elemRing[M]) Add(a, b Elem[M]) Elem[M]    { return a.Add(b) }
func (r *elemRing[M]) Sub(a, b Elem[M]) Elem[M]    { return a.Sub(b) }
func (r *elemRing[M]) Neg(a Elem[M]) Elem[M]       { return a.Neg() }
func (r *elemRing[M]) Mul(a, b Elem[M]) Elem[M]    { return Elem[M]{v: r.inner.Mul(a.v, b.v)} }
func (r *elemRing[M]) info() *modulusInfo          { return r.inner.info() }

func (r *elemRing[M]) Inv(a Elem[M]) (Elem[M], error) {
	x, err := r.inner.Inv(a.v)
	return Elem[M]{v: x}, err
}

func (r *elemRing[M]) invBy(s Strategy, a Elem[M]) (Elem[M], error) {
	x, err := r.inner.invBy(s, a.v)
	return Elem[M]{v: x}, err
}

// elemKernels hands slices to the word kernels: in memory an Elem is one uint64.
type elemKernels[M Modulus] struct{ k *bulk.Words[uint64] }

func words[M Modulus](a []Elem[M]) []uint64 { return bulk.Cast[uint64](a) }

func (k elemKernels[M]) AddVec(dst, a, b []Elem[M]) { k.k.AddVec(words(dst), words(a), words(b)) }
func (k elemKernels[M]) SubVec(dst, a, b []Elem[M]) { k.k.SubVec(words(dst), words(a), words(b)) }
func (k elemKernels[M]) MulVec(dst, a, b []Elem[M]) { k.k.MulVec(words(dst), words(a), words(b)) }
func (k elemKernels[M]) MulScaled(dst, a, b []Elem[M]) {
	k.k.MulScaled(words(dst), words(a), words(b))
}
func (k elemKernels[M]) OffsetVec(dst, a []Elem[M], c Elem[M]) {
	k.k.OffsetVec(words(dst), words(a), c.v)
}
func (k elemKernels[M]) ScaleVec(dst, a []Elem[M], c Elem[M]) {
	k.k.ScaleVec(words(dst), words(a), c.v)
}
func (k elemKernels[M]) Dot(a, b []Elem[M]) Elem[M]     { return Elem[M]{v: k.k.Dot(words(a), words(b))} }
func (k elemKernels[M]) IndexIrregular(a []Elem[M]) int { return k.k.IndexIrregular(words(a)) }
func (k elemKernels[M]) Transpose(dst, src []Elem[M], rows int) {
	k.k.Transpose(words(dst), words(src), rows)
}
func (k elemKernels[M]) Radix() Elem[M]                  { return Elem[M]{v: k.k.Radix()} }
func (k elemKernels[M]) Pow(a Elem[M], e uint64) Elem[M] { return Elem[M]{v: k.k.Pow(a.v, e)} }
func (k elemKernels[M]) Key(a Elem[M]) uint64            { return a.v }
func (k elemKernels[M]) Keys(dst []uint64, a []Elem[M])  { copy(dst, words(a)) }
func (k elemKernels[M]) Costs() cost.Ring                { return k.k.Costs() }
