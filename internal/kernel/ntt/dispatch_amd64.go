//go:build !purego

package ntt

import "github.com/zmod-go/zmod/internal/kernel/isa"

// The lazy kernels keep numbers below 2p, and the tight kernels keep them below p.
var (
	lazyAVX2 = kernelSet{
		lanes: 8, scale: scaleAVX2, dot: dotAVX2, weigh: weighAVX2,
		halves:   [2]passKernel{forwardHalvesLazyAVX2, inverseHalvesLazyAVX2},
		quarters: [2]passKernel{forwardQuartersLazyAVX2, inverseQuartersLazyAVX2},
		tail:     [2]tailKernel{forwardTailLazyAVX2, inverseTailLazyAVX2},
	}
	tightAVX2 = kernelSet{
		lanes: 8, scale: scaleAVX2, dot: dotAVX2, weigh: weighAVX2,
		halves:   [2]passKernel{forwardHalvesTightAVX2, inverseHalvesTightAVX2},
		quarters: [2]passKernel{forwardQuartersTightAVX2, inverseQuartersTightAVX2},
		tail:     [2]tailKernel{forwardTailTightAVX2, inverseTailTightAVX2},
	}
	lazyAVX512 = kernelSet{
		lanes: 16, scale: scaleAVX512, dot: dotAVX512, weigh: weighAVX512, narrower: &lazyAVX2,
		halves:   [2]passKernel{forwardHalvesLazyAVX512, inverseHalvesLazyAVX512},
		quarters: [2]passKernel{forwardQuartersLazyAVX512, inverseQuartersLazyAVX512},
		tail:     [2]tailKernel{forwardTailLazyAVX512, inverseTailLazyAVX512},
	}
	tightAVX512 = kernelSet{
		lanes: 16, scale: scaleAVX512, dot: dotAVX512, weigh: weighAVX512, narrower: &tightAVX2,
		halves:   [2]passKernel{forwardHalvesTightAVX512, inverseHalvesTightAVX512},
		quarters: [2]passKernel{forwardQuartersTightAVX512, inverseQuartersTightAVX512},
		tail:     [2]tailKernel{forwardTailTightAVX512, inverseTailTightAVX512},
	}
)

func kernels(tight bool) *kernelSet {
	if tight {
		return [...]*kernelSet{&noKernels, &tightAVX2, &tightAVX512}[isa.Use.Vector]
	}
	return [...]*kernelSet{&noKernels, &lazyAVX2, &lazyAVX512}[isa.Use.Vector]
}
