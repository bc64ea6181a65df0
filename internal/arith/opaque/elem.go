package opaque

import "unsafe"

// An Elem is one element. If its layout is inline, it holds the element's bits. Otherwise it points to the element.
//
// An Elem is a value, which nothing changes, with two exceptions. A room changes when a result is written to it.
// And what [Vec.Peek] returns changes with its slice. The zero Elem is no element, and no room.
type Elem struct {
	bits uint64
	box  unsafe.Pointer
}

// FromBits returns the Elem of an inline layout that has those bits.
func FromBits(bits uint64) Elem { return Elem{bits: bits} }

// Bits returns the bits of an Elem of an inline layout, with zeros above them.
func (x Elem) Bits() uint64 { return x.bits }

// FirstLimb returns where an array of limbs starts. For the zero Elem it is nil.
func (x Elem) FirstLimb() *uint64 { return (*uint64)(x.box) }

// Pointer returns the address of an element whose layout is not inline.
func Pointer[E any](x Elem) *E { return (*E)(x.box) }

// Limbs returns the limbs of an element of this layout, which is an array of them.
func (l *Layout) Limbs(x Elem) []uint64 { return unsafe.Slice(x.FirstLimb(), l.limbs) }

// Room returns room itself, or new memory for one element if room is the zero Elem. The layout is not inline.
func (l *Layout) Room(room Elem) Elem {
	if room.box == nil {
		room.box = l.mover.allocate(1)
	}
	return room
}

// Assign returns x in a room, which may be the zero Elem.
func (l *Layout) Assign(room, x Elem) Elem {
	if l.inline != 0 {
		return x
	}
	room = l.Room(room)
	l.mover.move(room.box, x.box, 1)
	return room
}

// Wrap returns x as an Elem, in a room, which may be the zero Elem.
func Wrap[E any](l *Layout, room Elem, x E) Elem {
	l.requireSize(int(unsafe.Sizeof(*new(E))))
	if l.inline != 0 {
		return Elem{bits: loadBits(unsafe.Pointer(&x), int(unsafe.Sizeof(*new(E))))}
	}
	room = l.Room(room)
	*(*E)(room.box) = x
	return room
}

// Unwrap undoes Wrap. The zero Elem gives the zero E.
func Unwrap[E any](x Elem) (value E) {
	if x.box != nil {
		return *(*E)(x.box)
	}
	if x.bits != 0 {
		storeBits(unsafe.Pointer(&value), int(unsafe.Sizeof(*new(E))), x.bits)
	}
	return value
}

func (l *Layout) requireSize(size int) {
	if size != l.size {
		panic("opaque: the type does not have the size of the layout")
	}
}

func loadBits(p unsafe.Pointer, size int) uint64 {
	switch size {
	case 4:
		return uint64(*(*uint32)(p))
	case 8:
		return *(*uint64)(p)
	case 2:
		return uint64(*(*uint16)(p))
	}
	return uint64(*(*uint8)(p))
}

func storeBits(p unsafe.Pointer, size int, bits uint64) {
	switch size {
	case 4:
		*(*uint32)(p) = uint32(bits)
	case 8:
		*(*uint64)(p) = bits
	case 2:
		*(*uint16)(p) = uint16(bits)
	case 1:
		*(*uint8)(p) = uint8(bits)
	}
}

// BitsAt returns the bits of a[i], with no check of i, in one load. An E must be a machine integer in memory.
func BitsAt[E any](a []E, i int) uint64 {
	return loadBits(unsafe.Add(unsafe.Pointer(unsafe.SliceData(a)), i*int(unsafe.Sizeof(*new(E)))), int(unsafe.Sizeof(*new(E))))
}

// WithBits returns the E that has those bits. An E must be a machine integer in memory.
func WithBits[E any](bits uint64) (value E) {
	storeBits(unsafe.Pointer(&value), int(unsafe.Sizeof(*new(E))), bits)
	return value
}

// As returns a value as another type that has the same memory.
func As[To, From any](x From) To { return *(*To)(unsafe.Pointer(&x)) }
