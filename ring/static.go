package ring

import (
	"math/big"
	"unsafe"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A staticRing is the ring of an element type E that fixes its modulus: an [Elem] or a
// [Const]. In memory such an element is its residue, as a T, so a Word does all the work.
type staticRing[E any, T uint32 | uint64] struct {
	hook[E]
	inner *Word[T]
}

// newStaticRing needs m ≥ 1.
func newStaticRing[E any, T uint32 | uint64](m T) Ring[E] {
	inner, _ := New(m)
	r := &staticRing[E, T]{inner: inner}
	k := staticKernels[E, T]{&inner.k}
	bulk.Attach(&r.hook, r, bulk.Kernels[E]{
		Adder: k, Multiplier: k, ScaledMultiplier: k, Dotter: k, Powerer: k, Scanner: k, Transposer: k, Hasher: k, Estimator: k,
		Faller: k, Plain: &inner.k.Modulus.Modulus, Flat: true,
	})
	return r
}

// as views a value as another type with the same layout.
func as[To, From any](x From) To { return *(*To)(unsafe.Pointer(&x)) }

func (r *staticRing[E, T]) Modulus() *big.Int     { return r.inner.Modulus() }
func (r *staticRing[E, T]) FromInt64(x int64) E   { return as[E](r.inner.FromInt64(x)) }
func (r *staticRing[E, T]) FromUint64(x uint64) E { return as[E](r.inner.FromUint64(x)) }
func (r *staticRing[E, T]) FromBig(x *big.Int) E  { return as[E](r.inner.FromBig(x)) }
func (r *staticRing[E, T]) ToBig(a E) *big.Int    { return r.inner.ToBig(as[T](a)) }
func (r *staticRing[E, T]) Equal(a, b E) bool     { return as[T](a) == as[T](b) }
func (r *staticRing[E, T]) Add(a, b E) E          { return as[E](r.inner.Add(as[T](a), as[T](b))) }
func (r *staticRing[E, T]) Sub(a, b E) E          { return as[E](r.inner.Sub(as[T](a), as[T](b))) }
func (r *staticRing[E, T]) Neg(a E) E             { return as[E](r.inner.Neg(as[T](a))) }
func (r *staticRing[E, T]) Mul(a, b E) E {
	return as[E](T(r.inner.k.Mul(uint64(as[T](a)), uint64(as[T](b)))))
}
func (r *staticRing[E, T]) info() *modulusInfo { return r.inner.info() }

func (r *staticRing[E, T]) Inv(a E) (E, error) {
	x, err := r.inner.Inv(as[T](a))
	return as[E](x), err
}

func (r *staticRing[E, T]) invBy(s Strategy, a E) (E, error) {
	x, err := r.inner.invBy(s, as[T](a))
	return as[E](x), err
}

// staticKernels hands slices to the word kernels.
type staticKernels[E any, T uint32 | uint64] struct{ k *bulk.Words[T] }

func (staticKernels[E, T]) words(a []E) []T { return bulk.Cast[T](a) }

func (k staticKernels[E, T]) AddVec(dst, a, b []E) { k.k.AddVec(k.words(dst), k.words(a), k.words(b)) }
func (k staticKernels[E, T]) SubVec(dst, a, b []E) { k.k.SubVec(k.words(dst), k.words(a), k.words(b)) }
func (k staticKernels[E, T]) MulVec(dst, a, b []E) { k.k.MulVec(k.words(dst), k.words(a), k.words(b)) }
func (k staticKernels[E, T]) MulScaled(dst, a, b []E) {
	k.k.MulScaled(k.words(dst), k.words(a), k.words(b))
}
func (k staticKernels[E, T]) OffsetVec(dst, a []E, c E) {
	k.k.OffsetVec(k.words(dst), k.words(a), as[T](c))
}
func (k staticKernels[E, T]) ScaleVec(dst, a []E, c E) {
	k.k.ScaleVec(k.words(dst), k.words(a), as[T](c))
}
func (k staticKernels[E, T]) FallVec(dst []E, n []uint32, stride int) {
	k.k.FallVec(k.words(dst), n, stride)
}
func (k staticKernels[E, T]) Transpose(dst, src []E, rows int) {
	k.k.Transpose(k.words(dst), k.words(src), rows)
}
func (k staticKernels[E, T]) Dot(a, b []E) E           { return as[E](k.k.Dot(k.words(a), k.words(b))) }
func (k staticKernels[E, T]) IndexIrregular(a []E) int { return k.k.IndexIrregular(k.words(a)) }
func (k staticKernels[E, T]) Radix() E                 { return as[E](k.k.Radix()) }
func (k staticKernels[E, T]) Pow(a E, e uint64) E      { return as[E](k.k.Pow(as[T](a), e)) }
func (k staticKernels[E, T]) Key(a E) uint64           { return uint64(as[T](a)) }
func (k staticKernels[E, T]) Keys(dst []uint64, a []E) { k.k.Keys(dst, k.words(a)) }
func (k staticKernels[E, T]) Costs() cost.Ring         { return k.k.Costs() }
