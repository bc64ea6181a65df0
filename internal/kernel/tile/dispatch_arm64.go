//go:build !purego

package tile

import "github.com/zmod-go/zmod/internal/kernel/isa"

var neon = kernelSet{
	lanes: 4, halfGap: 2, sumGap: 1, mulPairs: mulPairsNEON, mulWords: mulWordsNEON, mulExact: mulExactNEON,
	pack:  [...]packKernel{packWordsNEON, packPairsNEON, packBytesNEON, packMultiplesNEON},
	split: [...]splitKernel{splitLeftNEON, splitRightNEON}, weigh: weighNEON,
}

// kernels returns the set that the features allow.
func kernels(f isa.Features) *kernelSet {
	if f.Vector == isa.NEON {
		return &neon
	}
	return &noKernels
}
