//go:build !purego

package ntt

import "github.com/zmod-go/zmod/internal/kernel/isa"

var (
	lazyAVX2 = kernelSet[uint32]{
		lanes: 8, radixBits: 32, scale: scale32AVX2, dot: dot32AVX2, weigh: weigh32AVX2,
		halves:   [2]passKernel[uint32]{forwardHalvesLazy32AVX2, inverseHalvesLazy32AVX2},
		quarters: [2]passKernel[uint32]{forwardQuartersLazy32AVX2, inverseQuartersLazy32AVX2},
		tail:     [2]tailKernel[uint32]{forwardTailLazy32AVX2, inverseTailLazy32AVX2},
	}
	tightAVX2 = kernelSet[uint32]{
		lanes: 8, radixBits: 32, scale: scale32AVX2, dot: dot32AVX2, weigh: weigh32AVX2,
		halves:   [2]passKernel[uint32]{forwardHalvesTight32AVX2, inverseHalvesTight32AVX2},
		quarters: [2]passKernel[uint32]{forwardQuartersTight32AVX2, inverseQuartersTight32AVX2},
		tail:     [2]tailKernel[uint32]{forwardTailTight32AVX2, inverseTailTight32AVX2},
	}
	lazyAVX512 = kernelSet[uint32]{
		lanes: 16, radixBits: 32, scale: scale32AVX512, dot: dot32AVX512, weigh: weigh32AVX512, narrower: &lazyAVX2,
		halves:   [2]passKernel[uint32]{forwardHalvesLazy32AVX512, inverseHalvesLazy32AVX512},
		quarters: [2]passKernel[uint32]{forwardQuartersLazy32AVX512, inverseQuartersLazy32AVX512},
		tail:     [2]tailKernel[uint32]{forwardTailLazy32AVX512, inverseTailLazy32AVX512},
	}
	tightAVX512 = kernelSet[uint32]{
		lanes: 16, radixBits: 32, scale: scale32AVX512, dot: dot32AVX512, weigh: weigh32AVX512, narrower: &tightAVX2,
		halves:   [2]passKernel[uint32]{forwardHalvesTight32AVX512, inverseHalvesTight32AVX512},
		quarters: [2]passKernel[uint32]{forwardQuartersTight32AVX512, inverseQuartersTight32AVX512},
		tail:     [2]tailKernel[uint32]{forwardTailTight32AVX512, inverseTailTight32AVX512},
	}
	wideLazyAVX2 = kernelSet[uint64]{
		lanes: 4, radixBits: 64, scale: scaleLazy64AVX2, dot: dot64AVX2,
		halves:   [2]passKernel[uint64]{forwardHalvesLazy64AVX2, inverseHalvesLazy64AVX2},
		quarters: [2]passKernel[uint64]{forwardQuartersLazy64AVX2, inverseQuartersLazy64AVX2},
		tail:     [2]tailKernel[uint64]{forwardTailLazy64AVX2, inverseTailLazy64AVX2},
	}
	wideTightAVX2 = kernelSet[uint64]{
		lanes: 4, radixBits: 64, scale: scaleTight64AVX2, dot: dot64AVX2,
		halves:   [2]passKernel[uint64]{forwardHalvesTight64AVX2, inverseHalvesTight64AVX2},
		quarters: [2]passKernel[uint64]{forwardQuartersTight64AVX2, inverseQuartersTight64AVX2},
		tail:     [2]tailKernel[uint64]{forwardTailTight64AVX2, inverseTailTight64AVX2},
	}
	wideLazyAVX512 = kernelSet[uint64]{
		lanes: 8, radixBits: 64, scale: scaleLazy64AVX512, dot: dot64AVX512,
		halves:   [2]passKernel[uint64]{forwardHalvesLazy64AVX512, inverseHalvesLazy64AVX512},
		quarters: [2]passKernel[uint64]{forwardQuartersLazy64AVX512, inverseQuartersLazy64AVX512},
		tail:     [2]tailKernel[uint64]{forwardTailLazy64AVX512, inverseTailLazy64AVX512},
	}
	wideTightAVX512 = kernelSet[uint64]{
		lanes: 8, radixBits: 64, scale: scaleTight64AVX512, dot: dot64AVX512,
		halves:   [2]passKernel[uint64]{forwardHalvesTight64AVX512, inverseHalvesTight64AVX512},
		quarters: [2]passKernel[uint64]{forwardQuartersTight64AVX512, inverseQuartersTight64AVX512},
		tail:     [2]tailKernel[uint64]{forwardTailTight64AVX512, inverseTailTight64AVX512},
	}
	wideIFMA = kernelSet[uint64]{
		lanes: 8, radixBits: 52, scale: scaleIFMA64AVX512, dot: dotIFMA64AVX512, weigh: weighIFMA64AVX512,
		halves:   [2]passKernel[uint64]{forwardHalvesIFMA64AVX512, inverseHalvesIFMA64AVX512},
		quarters: [2]passKernel[uint64]{forwardQuartersIFMA64AVX512, inverseQuartersIFMA64AVX512},
		tail:     [2]tailKernel[uint64]{forwardTailIFMA64AVX512, inverseTailIFMA64AVX512},
	}
)

func narrowKernels(tight bool) *kernelSet[uint32] {
	if tight {
		return [...]*kernelSet[uint32]{&portableNarrow, isa.AVX2: &tightAVX2, isa.AVX512: &tightAVX512}[isa.Use.Vector]
	}
	return [...]*kernelSet[uint32]{&portableNarrow, isa.AVX2: &lazyAVX2, isa.AVX512: &lazyAVX512}[isa.Use.Vector]
}

func wideKernels(p uint64) *kernelSet[uint64] {
	switch {
	case isa.Use.IFMA && p>>IFMABits == 0:
		return &wideIFMA
	case isLazy[uint64](p):
		return [...]*kernelSet[uint64]{&portableWide, isa.AVX2: &wideLazyAVX2, isa.AVX512: &wideLazyAVX512}[isa.Use.Vector]
	}
	return [...]*kernelSet[uint64]{&portableWide, isa.AVX2: &wideTightAVX2, isa.AVX512: &wideTightAVX512}[isa.Use.Vector]
}
