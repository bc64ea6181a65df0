// Package bulk is the ring on which every algorithm stands: a table of operations on opaque elements and slices.
//
// Nothing in it depends on the Go type of the elements, so an algorithm on a [Ring] is compiled once. A call through
// the table is never inlined, so algorithms work a slice at a time. Each of zmod's rings brings the [Kernels] that it
// has, and loops over its [Arithmetic] stand in for the others.
package bulk

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// An Elem is an element of a Ring.
type Elem = opaque.Elem

// A Vec is a slice of elements.
type Vec = opaque.Vec

// A Start is the address of a slice's first element.
type Start = opaque.Start

// Copy is the built-in copy.
func Copy(dst, src Vec) int { return opaque.Copy(dst, src) }

// Arithmetic is a ring's operations on single elements.
//
// A method whose name ends in To takes a room for its result. The room may be an operand. If it is the zero Elem,
// the result gets new memory where it needs any. A method that fails leaves the room as it was.
type Arithmetic interface {
	Modulus() *big.Int
	FromInt64(x int64) Elem
	FromUint64To(room Elem, x uint64) Elem
	FromBig(x *big.Int) Elem
	ToBig(a Elem) *big.Int
	Equal(a, b Elem) bool
	AddTo(room, a, b Elem) Elem
	SubTo(room, a, b Elem) Elem
	NegTo(room, a Elem) Elem
	MulTo(room, a, b Elem) Elem
	InvTo(room, a Elem) (Elem, error)
}

// A Ring is the arithmetic of a ring, with its kernels. It must not be copied.
type Ring struct {
	Arithmetic
	*opaque.Layout
	kernels   Kernels
	Zero, One Elem
	// Foreign marks a ring from outside zmod, which may not be safe for concurrent use, and may not be Z/m.
	Foreign bool
	// MayBeUnreduced marks a ring that is not plain, but whose elements are machine integers or *big.Int all the same.
	MayBeUnreduced bool

	scratch sync.Pool // of *Scratch
	// Convolvers is where package convolve keeps what it has prepared for the ring.
	Convolvers sync.Pool
}

// Init makes r the ring with that arithmetic, on elements of that layout.
func (r *Ring) Init(a Arithmetic, layout *opaque.Layout, k Kernels) {
	r.Arithmetic, r.Layout, r.kernels = a, layout, k
	r.kernels.complete(loops{r})
	r.Zero, r.One = r.FromUint64(0), r.FromUint64(1)
}

// A NoInverse returns the error for a residue that is no unit modulo m. It takes over its arguments. The type of that
// error is public, so the ring's maker supplies the function.
type NoInverse func(residue, m *big.Int) error

// FromUint64 reduces x into the ring.
func (r *Ring) FromUint64(x uint64) Elem { return r.FromUint64To(Elem{}, x) }

// Add returns a + b.
func (r *Ring) Add(a, b Elem) Elem { return r.AddTo(Elem{}, a, b) }

// Sub returns a - b.
func (r *Ring) Sub(a, b Elem) Elem { return r.SubTo(Elem{}, a, b) }

// Neg returns -a.
func (r *Ring) Neg(a Elem) Elem { return r.NegTo(Elem{}, a) }

// Mul returns ab.
func (r *Ring) Mul(a, b Elem) Elem { return r.MulTo(Elem{}, a, b) }

// Inv returns 1/a, or the ring's error for a non-unit.
func (r *Ring) Inv(a Elem) (Elem, error) { return r.InvTo(Elem{}, a) }

// IsZero reports whether a is 0.
func (r *Ring) IsZero(a Elem) bool { return r.Equal(a, r.Zero) }

// Copy returns an element equal to a that shares no memory with it, even if it is a *big.Int.
func (r *Ring) Copy(a Elem) Elem { return r.Add(a, r.Zero) }

// The methods below write their result to dst[i], and so allocate nothing for it.

// FromUint64At sets dst[i] = x.
func (r *Ring) FromUint64At(dst Vec, i int, x uint64) { dst.Set(i, r.FromUint64To(dst.RoomAt(i), x)) }

// AddAt sets dst[i] = a + b.
func (r *Ring) AddAt(dst Vec, i int, a, b Elem) {
	if m := r.kernels.Plain; m != nil {
		dst.SetBits(i, word.Add(a.Bits(), b.Bits(), m.M))
		return
	}
	dst.Set(i, r.AddTo(dst.RoomAt(i), a, b))
}

// SubAt sets dst[i] = a - b.
func (r *Ring) SubAt(dst Vec, i int, a, b Elem) {
	if m := r.kernels.Plain; m != nil {
		dst.SetBits(i, word.Sub(a.Bits(), b.Bits(), m.M))
		return
	}
	dst.Set(i, r.SubTo(dst.RoomAt(i), a, b))
}

// NegAt sets dst[i] = -a.
func (r *Ring) NegAt(dst Vec, i int, a Elem) { r.SubAt(dst, i, r.Zero, a) }

// MulAt sets dst[i] = ab.
func (r *Ring) MulAt(dst Vec, i int, a, b Elem) {
	if m := r.kernels.Plain; m != nil {
		dst.SetBits(i, m.Mul(a.Bits(), b.Bits()))
		return
	}
	dst.Set(i, r.MulTo(dst.RoomAt(i), a, b))
}

// DotAt sets dst[i] to the dot product of a and b.
func (r *Ring) DotAt(dst Vec, i int, a, b Vec) { dst.Set(i, r.DotTo(dst.RoomAt(i), a, b)) }
