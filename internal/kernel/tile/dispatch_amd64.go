//go:build !purego

package tile

import "github.com/zmod-go/zmod/internal/kernel/isa"

var (
	avx2 = kernelSet{
		lanes: 8, halfGap: 1, sumGap: 2, mulPairs: mulPairsAVX2, mulWords: mulWordsAVX2, mulExact: mulExactAVX2,
		pack:  [...]packKernel{packWordsAVX2, packPairsAVX2, packBytesAVX2, packMultiplesAVX2},
		split: [...]splitKernel{splitLeftAVX2, splitRightAVX2}, weigh: weighAVX2,
	}
	avx512 = kernelSet{
		lanes: 16, halfGap: 1, sumGap: 2, mulPairs: mulPairsAVX512, mulWords: mulWordsAVX512, mulExact: mulExactAVX512,
		pack:  [...]packKernel{packWordsAVX512, packPairsAVX512, packBytesAVX512, packMultiplesAVX512},
		split: [...]splitKernel{splitLeftAVX512, splitRightAVX512}, weigh: weighAVX512,
	}
	withVNNI = func() kernelSet {
		set := avx512
		set.mulPairs = mulPairsVNNI
		return set
	}()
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

// smallKernel calls its kernel by name, since through a table the constants would escape to the heap. The entries take
// that many bytes.
func smallKernel(size int, c, a, b *byte, rows, depth, cols int, k *constants) bool {
	isWide := isa.Use.Vector == isa.AVX512 && cols >= avx512.lanes/2
	switch {
	case isWide && size == 4:
		return mulSmall32AVX512(c, a, b, rows, depth*size, cols*size, k)
	case isWide:
		return mulSmall64AVX512(c, a, b, rows, depth*size, cols*size, k)
	case size == 4:
		return mulSmall32AVX2(c, a, b, rows, depth*size, cols*size, k)
	}
	return mulSmall64AVX2(c, a, b, rows, depth*size, cols*size, k)
}
