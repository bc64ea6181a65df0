//go:build !purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

var (
	byHalves = wordKernel{lanes: 4, digitBits: 32}
	byIFMA   = wordKernel{lanes: 8, digitBits: 52}
)

// sets has the kernels by instruction set, for lanes of 32 and of 64 bits.
var sets = [...][2]kernelSet{
	isa.AVX2: {
		{
			size: 32, add: add32AVX2, sub: sub32AVX2, mul: mul32AVX2, mont: mont32AVX2,
			offset: offset32AVX2, scale: scale32AVX2, skip: skip32AVX2, transpose: transpose32AVX2,
			dot: dot32AVX2, dotChecked: dotChecked32AVX2,
			fall: fall32AVX2, mulBarrett: mulBarrett32AVX2, scaleBarrett: scaleBarrett32AVX2, barrett: barrettConstants,
		},
		{
			size: 32, add: add64AVX2, sub: sub64AVX2, mul: mul64AVX2, mont: mont64AVX2,
			offset: offset64AVX2, scale: scale64AVX2, skip: skip64AVX2, transpose: transpose64AVX2, wordDot: byHalves,
		},
	},
	isa.AVX512: {
		{
			size: 64, add: add32AVX512, sub: sub32AVX512, mul: mul32AVX512, mont: mont32AVX512,
			offset: offset32AVX512, scale: scale32AVX512, skip: skip32AVX512, transpose: transpose32AVX2,
			dot: dot32AVX512, dotChecked: dotChecked32AVX512,
			fall: fall32AVX512, mulBarrett: mulBarrett32AVX512, scaleBarrett: scaleBarrett32AVX512, barrett: barrettConstants,
		},
		{
			size: 64, add: add64AVX512, sub: sub64AVX512, mul: mul64AVX512, mont: mont64AVX512,
			offset: offset64AVX512, scale: scale64AVX512, skip: skip64AVX512, transpose: transpose64AVX2, wordDot: byHalves,
		},
	},
}

// withIFMA is AVX-512's pair of sets, with the kernels that IFMA improves.
var withIFMA = func() [2]kernelSet {
	narrow, wide := sets[isa.AVX512][0], sets[isa.AVX512][1]
	narrow.mulBarrett, narrow.scaleBarrett = mulBarrettIFMA32AVX512, scaleBarrettIFMA32AVX512
	narrow.barrett = barrettConstantsIFMA
	wide.wordDot = byIFMA
	return [2]kernelSet{narrow, wide}
}()

// kernels returns the set that the features allow, for lanes of 4 or 8 bytes.
func kernels(f isa.Features, laneBytes int) *kernelSet {
	if f.IFMA {
		return &withIFMA[laneBytes/8]
	}
	return &sets[f.Vector][laneBytes/8]
}

// dot64 calls its kernel by name, since through a table sums would escape to the heap. A nil
// order leaves the lanes of b as they are.
func (k wordKernel) dot64(sums *laneSums, a, b *byte, n int, order *[16]uint32) {
	rows := (*[4][8]uint64)(sums)
	switch {
	case k == byHalves && order == nil:
		dot64AVX2(rows, a, b, n)
	case k == byHalves:
		dotPermuted64AVX2(rows, a, b, n, order)
	case order == nil:
		dot64IFMA(rows, a, b, n)
	default:
		dotPermuted64IFMA(rows, a, b, n, order)
	}
}

// dotChecked64 is dot64 for words below 2⁶³. It returns the OR of all the words.
func (k wordKernel) dotChecked64(sums *laneSums, a, b *byte, n int) (seen uint64) {
	if k == byHalves {
		return dotChecked64AVX2((*[4][8]uint64)(sums), a, b, n)
	}
	return dotChecked64IFMA((*[4][8]uint64)(sums), a, b, n)
}
