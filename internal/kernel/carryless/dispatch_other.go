//go:build (!amd64 && !arm64) || purego

package carryless

import "github.com/zmod-go/zmod/internal/kernel/isa"

func vectorWords(isa.Features) int { return 0 }

func mulWord(_ isa.Features, a, b uint64, c *[5]uint64) uint64 { return mulWordGo(a, b, c) }

func mulPair(_ isa.Features, _, _, _ *Pair, _ *[5]uint64) bool { return false }

// The features never allow the kernels below.
const noKernel = "carryless: this build has no kernels"

func mulVectors(_ isa.Features, _ bool, _, _, _ *uint64, _, _ int, _ *[5]uint64) { panic(noKernel) }

func butterflyRows(_ isa.Features, _ bool, _, _, _ *uint64, _, _ int, _ uint64, _ *[5]uint64) {
	panic(noKernel)
}

func addBlocks(_ isa.Features, _, _, _ *byte, _ int) { panic(noKernel) }

func scaleBlocks(_ isa.Features, _, _ *byte, _ int, _ *[2][16]byte) { panic(noKernel) }
