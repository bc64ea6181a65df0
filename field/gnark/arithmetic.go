package gnark

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// inPlace is the arithmetic of elements of several limbs. Those lie on the heap already, so gnark-crypto's methods
// can take pointers to them.
type inPlace[E any, PE Element[E]] struct {
	bulk.Arithmetic
	layout *opaque.Layout
}

func (d *inPlace[E, PE]) AddTo(room, a, b bulk.Elem) bulk.Elem {
	z := d.layout.Room(room)
	PE(opaque.Pointer[E](z)).Add(opaque.Pointer[E](a), opaque.Pointer[E](b))
	return z
}

func (d *inPlace[E, PE]) SubTo(room, a, b bulk.Elem) bulk.Elem {
	z := d.layout.Room(room)
	PE(opaque.Pointer[E](z)).Sub(opaque.Pointer[E](a), opaque.Pointer[E](b))
	return z
}

func (d *inPlace[E, PE]) MulTo(room, a, b bulk.Elem) bulk.Elem {
	z := d.layout.Room(room)
	PE(opaque.Pointer[E](z)).Mul(opaque.Pointer[E](a), opaque.Pointer[E](b))
	return z
}
