// Package opaque holds ring elements, and slices of them, without their Go type.
//
// Go compiles generic code again for each type of element. An algorithm on [Elem] and [Vec] is compiled once, and
// serves every type. All that it must know of the type is in a [Layout].
//
// The unsafe code for that is here. Every index is checked, as a slice's is. A conversion back to a Go type checks
// the size of that type, and the caller must name the type that the layout was made for, or one with the same memory.
package opaque

import (
	"sync"
	"unsafe"
)

// A Layout describes the memory of one type of element.
type Layout struct {
	size int // in bytes
	// inline is the size if an Elem holds the element's bits, and 0 if an Elem points to the element.
	inline int
	limbs  int // the length, if the element is an array of uint64
	piece  int // see PieceLength
	mover  mover
	rooms  *sync.Pool // of unsafe.Pointer; nil if rooms are not worth keeping
}

// MaxLimbs is the longest array for which Plain has a layout.
const MaxLimbs = 12

var (
	inlineLayouts = [...]Layout{1: inlineLayout[uint8](), 2: inlineLayout[uint16](), 4: inlineLayout[uint32](), 8: inlineLayout[uint64]()}
	limbLayouts   = [MaxLimbs + 1]Layout{
		2: limbLayout[[2]uint64](), 3: limbLayout[[3]uint64](), 4: limbLayout[[4]uint64](), 5: limbLayout[[5]uint64](),
		6: limbLayout[[6]uint64](), 7: limbLayout[[7]uint64](), 8: limbLayout[[8]uint64](), 9: limbLayout[[9]uint64](),
		10: limbLayout[[10]uint64](), 11: limbLayout[[11]uint64](), 12: limbLayout[[12]uint64](),
	}
)

const limbBytes = 8

func inlineLayout[E any]() Layout {
	l := For[E]()
	l.inline = l.size
	return l
}

func limbLayout[E any]() Layout {
	l := For[E]()
	l.limbs, l.rooms = l.size/limbBytes, new(sync.Pool)
	return l
}

// SizeOf returns the bytes of an E.
func SizeOf[E any]() int { return int(unsafe.Sizeof(*new(E))) }

// For returns a layout for any type, which may hold pointers.
func For[E any]() Layout {
	return Layout{size: SizeOf[E](), piece: pieceLength(SizeOf[E]()), mover: moverOf[E]{}}
}

// Plain returns the layout of a type of that size that holds no pointer. The size is that of a machine integer,
// or of 2 to MaxLimbs limbs. For any other size it returns nil.
func Plain(size int) *Layout {
	switch {
	case size == 1 || size == 2 || size == 4 || size == 8:
		return &inlineLayouts[size]
	case size > 0 && size%limbBytes == 0 && size/limbBytes <= MaxLimbs:
		return &limbLayouts[size/limbBytes]
	}
	return nil
}

// Size returns the bytes of an element.
func (l *Layout) Size() int { return l.size }

// IsInline reports whether an Elem holds the bits of its element, so that no result needs memory.
func (l *Layout) IsInline() bool { return l.inline != 0 }

// New returns n elements whose memory is zero.
func (l *Layout) New(n int) Vec { return Vec{data: l.mover.allocate(n), length: n, layout: l} }

// VecOf returns a new slice of those elements.
func (l *Layout) VecOf(elements ...Elem) Vec {
	v := l.New(len(elements))
	for i, x := range elements {
		v.Set(i, x)
	}
	return v
}

// BorrowRoom returns a room: an Elem that a result may overwrite, so that the result allocates nothing. Hand it
// back with ReturnRoom.
func (l *Layout) BorrowRoom() Elem {
	if l.inline != 0 {
		return Elem{}
	}
	return l.borrowBox()
}

func (l *Layout) borrowBox() Elem {
	if l.rooms != nil {
		if box, ok := l.rooms.Get().(unsafe.Pointer); ok {
			return Elem{box: box}
		}
	}
	return Elem{box: l.mover.allocate(1)}
}

// ReturnRoom takes back a room, and with it any result that lies there.
func (l *Layout) ReturnRoom(room Elem) {
	if l.rooms != nil {
		l.rooms.Put(room.box)
	}
}

// A mover does what needs the Go type of the elements: the collector must know which of their words are pointers.
type mover interface {
	allocate(n int) unsafe.Pointer
	// move is the built-in copy, on n elements.
	move(dst, src unsafe.Pointer, n int)
	// stride copies n elements. The steps from one to the next are in elements, and may be 0 or negative.
	stride(dst, src unsafe.Pointer, dstStep, srcStep, n int)
}

type moverOf[E any] struct{}

func (moverOf[E]) allocate(n int) unsafe.Pointer {
	if n == 1 {
		return unsafe.Pointer(new(E)) // The runtime has a faster way for one.
	}
	return unsafe.Pointer(unsafe.SliceData(make([]E, n)))
}

func (moverOf[E]) move(dst, src unsafe.Pointer, n int) {
	if n == 1 {
		*(*E)(dst) = *(*E)(src)
		return
	}
	copy(unsafe.Slice((*E)(dst), n), unsafe.Slice((*E)(src), n))
}

func (moverOf[E]) stride(dst, src unsafe.Pointer, dstStep, srcStep, n int) {
	dstStep *= SizeOf[E]()
	srcStep *= SizeOf[E]()
	for i := range n {
		*(*E)(unsafe.Add(dst, i*dstStep)) = *(*E)(unsafe.Add(src, i*srcStep))
	}
}
