package fourier

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// An index is three top bits, a middle, and three bottom bits. The indexes with one middle form a tile of eight runs that
// lie together, and reversing their bits takes them to the tile of the mirrored middle.
const side = 8

var reversedBits = [side]int{0, 4, 2, 6, 1, 5, 3, 7}

// reverseIndexes swaps each element with the one whose index has the same bits in reverse order. The length is a power of two.
func reverseIndexes(r *bulk.Ring, a bulk.Vec) {
	n := a.Len()
	shift := bits.UintSize + 1 - bits.Len(uint(n))
	mirrorOf := func(i int) int { return int(bits.Reverse(uint(i)) >> shift) }
	room := r.Borrow(1)
	defer r.Return(room)
	if n < side*side {
		for i := range n {
			if j := mirrorOf(i); i < j {
				swap(r, a, i, j, room.Vec)
			}
		}
		return
	}
	for middle := 0; middle < n/side; middle += side {
		switch mirror := mirrorOf(middle); {
		case mirror < middle:
		case r.Flat() && r.Size() == narrowBytes:
			swapTilesOfWords(bulk.Slice[uint32](a), middle, mirror)
		case r.Flat() && r.Size() == wideBytes:
			swapTilesOfWords(bulk.Slice[uint64](a), middle, mirror)
		default:
			swapTiles(r, a, middle, mirror, room.Vec)
		}
	}
}

// swapTilesOfWords copies both tiles first, so that it serves a tile that is its own mirror too.
func swapTilesOfWords[W uint32 | uint64](a []W, middle, mirror int) {
	var tiles [2][side][side]W
	stride := len(a) / side
	for row, top := range reversedBits {
		tiles[0][row], tiles[1][row] = [side]W(a[top*stride+mirror:]), [side]W(a[top*stride+middle:])
	}
	for i, start := range [2]int{middle, mirror} {
		t := &tiles[i]
		for column, top := range reversedBits {
			run := (*[side]W)(a[top*stride+start:])
			run[0], run[1], run[2], run[3] = t[0][column], t[1][column], t[2][column], t[3][column]
			run[4], run[5], run[6], run[7] = t[4][column], t[5][column], t[6][column], t[7][column]
		}
	}
}

func swapTiles(r *bulk.Ring, a bulk.Vec, middle, mirror int, room bulk.Vec) {
	stride := a.Len() / side
	for top, bottomOfMirror := range reversedBits {
		for bottom, topOfMirror := range reversedBits {
			i, j := top*stride+middle+bottom, topOfMirror*stride+mirror+bottomOfMirror
			if mirror != middle || i < j {
				swap(r, a, i, j, room)
			}
		}
	}
}

func swap(r *bulk.Ring, a bulk.Vec, i, j int, room bulk.Vec) {
	if r.Flat() && r.Size() > wideBytes {
		x, y := opaque.Words[uint64](a.Part(i, 1)), opaque.Words[uint64](a.Part(j, 1))
		for k := range x {
			x[k], y[k] = y[k], x[k]
		}
		return
	}
	room.Set(0, a.Peek(i))
	a.Set(i, a.Peek(j))
	a.Set(j, room.Peek(0))
}
