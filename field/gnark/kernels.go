package gnark

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// kernels hand slices to gnark-crypto's vector methods. Their own loops borrow
// operands once, and not for each element.
type kernels[V ~[]E, E comparable, PE Element[E], PV Vector[V, E]] struct {
	r         *adapter[E, PE]
	scalar    bool      // multiply one element at a time
	butterfly float64   // the work of zmod's own butterfly, if it has one for the field
	frames    sync.Pool // of *frame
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

func (k *kernels[V, E, PE, PV]) AddVec(dst, a, b bulk.Start, n int) {
	k.with(opaque.SliceAt[E](dst, n), func(v PV, _ *E) { v.Add(opaque.SliceAt[E](a, n), opaque.SliceAt[E](b, n)) })
}

func (k *kernels[V, E, PE, PV]) SubVec(dst, a, b bulk.Start, n int) {
	k.with(opaque.SliceAt[E](dst, n), func(v PV, _ *E) { v.Sub(opaque.SliceAt[E](a, n), opaque.SliceAt[E](b, n)) })
}

func (k *kernels[V, E, PE, PV]) MulVec(dst, a, b bulk.Start, n int) {
	z, x, y := opaque.SliceAt[E](dst, n), opaque.SliceAt[E](a, n), opaque.SliceAt[E](b, n)
	if k.scalar {
		for i := range z {
			PE(&z[i]).Mul(&x[i], &y[i])
		}
		return
	}
	k.with(z, func(v PV, _ *E) { v.Mul(x, y) })
}

func (k *kernels[V, E, PE, PV]) ScaleVec(dst, a bulk.Start, n int, c bulk.Elem) {
	if k.scalar {
		k.each(dst, a, n, c, PE.Mul)
		return
	}
	k.with(opaque.SliceAt[E](dst, n), func(v PV, scalar *E) {
		*scalar = bulk.Unwrap[E](c)
		v.ScalarMul(opaque.SliceAt[E](a, n), scalar)
	})
}

func (k *kernels[V, E, PE, PV]) OffsetVec(dst, a bulk.Start, n int, c bulk.Elem) {
	k.each(dst, a, n, c, PE.Add)
}

// each sets dst[i] to op of a[i] and c.
func (k *kernels[V, E, PE, PV]) each(dst, a bulk.Start, n int, c bulk.Elem, op func(z PE, a, b *E) *E) {
	z, x, o := opaque.SliceAt[E](dst, n), opaque.SliceAt[E](a, n), k.r.borrow()
	o.b = bulk.Unwrap[E](c)
	for i := range z {
		op(&z[i], &x[i], &o.b)
	}
	k.r.spare.Put(o)
}

func (k *kernels[V, E, PE, PV]) RunTap(q, a bulk.Start, n int, t bulk.Tap) {
	results, terms, o := opaque.SliceAt[E](q, n+t.Gap), opaque.SliceAt[E](a, n), k.r.borrow()
	o.b = bulk.Unwrap[E](t.Factor)
	for i := n - 1; i >= 0; i-- {
		earlier := &results[i+t.Gap]
		if t.Sign != 1 {
			earlier = PE(&o.a).Mul(earlier, &o.b)
		}
		PE(&results[i]).Add(&terms[i], earlier)
	}
	k.r.spare.Put(o)
}

func (k *kernels[V, E, PE, PV]) PowTo(room, a bulk.Elem, e uint64) bulk.Elem {
	if e == 0 {
		return k.r.table.FromUint64To(room, 1)
	}
	o := k.r.borrow()
	o.a = bulk.Unwrap[E](a)
	o.b = o.a
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		PE(&o.a).Mul(&o.a, &o.a)
		if e>>bit&1 == 1 {
			PE(&o.a).Mul(&o.a, &o.b)
		}
	}
	return opaque.Wrap(k.r.table.Layout, room, k.r.result(o))
}

// fourLimbs is the size in bytes of an element of 193 to 256 bits.
const fourLimbs = 32

func (k *kernels[V, E, PE, PV]) DotTo(room bulk.Elem, a, b bulk.Start, n int) bulk.Elem {
	return opaque.Wrap(k.r.table.Layout, room, k.dot(opaque.SliceAt[E](a, n), opaque.SliceAt[E](b, n)))
}

// dot keeps the last element of four limbs from InnerProduct. In gnark-crypto v0.18.0 to v0.19.2, the AVX-512
// kernel for that size reads 4 bytes past the end of its receiver, which ends the process if no memory is there.
func (k *kernels[V, E, PE, PV]) dot(a, b []E) E {
	if opaque.SizeOf[E]() != fourLimbs {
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

// Costs knows that gnark-crypto's vector products are for one limb, or for four with IFMA.
func (k *kernels[V, E, PE, PV]) Costs() cost.Ring {
	size := opaque.SizeOf[E]()
	vectorised := size <= 8 || size == 32 && isa.Use.IFMA && !k.scalar
	c := cost.Gnark(k.r.p.BitLen(), size, vectorised)
	c.FusedButterfly = k.butterfly
	return c
}
