package fourier

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// ReverseIndexes swaps each element with the one whose index has the same bits in reverse order. The length is a power of two.
func ReverseIndexes(r *bulk.Ring, a bulk.Vec) {
	switch size := r.Size(); {
	case r.Flat() && size == narrowBytes:
		words := bulk.Slice[uint32](a)
		eachMirror(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	case r.Flat() && size == wideBytes:
		words := bulk.Slice[uint64](a)
		eachMirror(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	case r.Flat() && size > wideBytes:
		words, limbs := opaque.Words[uint64](a), size/wideBytes
		eachMirror(a.Len(), func(i, j int) {
			x, y := words[i*limbs:][:limbs], words[j*limbs:][:limbs]
			for k := range x {
				x[k], y[k] = y[k], x[k]
			}
		})
	default:
		spare := r.Borrow(1)
		defer r.Return(spare)
		eachMirror(a.Len(), func(i, j int) {
			spare.Set(0, a.Peek(i))
			a.Set(i, a.Peek(j))
			a.Set(j, spare.Peek(0))
		})
	}
}

// eachMirror calls swap once on each two indexes below n whose bits mirror each other. The top and the bottom bits
// run fastest, so that it works on runs that lie together.
func eachMirror(n int, swap func(i, j int)) {
	const side = 8
	reversed := [side]int{0, 4, 2, 6, 1, 5, 3, 7}
	stride, shift := n/side, bits.UintSize+1-bits.Len(uint(n))
	if n < side*side {
		for i := range n {
			if j := int(bits.Reverse(uint(i)) >> shift); i < j {
				swap(i, j)
			}
		}
		return
	}
	for middle := 0; middle < stride; middle += side {
		mirror := int(bits.Reverse(uint(middle)) >> shift)
		if mirror < middle {
			continue
		}
		for top, bottomOfMirror := range reversed {
			for bottom, topOfMirror := range reversed {
				i, j := top*stride+middle+bottom, topOfMirror*stride+mirror+bottomOfMirror
				if mirror != middle || i < j {
					swap(i, j)
				}
			}
		}
	}
}
