//go:build !purego

package wordext

import "github.com/zmod-go/zmod/internal/kernel/isa"

func vectorElements(f isa.Features) int { return [...]int{isa.AVX2: 2, isa.AVX512: 4}[f.Vector] }

// mulVectors calls its kernel by name, since through a table the operands would escape to the heap.
func mulVectors(f isa.Features, isPlain bool, dst, a, b *uint32, n, step int, c *[26]uint32) {
	switch {
	case f.Vector == isa.AVX512 && isPlain:
		plainAVX512(dst, a, b, n, step, c)
	case f.Vector == isa.AVX512:
		scaledAVX512(dst, a, b, n, step, c)
	case isPlain:
		plainAVX2(dst, a, b, n, step, c)
	default:
		scaledAVX2(dst, a, b, n, step, c)
	}
}
