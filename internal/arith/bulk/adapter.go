package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// An Adapter calls the methods of a public ring. Its loops are typed, so they pay for one call an element.
type Adapter interface {
	Arithmetic
	Adder
	Multiplier
	Dotter
	Chainer
}

// NewAdapter takes a ring, and the layout of its elements.
func NewAdapter[E any](s Scalar[E], layout *opaque.Layout) Adapter {
	return &adapter[E]{s: s, layout: layout}
}

type adapter[E any] struct {
	s      Scalar[E]
	layout *opaque.Layout
}

func (d *adapter[E]) Modulus() *big.Int { return d.s.Modulus() }

func (d *adapter[E]) FromInt64(x int64) Elem { return opaque.Wrap(d.layout, Elem{}, d.s.FromInt64(x)) }

func (d *adapter[E]) FromUint64To(room Elem, x uint64) Elem {
	return opaque.Wrap(d.layout, room, d.s.FromUint64(x))
}

func (d *adapter[E]) FromBig(x *big.Int) Elem { return opaque.Wrap(d.layout, Elem{}, d.s.FromBig(x)) }

func (d *adapter[E]) ToBig(a Elem) *big.Int { return d.s.ToBig(Unwrap[E](a)) }

func (d *adapter[E]) Equal(a, b Elem) bool { return d.s.Equal(Unwrap[E](a), Unwrap[E](b)) }

func (d *adapter[E]) AddTo(room, a, b Elem) Elem {
	return opaque.Wrap(d.layout, room, d.s.Add(Unwrap[E](a), Unwrap[E](b)))
}

func (d *adapter[E]) SubTo(room, a, b Elem) Elem {
	return opaque.Wrap(d.layout, room, d.s.Sub(Unwrap[E](a), Unwrap[E](b)))
}

func (d *adapter[E]) MulTo(room, a, b Elem) Elem {
	return opaque.Wrap(d.layout, room, d.s.Mul(Unwrap[E](a), Unwrap[E](b)))
}

func (d *adapter[E]) NegTo(room, a Elem) Elem {
	return opaque.Wrap(d.layout, room, d.s.Neg(Unwrap[E](a)))
}

func (d *adapter[E]) InvTo(room, a Elem) (Elem, error) {
	x, err := d.s.Inv(Unwrap[E](a))
	if err != nil {
		room = Elem{}
	}
	return opaque.Wrap(d.layout, room, x), err
}

func (d *adapter[E]) AddVec(dst, a, b Start, n int) { zip(dst, a, b, n, d.s, add) }

func (d *adapter[E]) SubVec(dst, a, b Start, n int) { zip(dst, a, b, n, d.s, sub) }

func (d *adapter[E]) MulVec(dst, a, b Start, n int) { zip(dst, a, b, n, d.s, mul) }

// An operation is one of those that a ring has on two elements.
type operation int

const (
	add operation = iota
	sub
	mul
)

// zip sets dst[i] to an operation on a[i] and b[i].
func zip[E any](dst, a, b Start, n int, s Scalar[E], op operation) {
	z, x, y := opaque.SliceAt[E](dst, n), opaque.SliceAt[E](a, n), opaque.SliceAt[E](b, n)
	for i := range z {
		switch op {
		case add:
			z[i] = s.Add(x[i], y[i])
		case sub:
			z[i] = s.Sub(x[i], y[i])
		case mul:
			z[i] = s.Mul(x[i], y[i])
		}
	}
}

func (d *adapter[E]) OffsetVec(dst, a Start, n int, c Elem) {
	z, x, constant := opaque.SliceAt[E](dst, n), opaque.SliceAt[E](a, n), Unwrap[E](c)
	for i := range z {
		z[i] = d.s.Add(x[i], constant)
	}
}

func (d *adapter[E]) ScaleVec(dst, a Start, n int, c Elem) {
	z, x, constant := opaque.SliceAt[E](dst, n), opaque.SliceAt[E](a, n), Unwrap[E](c)
	for i := range z {
		z[i] = d.s.Mul(x[i], constant)
	}
}

func (d *adapter[E]) DotTo(room Elem, a, b Start, n int) Elem {
	sum, y := d.s.FromUint64(0), opaque.SliceAt[E](b, n)
	for i, x := range opaque.SliceAt[E](a, n) {
		sum = d.s.Add(sum, d.s.Mul(x, y[i]))
	}
	return opaque.Wrap(d.layout, room, sum)
}

func (d *adapter[E]) Chain(product Elem, a Vec, backward bool) Elem {
	x, elements := Unwrap[E](product), Slice[E](a)
	for i, step := chainOrder(len(elements), backward); uint(i) < uint(len(elements)); i += step {
		x = d.s.Mul(x, elements[i])
		elements[i] = x
	}
	return opaque.Wrap(d.layout, product, x)
}
