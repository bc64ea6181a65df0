//go:build !purego

package wordext

import "github.com/zmod-go/zmod/internal/kernel/isa"

func vectorElements(f isa.Features) int { return [...]int{isa.NEON: 1}[f.Vector] }

func mulVectors(_ isa.Features, isPlain bool, dst, a, b *uint32, n, step int, c *[26]uint32) {
	if isPlain {
		plainNEON(dst, a, b, n, step, c)
		return
	}
	scaledNEON(dst, a, b, n, step, c)
}
