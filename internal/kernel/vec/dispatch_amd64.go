//go:build !purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

var sets = [...][2]*kernelSet{
	isa.AVX2: {
		{32, add32AVX2, sub32AVX2, mul32AVX2, mont32AVX2, offset32AVX2, scale32AVX2, skip32AVX2, dot32AVX2, transpose32AVX2},
		{32, add64AVX2, sub64AVX2, mul64AVX2, mont64AVX2, offset64AVX2, scale64AVX2, skip64AVX2, nil, transpose64AVX2},
	},
	isa.AVX512: {
		{64, add32AVX512, sub32AVX512, mul32AVX512, mont32AVX512, offset32AVX512, scale32AVX512, skip32AVX512, dot32AVX512, transpose32AVX2},
		{64, add64AVX512, sub64AVX512, mul64AVX512, mont64AVX512, offset64AVX512, scale64AVX512, skip64AVX512, nil, transpose64AVX2},
	},
}

// kernels returns the set for lanes of 4 or 8 bytes, or nil.
func kernels(laneBytes int) *kernelSet { return sets[isa.Use.Vector][laneBytes/8] }
