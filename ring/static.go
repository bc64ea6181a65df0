package ring

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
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
	bulk.AttachLazily(&r.hook, r, &inner.lazy)
	return r
}

func (r *staticRing[E, T]) Modulus() *big.Int     { return r.inner.Modulus() }
func (r *staticRing[E, T]) FromInt64(x int64) E   { return opaque.As[E](r.inner.FromInt64(x)) }
func (r *staticRing[E, T]) FromUint64(x uint64) E { return opaque.As[E](r.inner.FromUint64(x)) }
func (r *staticRing[E, T]) FromBig(x *big.Int) E  { return opaque.As[E](r.inner.FromBig(x)) }
func (r *staticRing[E, T]) ToBig(a E) *big.Int    { return r.inner.ToBig(opaque.As[T](a)) }
func (r *staticRing[E, T]) Equal(a, b E) bool     { return opaque.As[T](a) == opaque.As[T](b) }
func (r *staticRing[E, T]) Add(a, b E) E {
	return opaque.As[E](r.inner.Add(opaque.As[T](a), opaque.As[T](b)))
}
func (r *staticRing[E, T]) Sub(a, b E) E {
	return opaque.As[E](r.inner.Sub(opaque.As[T](a), opaque.As[T](b)))
}
func (r *staticRing[E, T]) Neg(a E) E { return opaque.As[E](r.inner.Neg(opaque.As[T](a))) }
func (r *staticRing[E, T]) Mul(a, b E) E {
	return opaque.As[E](T(r.inner.m.Mul(uint64(opaque.As[T](a)), uint64(opaque.As[T](b)))))
}
func (r *staticRing[E, T]) info() *modulusInfo { return r.inner.info() }

func (r *staticRing[E, T]) Inv(a E) (E, error) {
	x, err := r.inner.Inv(opaque.As[T](a))
	return opaque.As[E](x), err
}

func (r *staticRing[E, T]) invBy(s Strategy, a E) (E, error) {
	x, err := r.inner.invBy(s, opaque.As[T](a))
	return opaque.As[E](x), err
}
