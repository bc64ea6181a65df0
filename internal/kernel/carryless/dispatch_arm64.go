//go:build !purego

package carryless

import "github.com/zmod-go/zmod/internal/kernel/isa"

func vectorWords(f isa.Features) int {
	if f.Carryless {
		return 2
	}
	return 0
}

func mulWord(f isa.Features, a, b uint64, c *[5]uint64) uint64 {
	if f.Carryless {
		return mulOneNEON(a, b, c)
	}
	return mulWordGo(a, b, c)
}

// mulPair reports whether there is a kernel.
func mulPair(f isa.Features, dst, a, b *Pair, c *[5]uint64) bool {
	if f.Carryless {
		mulPairsNEON(&dst[0], &a[0], &b[0], PairBits/8, 0, c)
	}
	return f.Carryless
}

func mulVectors(_ isa.Features, ofPairs bool, dst, a, b *uint64, n, step int, c *[5]uint64) {
	if ofPairs {
		mulPairsNEON(dst, a, b, n, step, c)
		return
	}
	mulWordsNEON(dst, a, b, n, step, c)
}

func butterflyRows(_ isa.Features, inverse bool, x, y, w *uint64, rows, width int, offset uint64, c *[5]uint64) {
	if inverse {
		inverseNEON(x, y, w, rows, width, offset, c)
		return
	}
	forwardNEON(x, y, w, rows, width, offset, c)
}

func addBlocks(_ isa.Features, dst, a, b *byte, n int) { addNEON(dst, a, b, n) }

func scaleBlocks(_ isa.Features, dst, a *byte, n int, products *[2][16]byte) {
	scaleBytesNEON(dst, a, n, products)
}
