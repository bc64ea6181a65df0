//go:build !purego

package tile

import "github.com/zmod-go/zmod/internal/kernel/isa"

var (
	avx2 = kernelSet{
		lanes: 8, halfGap: 1, sumGap: 2, mulPairs: mulPairsAVX2, mulWords: mulWordsAVX2, mulExact: mulExactAVX2,
		pack: [...]packKernel{packWordsAVX2, packPairsAVX2, packBytesAVX2, packMultiplesAVX2},
	}
	avx512 = kernelSet{
		lanes: 16, halfGap: 1, sumGap: 2, mulPairs: mulPairsAVX512, mulWords: mulWordsAVX512, mulExact: mulExactAVX512,
		pack: [...]packKernel{packWordsAVX512, packPairsAVX512, packBytesAVX512, packMultiplesAVX512},
	}
	withVNNI = kernelSet{
		lanes: 16, halfGap: 1, sumGap: 2, mulPairs: mulPairsVNNI, mulWords: mulWordsAVX512, mulExact: mulExactAVX512,
		pack: [...]packKernel{packWordsAVX512, packPairsAVX512, packBytesAVX512, packMultiplesAVX512},
	}
)

// kernels returns the set that the features allow.
func kernels(f isa.Features) *kernelSet {
	switch {
	case f.VNNI:
		return &withVNNI
	case f.Vector == isa.AVX512:
		return &avx512
	case f.Vector == isa.AVX2:
		return &avx2
	}
	return &noKernels
}
