package gnark

import (
	"math/big"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// kernels hand slices to gnark-crypto's vector methods. Their own loops borrow
// operands once, and not for each element.
type kernels[V ~[]E, E comparable, PE Element[E], PV Vector[V, E]] struct {
	r      *adapter[E, PE]
	scalar bool      // multiply one element at a time
	frames sync.Pool // of *frame
}

// overshoots reports whether gnark-crypto's IFMA products are wrong for p. They
// estimate a quotient with μ = ⌊2⁵⁸/⌊p/2²⁰⁸⌋⌋, and take it never to be too large. It
// can be if μp > 2²⁶⁶, as in both fields of the Stark curve, where v0.22.0's
// Vector.Mul is off by one for products such as 1/2.
func overshoots(p *big.Int) bool {
	if p.BitLen() <= 208 || p.BitLen() > 256 {
		return false
	}
	mu := new(big.Int).SetUint64(1 << 58 / new(big.Int).Rsh(p, 208).Uint64())
	return mu.Mul(mu, p).BitLen() > 266
}

// A frame holds the arguments that those methods take by pointer. They are free
// to start goroutines, so it lives on the heap.
type frame[V ~[]E, E any] struct {
	receiver V
	scalar   E
}

func (k *kernels[V, E, PE, PV]) with(receiver []E, call func(PV, *E)) {
	f, ok := k.frames.Get().(*frame[V, E])
	if !ok {
		f = new(frame[V, E])
	}
	f.receiver = receiver
	call(&f.receiver, &f.scalar)
	f.receiver = nil
	k.frames.Put(f)
}

func (k *kernels[V, E, PE, PV]) AddVec(dst, a, b []E) { k.with(dst, func(v PV, _ *E) { v.Add(a, b) }) }

func (k *kernels[V, E, PE, PV]) SubVec(dst, a, b []E) { k.with(dst, func(v PV, _ *E) { v.Sub(a, b) }) }

func (k *kernels[V, E, PE, PV]) MulVec(dst, a, b []E) {
	if k.scalar {
		for i := range dst {
			PE(&dst[i]).Mul(&a[i], &b[i])
		}
		return
	}
	k.with(dst, func(v PV, _ *E) { v.Mul(a, b) })
}

func (k *kernels[V, E, PE, PV]) ScaleVec(dst, a []E, c E) {
	if k.scalar {
		k.each(dst, a, c, PE.Mul)
		return
	}
	k.with(dst, func(v PV, scalar *E) {
		*scalar = c
		v.ScalarMul(a, scalar)
	})
}

func (k *kernels[V, E, PE, PV]) OffsetVec(dst, a []E, c E) { k.each(dst, a, c, PE.Add) }

// each sets dst[i] to op of a[i] and c.
func (k *kernels[V, E, PE, PV]) each(dst, a []E, c E, op func(z PE, a, b *E) *E) {
	o := k.r.borrow()
	o.b = c
	for i := range dst {
		op(&dst[i], &a[i], &o.b)
	}
	k.r.spare.Put(o)
}

func (k *kernels[V, E, PE, PV]) Pow(a E, e uint64) E {
	if e == 0 {
		return k.r.FromUint64(1)
	}
	o := k.r.borrow()
	o.a, o.b = a, a
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		PE(&o.a).Mul(&o.a, &o.a)
		if e>>bit&1 == 1 {
			PE(&o.a).Mul(&o.a, &o.b)
		}
	}
	return k.r.result(o)
}

// fourLimbs is the size in bytes of an element of 193 to 256 bits.
const fourLimbs = 32

// Dot keeps the last element of four limbs from InnerProduct. In gnark-crypto v0.18.0 to v0.19.2, the AVX-512
// kernel for that size reads 4 bytes past the end of its receiver, which ends the process if no memory is there.
func (k *kernels[V, E, PE, PV]) Dot(a, b []E) E {
	if unsafe.Sizeof(a[0]) != fourLimbs {
		return k.innerProduct(a, b)
	}
	last := len(a) - 1
	o := k.r.borrow()
	PE(&o.a).Mul(&a[last], &b[last])
	if last > 0 {
		o.b = k.innerProduct(a[:last], b[:last])
		PE(&o.a).Add(&o.a, &o.b)
	}
	return k.r.result(o)
}

func (k *kernels[V, E, PE, PV]) innerProduct(a, b []E) (sum E) {
	k.with(a, func(v PV, _ *E) { sum = v.InnerProduct(b) })
	return sum
}

func (k *kernels[V, E, PE, PV]) IndexIrregular(a []E) int {
	var zero E
	for i := range a {
		if halves(&a[i])[0] == 0 && a[i] == zero {
			return i
		}
	}
	return -1
}

// halves views an element, an array of uint32 or of uint64, as the former.
func halves[E any](a *E) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(a)), unsafe.Sizeof(*a)/4)
}

func (k *kernels[V, E, PE, PV]) Key(a E) uint64 { return bulk.Hash(halves(&a)) }

func (k *kernels[V, E, PE, PV]) Keys(dst []uint64, a []E) {
	for i := range a {
		dst[i] = bulk.Hash(halves(&a[i]))
	}
}

// Costs knows that gnark-crypto's vector products are for one limb, or for four with IFMA.
func (k *kernels[V, E, PE, PV]) Costs() cost.Ring {
	size := int(unsafe.Sizeof(*new(E)))
	vectorised := size <= 8 || size == 32 && isa.Use.IFMA && !k.scalar
	return cost.Gnark(k.r.p.BitLen(), size, vectorised)
}
