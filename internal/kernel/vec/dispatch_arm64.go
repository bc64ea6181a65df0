//go:build !purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

// neon has the kernels for lanes of 32 and of 64 bits. NEON has no product of 64-bit lanes, so scalar code is the faster there.
var neon = [2]kernelSet{
	{
		size: 16, doubling: 1, add: add32NEON, sub: sub32NEON, mul: mul32NEON, mont: mont32NEON,
		offset: offset32NEON, scale: scale32NEON, skip: skip32NEON, transpose: transpose32NEON,
		dot: dot32NEON, dotChecked: dotChecked32NEON,
		fall: fall32NEON, mulBarrett: mulBarrett32NEON, scaleBarrett: scaleBarrett32NEON, barrett: barrettConstants,
	},
	{size: 16, add: add64NEON, sub: sub64NEON, offset: offset64NEON, skip: skip64NEON, transpose: transpose64NEON},
}

// kernels returns the set that the features allow, for lanes of 4 or 8 bytes.
func kernels(f isa.Features, laneBytes int) *kernelSet {
	if f.Vector == isa.NEON {
		return &neon[laneBytes/8]
	}
	return &noKernels
}
