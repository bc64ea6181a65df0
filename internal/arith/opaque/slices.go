package opaque

import (
	"sync"
	"unsafe"
)

// These serve elements that are slices or arrays themselves, as those of an extension are.

// OfSlices returns the layout of every type []E. To the collector, all slices look alike.
func OfSlices() *Layout { return Pooled[[]byte]() }

// Pooled returns a layout for any type, which keeps its rooms for reuse.
func Pooled[E any]() *Layout {
	l := For[E]()
	l.rooms = new(sync.Pool)
	return &l
}

// Entries returns an element that is a slice as a Vec, with no copy. The layout is that of the slice's entries.
func (l *Layout) Entries(x Elem) Vec {
	slice := *(*[]byte)(x.box)
	return Vec{data: unsafe.Pointer(unsafe.SliceData(slice)), length: len(slice), layout: l}
}

// WrapEntries undoes Entries, into a room of this layout, which is that of slices.
func (l *Layout) WrapEntries(room Elem, entries Vec) Elem {
	return Wrap(l, room, unsafe.Slice((*byte)(entries.data), entries.length))
}

// Parts returns the memory of elements that hold no pointer, as shorter elements of this layout.
func (l *Layout) Parts(v Vec) Vec {
	if v.length == 0 {
		return Vec{layout: l}
	}
	return Vec{data: v.data, length: v.length * (v.layout.size / l.size), layout: l}
}

// VecAt returns n elements from a Start on.
func (l *Layout) VecAt(s Start, n int) Vec { return Vec{data: s.data, length: n, layout: l} }

// Single returns an element that is not inline as a Vec, with no copy.
func (l *Layout) Single(x Elem) Vec { return Vec{data: x.box, length: 1, layout: l} }

// HalfWordsOf returns the memory of an array of uint32 or of uint64, with no copy.
func HalfWordsOf[A any](array *A) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(array)), unsafe.Sizeof(*array)/4)
}
