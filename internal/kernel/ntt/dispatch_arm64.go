//go:build !purego

package ntt

import "github.com/zmod-go/zmod/internal/kernel/isa"

var (
	lazyNEON = kernelSet[uint32]{
		lanes: 4, radixBits: 32, scale: scale32NEON, dot: dot32NEON, weigh: weigh32NEON,
		halves:   [2]passKernel[uint32]{forwardHalvesLazy32NEON, inverseHalvesLazy32NEON},
		quarters: [2]passKernel[uint32]{forwardQuartersLazy32NEON, inverseQuartersLazy32NEON},
		tail:     [2]tailKernel[uint32]{forwardTailLazy32NEON, inverseTailLazy32NEON},
	}
	tightNEON = kernelSet[uint32]{
		lanes: 4, radixBits: 32, scale: scale32NEON, dot: dot32NEON, weigh: weigh32NEON,
		halves:   [2]passKernel[uint32]{forwardHalvesTight32NEON, inverseHalvesTight32NEON},
		quarters: [2]passKernel[uint32]{forwardQuartersTight32NEON, inverseQuartersTight32NEON},
		tail:     [2]tailKernel[uint32]{forwardTailTight32NEON, inverseTailTight32NEON},
	}
)

func narrowKernels(tight bool) *kernelSet[uint32] {
	switch {
	case isa.Use.Vector != isa.NEON:
		return &portableNarrow
	case tight:
		return &tightNEON
	}
	return &lazyNEON
}

// NEON has no product of 64-bit lanes, so scalar code is the faster.
func wideKernels(uint64) *kernelSet[uint64] { return &portableWide }
