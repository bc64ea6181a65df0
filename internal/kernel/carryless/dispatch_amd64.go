//go:build !purego

package carryless

import "github.com/zmod-go/zmod/internal/kernel/isa"

// The kernels are called by name, since through a table their operands would escape to the heap.

func vectorWords(f isa.Features) int {
	switch {
	case f.WideCarryless:
		return 8
	case f.Carryless:
		return 2
	}
	return 0
}

func mulWord(f isa.Features, a, b uint64, c *[5]uint64) uint64 {
	if f.Carryless {
		return mulOneAVX(a, b, c)
	}
	return mulWordGo(a, b, c)
}

// mulPair reports whether there is a kernel.
func mulPair(f isa.Features, dst, a, b *Pair, c *[5]uint64) bool {
	if f.Carryless {
		mulPairsAVX(&dst[0], &a[0], &b[0], PairBits/8, 0, c)
	}
	return f.Carryless
}

func mulVectors(f isa.Features, ofPairs bool, dst, a, b *uint64, n, step int, c *[5]uint64) {
	switch {
	case f.WideCarryless && ofPairs:
		mulPairsAVX512(dst, a, b, n, step, c)
	case f.WideCarryless:
		mulWordsAVX512(dst, a, b, n, step, c)
	case ofPairs:
		mulPairsAVX(dst, a, b, n, step, c)
	default:
		mulWordsAVX(dst, a, b, n, step, c)
	}
}

func butterflyRows(f isa.Features, inverse bool, x, y, w *uint64, rows, width int, offset uint64, c *[5]uint64) {
	switch {
	case f.WideCarryless && inverse:
		inverseAVX512(x, y, w, rows, width, offset, c)
	case f.WideCarryless:
		forwardAVX512(x, y, w, rows, width, offset, c)
	case inverse:
		inverseAVX(x, y, w, rows, width, offset, c)
	default:
		forwardAVX(x, y, w, rows, width, offset, c)
	}
}

func addBlocks(f isa.Features, dst, a, b *byte, n int) {
	if f.Vector == isa.AVX512 {
		addAVX512(dst, a, b, n)
		return
	}
	addAVX2(dst, a, b, n)
}

func scaleBlocks(f isa.Features, dst, a *byte, n int, products *[2][16]byte) {
	if f.Vector == isa.AVX512 {
		scaleBytesAVX512(dst, a, n, products)
		return
	}
	scaleBytesAVX2(dst, a, n, products)
}
