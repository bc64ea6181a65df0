package tile

import (
	"math/bits"
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A small product packs nothing, since that would take as long as the product.
const (
	leastKernelSide = 4
	// SmallSide is the longest side for which the kernel beats packing, and mostInGo is the most terms for which its twin does.
	SmallSide, mostInGo = 32, 256
)

func hasSmallKernel(m uint64, rows, depth, cols int) bool {
	isX86 := isa.Use.Vector == isa.AVX2 || isa.Use.Vector == isa.AVX512
	return isX86 && m>>31 == 0 && min(rows, depth, cols) >= leastKernelSide
}

// IsSmall reports whether MulSmall suits a product of that shape modulo m.
func IsSmall(m uint64, rows, depth, cols int) bool {
	if min(rows, depth, cols) < 1 || max(rows, depth, cols) > SmallSide {
		return false
	}
	return rows*depth*cols <= mostInGo || hasSmallKernel(m, rows, depth, cols)
}

// MulSmall writes ab to c, for matrices with no gaps between their rows. It may refuse an entry that is not reduced, and
// then returns false.
func MulSmall[T uint32 | uint64](c, a, b *T, rows, depth, cols int, m *word.Modulus) bool {
	if !hasSmallKernel(m.M, rows, depth, cols) {
		return mulSmallGo(unsafe.Slice(c, rows*cols), unsafe.Slice(a, rows*depth), unsafe.Slice(b, depth*cols), depth, cols, m)
	}
	// The kernel takes unsigned entries below 2ˡ, where l is 30, or 31 for a longer m. A fold leaves less than 2³²m ≤ 2³²⁺ˡ, and
	// so a word has room for 12 or 2 more products.
	size, length, run := int(unsafe.Sizeof(*c)), 30, 12
	if m.M>>30 != 0 {
		length, run = 31, 2
	}
	var k constants
	k[normalizedAt], k[reciprocalAt], k[shiftAt] = m.M<<((m.Shift-32)&63), m.Recip>>32, uint64(m.Shift-32)
	k[factorAt], k[runAt], k[flipAt] = m.Reduce(1<<32), uint64(run*size), ^uint64(0)<<length
	if size == 4 {
		k[flipAt] = k[flipAt]<<32 | uint64(uint32(k[flipAt]))
	}
	return smallKernel(size, (*byte)(unsafe.Pointer(c)), (*byte)(unsafe.Pointer(a)), (*byte)(unsafe.Pointer(b)), rows, depth, cols, &k)
}

// mulSmallGo keeps the high word of each sum below m.
func mulSmallGo[T uint32 | uint64](c, a, b []T, depth, cols int, m *word.Modulus) bool {
	for _, entries := range [2][]T{a, b} {
		for _, x := range entries {
			if uint64(x) >= m.M {
				return false
			}
		}
	}
	for ; len(a) > 0; a, c = a[depth:], c[cols:] {
		for j := range c[:cols] {
			var high, low uint64
			for i, x := range a[:depth] {
				productHigh, productLow := bits.Mul64(uint64(x), uint64(b[i*cols+j]))
				var carry uint64
				low, carry = bits.Add64(low, productLow, 0)
				high = word.Sub(high, m.M-productHigh-carry, m.M)
			}
			_, residue := bits.Div64(high, low, m.M)
			c[j] = T(residue)
		}
	}
	return true
}
