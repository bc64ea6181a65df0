package binaryfield

import (
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/carryless"
)

// kernels hand slices to package carryless. Elements of 16 and of 32 bits are widened to words, a run at a time.
type kernels struct {
	table  bulk.Ring
	m      *carryless.Modulus
	bytes  *carryless.ByteTable // nil, unless an element is a byte
	degree int
	base   *bulk.Ring // Z/2
	layout *opaque.Layout

	makingTransform sync.Once
	transform       *carryless.Transform
}

func (k *kernels) init(a bulk.Adapter) {
	flat := bulk.FlatKernels{Layout: k.layout}
	table := bulk.Kernels{
		Adder: k, Multiplier: k, Dotter: k, Chainer: a, Scanner: k, Hasher: flat, Estimator: k, Compact: true,
		Extension: &bulk.Extension{
			Splitter: k, Base: k.base, Terms: k.degree, HasPowerBasis: true, IsField: true, Convolver: k,
			Frobenius: func(room, a bulk.Elem) bulk.Elem { return k.table.MulTo(room, a, a) },
		},
	}
	if k.degree < 8*k.layout.Size() {
		table.Ranger, table.Reducer = k, k
	}
	k.table.Init(a, k.layout, table)
}

func (k *kernels) Costs() cost.Ring { return cost.Binary(k.layout.Size(), k.m.Lanes()) }

func (k *kernels) pairOf(a bulk.Elem) carryless.Pair {
	if k.layout.IsInline() {
		return carryless.Pair{a.Bits()}
	}
	return bulk.Unwrap[carryless.Pair](a)
}

func (k *kernels) elemTo(room bulk.Elem, a carryless.Pair) bulk.Elem {
	if k.layout.IsInline() {
		return opaque.FromBits(a[0])
	}
	return opaque.Wrap(k.layout, room, a)
}

func (k *kernels) bytesAt(a bulk.Start, n int) []byte {
	return opaque.SliceAt[byte](a, n*k.layout.Size())
}

func (k *kernels) AddVec(dst, a, b bulk.Start, n int) {
	k.m.AddBytes(k.bytesAt(dst, n), k.bytesAt(a, n), k.bytesAt(b, n))
}

func (k *kernels) SubVec(dst, a, b bulk.Start, n int) { k.AddVec(dst, a, b, n) }

func (k *kernels) OffsetVec(dst, a bulk.Start, n int, c bulk.Elem) {
	sums, terms, constant := k.layout.VecAt(dst, n), k.layout.VecAt(a, n), k.pairOf(c)
	for i := range n {
		sums.Set(i, k.elemTo(sums.RoomAt(i), carryless.Add(k.pairOf(terms.Peek(i)), constant)))
	}
}

// run is how many elements are widened at a time.
const run = 64

// wordsOf returns the words of at most a run of elements. Those shorter than a word are copied to the room.
func (k *kernels) wordsOf(room []uint64, a bulk.Vec) []uint64 {
	switch k.layout.Size() {
	case 1:
		return convert(room, bulk.Slice[uint8](a))
	case 2:
		return convert(room, bulk.Slice[uint16](a))
	case 4:
		return convert(room, bulk.Slice[uint32](a))
	}
	return opaque.Words[uint64](a)
}

// setWords undoes wordsOf.
func (k *kernels) setWords(dst bulk.Vec, words []uint64) {
	switch k.layout.Size() {
	case 1:
		convert(bulk.Slice[uint8](dst), words)
	case 2:
		convert(bulk.Slice[uint16](dst), words)
	case 4:
		convert(bulk.Slice[uint32](dst), words)
	default:
		copy(opaque.Words[uint64](dst), words)
	}
}

func convert[D, S uint8 | uint16 | uint32 | uint64](dst []D, src []S) []D {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = D(x)
	}
	return dst
}

func (k *kernels) MulVec(dst, a, b bulk.Start, n int) {
	switch z, x, y := k.layout.VecAt(dst, n), k.layout.VecAt(a, n), k.layout.VecAt(b, n); {
	case k.bytes != nil:
		k.bytes.MulVec(k.bytesAt(dst, n), k.bytesAt(a, n), k.bytesAt(b, n))
	case k.layout.Size() >= 8:
		k.m.MulVec(opaque.Words[uint64](z), opaque.Words[uint64](x), opaque.Words[uint64](y))
	default:
		var first, second [run]uint64
		for lo := 0; lo < n; lo += run {
			hi := min(lo+run, n)
			words := k.wordsOf(first[:], x.Slice(lo, hi))
			k.m.MulVec(words, words, k.wordsOf(second[:], y.Slice(lo, hi)))
			k.setWords(z.From(lo), words)
		}
	}
}

func (k *kernels) ScaleVec(dst, a bulk.Start, n int, c bulk.Elem) {
	switch z, x := k.layout.VecAt(dst, n), k.layout.VecAt(a, n); {
	case k.bytes != nil:
		k.bytes.ScaleVec(k.bytesAt(dst, n), byte(c.Bits()), k.bytesAt(a, n))
	case k.layout.Size() >= 8:
		k.m.ScaleVec(opaque.Words[uint64](z), k.pairOf(c), opaque.Words[uint64](x))
	default:
		var room [run]uint64
		for lo := 0; lo < n; lo += run {
			words := k.wordsOf(room[:], x.Slice(lo, min(lo+run, n)))
			k.m.ScaleVec(words, k.pairOf(c), words)
			k.setWords(z.From(lo), words)
		}
	}
}

func (k *kernels) DotTo(room bulk.Elem, a, b bulk.Start, n int) bulk.Elem {
	x, y := k.table.Elements(k.layout.VecAt(a, n)), k.layout.VecAt(b, n) // The second factor of a product need not be reduced.
	var sum carryless.Pair
	if k.bytes != nil {
		sum[0] = uint64(k.bytes.Dot(bulk.Slice[byte](x), bulk.Slice[byte](y)))
		return k.elemTo(room, sum)
	}
	var first, second [2 * run]uint64
	for lo := 0; lo < n; lo += run {
		hi := min(lo+run, n)
		words := k.wordsOf(first[:], x.Slice(lo, hi))
		k.m.MulVec(first[:len(words)], words, k.wordsOf(second[:], y.Slice(lo, hi)))
		for i, word := range first[:len(words)] {
			sum[i&1] ^= word
		}
	}
	if k.layout.IsInline() {
		sum[0] ^= sum[1]
	}
	return k.elemTo(room, sum)
}

func (k *kernels) Canonical(a bulk.Elem) bulk.Elem {
	if bits := k.pairOf(a); carryless.Len(bits) > k.degree {
		return k.elemTo(bulk.Elem{}, k.m.Reduce(bits))
	}
	return a
}

func (k *kernels) IndexUnreduced(a bulk.Vec) int { return k.indexOutside(a, 0) }

func (k *kernels) IndexIrregular(a bulk.Vec) int { return k.indexOutside(a, 1) }

// indexOutside returns the index of the first element whose length in bits is below the least or above k, or -1.
func (k *kernels) indexOutside(a bulk.Vec, least int) int {
	for i := range a.Len() {
		if length := carryless.Len(k.pairOf(a.Peek(i))); length < least || length > k.degree {
			return i
		}
	}
	return -1
}

func (k *kernels) Split(coefficients bulk.Vec, at bulk.Places, a bulk.Vec) {
	for i := range a.Len() {
		bits := k.pairOf(a.Peek(i))
		for j := range k.degree {
			coefficients.SetBits(i*at.Element+j*at.Term, bit(bits, j))
		}
	}
}

func (k *kernels) Join(dst, coefficients bulk.Vec, at bulk.Places) {
	for i := range dst.Len() {
		var bits carryless.Pair
		for j := range k.degree {
			bits[j/carryless.WordBits] |= coefficients.Peek(i*at.Element+j*at.Term).Bits() << (j % carryless.WordBits)
		}
		dst.Set(i, k.elemTo(dst.RoomAt(i), bits))
	}
}
