//go:build !purego

package rows

import "github.com/zmod-go/zmod/internal/kernel/isa"

var neon = kernelSet{
	combine: combineNEON, addIfNegative: addIfNegativeNEON, recombineNarrow: recombineNarrowNEON, recombineWide: recombineWideNEON,
	dealTwo: dealTwoNEON, collectTwo: collectTwoNEON, dealFour: dealFourNEON, collectFour: collectFourNEON, narrow: narrowNEON, widen: widenNEON,
}

func kernels() *kernelSet {
	if isa.Use.Vector == isa.NEON {
		return &neon
	}
	return &noKernels
}
