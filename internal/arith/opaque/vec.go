package opaque

import (
	"iter"
	"unsafe"
)

// A Vec is a slice of elements. Unlike a Go slice it has no capacity, so it cannot be resliced past its length.
// The zero Vec is empty.
type Vec struct {
	data   unsafe.Pointer
	length int
	layout *Layout
}

const outOfRange = "opaque: index out of range"

// View returns a slice as a Vec, with no copy.
func View[E any](l *Layout, a []E) Vec {
	l.requireSize(int(unsafe.Sizeof(*new(E))))
	return Vec{data: unsafe.Pointer(unsafe.SliceData(a)), length: len(a), layout: l}
}

// Slice undoes View. The zero Vec gives nil.
func Slice[E any](v Vec) []E {
	if v.length != 0 {
		v.layout.requireSize(int(unsafe.Sizeof(*new(E))))
	}
	return unsafe.Slice((*E)(v.data), v.length)
}

// Words returns the memory of elements that hold no pointers, as words of type W.
func Words[W uint8 | uint32 | uint64](v Vec) []W {
	if v.length == 0 {
		return nil
	}
	return unsafe.Slice((*W)(v.data), uint(v.length*v.layout.size)/uint(unsafe.Sizeof(W(0))))
}

// Regroup returns the memory of 32-bit words as words of type W, for which it must be aligned.
func Regroup[W uint32 | uint64](a []uint32) []W {
	return unsafe.Slice((*W)(unsafe.Pointer(unsafe.SliceData(a))), uintptr(len(a))*4/unsafe.Sizeof(W(0)))
}

// Len is len(v).
func (v Vec) Len() int { return v.length }

// Slice is v[lo:hi].
func (v Vec) Slice(lo, hi int) Vec {
	if uint(hi) > uint(v.length) || uint(lo) > uint(hi) {
		panic(outOfRange)
	}
	if lo != hi { // An empty Vec keeps its address, since a pointer must not pass the end of its memory.
		v.data = unsafe.Add(v.data, lo*v.layout.size)
	}
	v.length = hi - lo
	return v
}

// From is v[lo:].
func (v Vec) From(lo int) Vec { return v.Slice(lo, v.length) }

// To is v[:hi].
func (v Vec) To(hi int) Vec {
	if uint(hi) > uint(v.length) {
		panic(outOfRange)
	}
	v.length = hi
	return v
}

// Part is v[lo:lo+n].
func (v Vec) Part(lo, n int) Vec { return v.Slice(lo, lo+n) }

// Chunks yields consecutive parts of n elements. The last may be shorter.
func (v Vec) Chunks(n int) iter.Seq[Vec] {
	return func(yield func(Vec) bool) {
		for lo := 0; lo < v.length; lo += n {
			if !yield(v.Part(lo, min(n, v.length-lo))) {
				return
			}
		}
	}
}

func (v Vec) address(i int) unsafe.Pointer {
	if uint(i) >= uint(v.length) {
		panic(outOfRange)
	}
	return unsafe.Add(v.data, i*v.layout.size)
}

// At is v[i].
func (v Vec) At(i int) Elem {
	x := v.Peek(i)
	if x.box != nil {
		return v.layout.Assign(Elem{}, x)
	}
	return x
}

// Peek is At with no copy, and so with no allocation. The result is valid only until v[i] changes.
func (v Vec) Peek(i int) Elem {
	p := v.address(i)
	if v.layout.inline == 0 {
		return Elem{box: p}
	}
	return Elem{bits: loadBits(p, v.layout.inline)}
}

// RoomAt returns the memory of v[i] as a room. A result that is written there still needs Set, in case it is inline.
func (v Vec) RoomAt(i int) Elem {
	if v.layout.inline != 0 {
		return Elem{}
	}
	return Elem{box: v.address(i)}
}

// Set is v[i] = x.
func (v Vec) Set(i int, x Elem) {
	switch p := v.address(i); {
	case v.layout.inline != 0:
		storeBits(p, v.layout.inline, x.bits)
	case p != x.box:
		v.layout.mover.move(p, x.box, 1)
	}
}

// SetBits is Set for an inline layout.
func (v Vec) SetBits(i int, bits uint64) { storeBits(v.address(i), v.layout.inline, bits) }

// Start returns where the first n ≥ 1 elements lie. It takes one register, where a Vec takes three, so the three
// operands of a kernel can all be passed in registers.
func (v Vec) Start(n int) Start {
	if uint(n-1) >= uint(v.length) {
		panic(outOfRange)
	}
	return Start{data: v.data}
}

// A Start is the address of some elements. Whoever takes one is told how many there are, and knows their type.
type Start struct{ data unsafe.Pointer }

// SliceAt returns n values of type E from a Start on.
func SliceAt[E any](s Start, n int) []E { return unsafe.Slice((*E)(s.data), n) }

// StartsAt reports whether two slices that are not empty have their first element in common.
func (v Vec) StartsAt(w Vec) bool { return v.data == w.data }

// Overlaps reports whether two slices share memory. They must be on the heap, where addresses do not move.
func (v Vec) Overlaps(w Vec) bool {
	if v.length == 0 || w.length == 0 {
		return false
	}
	a, b := uintptr(v.data), uintptr(w.data)
	return a < b+uintptr(w.length*w.layout.size) && b < a+uintptr(v.length*v.layout.size)
}

// Apart returns a, or a copy of a if it overlaps dst with a shift. Work that reads a block of the result and then
// writes that block of dst is then safe. The slices must escape to the heap, where addresses do not move.
func Apart[D, E any](dst []D, a []E) []E {
	x, y := uintptr(unsafe.Pointer(unsafe.SliceData(dst))), uintptr(unsafe.Pointer(unsafe.SliceData(a)))
	if x == y || max(x, y)-min(x, y) >= uintptr(len(a)*SizeOf[E]()) {
		return a
	}
	l := For[E]()
	return Slice[E](View(&l, a).Clone())
}
