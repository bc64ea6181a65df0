//go:build !purego

package rows

import "github.com/zmod-go/zmod/internal/kernel/isa"

var sets = [...]*kernelSet{
	isa.Portable: &noKernels,
	isa.AVX2: {
		combine: combineAVX2, addIfNegative: addIfNegativeAVX2, recombineNarrow: recombineNarrowAVX2, recombineWide: recombineWideAVX2,
		dealTwo: dealTwoAVX2, collectTwo: collectTwoAVX2, dealFour: dealFourAVX2, collectFour: collectFourAVX2, narrow: narrowAVX2, widen: widenAVX2,
	},
	isa.AVX512: {
		combine: combineAVX512, addIfNegative: addIfNegativeAVX512, recombineNarrow: recombineNarrowAVX512, recombineWide: recombineWideAVX512,
		dealTwo: dealTwoAVX2, collectTwo: collectTwoAVX2, dealFour: dealFourAVX2, collectFour: collectFourAVX2, narrow: narrowAVX2, widen: widenAVX2,
	},
}

var withIFMA = func() kernelSet {
	set := *sets[isa.AVX512]
	set.recombineIFMA = recombineIFMA
	return set
}()

func kernels() *kernelSet {
	if isa.Use.IFMA {
		return &withIFMA
	}
	return sets[isa.Use.Vector]
}
