package vec

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// fallVectors is how many vectors the kernel of FallVec takes at once, on amd64.
const fallVectors = 4

// CanFall reports whether FallVec is fast: it has a kernel, or else a machine of 64 bits takes two factors a step.
func (v *Modulus[T]) CanFall() bool {
	return (v.set.fall != nil || bits.UintSize == 64) && sizeOf[T]() == 4 && v.M&1 == 1 && v.M>>31 == 0
}

// FallVec sets dst[i] to checkpoints[n[i]/stride] times the falling factorial of n[i] < 2³¹ that has n[i] mod stride
// factors. The stride is a power of two. An element may take as long as the element with the most factors. An
// element of dst may be its own checkpoint.
func (v *Modulus[T]) FallVec(dst, checkpoints []T, n []uint32, stride int) {
	shift := uint(bits.TrailingZeros(uint(stride)))
	if !v.CanFall() || stride == 1 || len(checkpoints) == 0 {
		fallGo(dst, checkpoints, n, shift, &v.Modulus)
		return
	}
	whole := 0
	if v.set.fall != nil {
		whole = len(dst) & -(fallVectors * v.lanes << v.set.doubling)
	}
	if whole > 0 {
		steps := uint64(max(greatestRemainder(n[:whole], uint32(stride-1)), 1))
		scale := v.Pow(uint64(v.Radix()), steps+1)
		last := uint64(len(checkpoints) - 1)
		v.set.fall(first(dst), first(n[:whole]), whole*sizeOf[T](), first(checkpoints), last, uint64(shift), steps, scale, &v.constants)
	}
	if whole < len(dst) {
		fallByPairs(dst[whole:], checkpoints, n[whole:], shift, &v.Modulus)
	}
}

// greatestRemainder returns the greatest n[i]&mask. It stops at a remainder equal to the mask, which comes soon if
// the stride is short.
func greatestRemainder(n []uint32, mask uint32) (greatest uint32) {
	for i := 0; i < len(n) && greatest < mask; i++ {
		greatest = max(greatest, n[i]&mask)
	}
	return greatest
}

func fallGo[T constraints.Integer](dst, checkpoints []T, n []uint32, shift uint, m *word.Modulus) {
	for i := range dst {
		product := uint64(checkpoints[n[i]>>shift])
		for factor := n[i]; factor&(1<<shift-1) != 0; factor-- {
			product = m.Mul(product, m.Reduce(uint64(factor)))
		}
		dst[i] = T(product)
	}
}

// fallRun is how many elements take their steps together in fallByPairs.
const fallRun = 64

// fallByPairs is fallGo for an odd m < 2³¹. Two factors fit a word, so one Montgomery step takes both. Every element of a
// run takes the same steps, with 1 for the factors that it lacks. So there is no branch to mispredict, and one scale
// undoes the radix.
func fallByPairs[T constraints.Integer](dst, checkpoints []T, n []uint32, shift uint, m *word.Modulus) {
	var products [fallRun]uint64
	mask, radix := uint32(1)<<shift-1, m.ToMont(1)
	scale, scaledPairs := radix, uint32(0)
	for lo := 0; lo < len(dst); lo += fallRun {
		tops := n[lo:min(lo+fallRun, len(dst))]
		run := products[:len(tops)]
		fewest, most := startRun(run, checkpoints, tops, shift)
		pairs := most / 2 // The first factor goes with the scale.
		if pairs != scaledPairs {
			scale, scaledPairs = m.Pow(radix, uint64(pairs)+1), pairs
		}
		for skipped := uint64(1); skipped < uint64(most); skipped += 2 {
			if skipped+2 <= uint64(fewest) {
				timesWholePairs(run, tops, skipped, m.Mont)
			} else {
				timesPartialPairs(run, tops, skipped, mask, m.Mont)
			}
		}
		finishRun(dst[lo:], run, tops, scale, mask, m.Mont)
	}
}

// startRun sets each product to its checkpoint, and returns the fewest and the most factors that a product lacks.
// The checkpoints are often past the caches, and a short loop keeps many of those loads under way.
func startRun[T constraints.Integer](products []uint64, checkpoints []T, tops []uint32, shift uint) (fewest, most uint32) {
	for i, top := range tops[:len(products)] {
		products[i] = uint64(checkpoints[top>>(shift&31)])
	}
	mask := uint32(1)<<shift - 1
	fewest = mask
	for _, top := range tops {
		fewest, most = min(fewest, top&mask), max(most, top&mask)
	}
	return fewest, most
}

// finishRun multiplies each product by its first factor and by the scale, and reduces it.
func finishRun[T constraints.Integer](dst []T, products []uint64, tops []uint32, scale uint64, mask uint32, m word.Montgomery) {
	dst = dst[:len(products)]
	for i, top := range tops[:len(products)] {
		first := factorOrOne(uint64(top), uint64(top&^mask))
		dst[i] = T(word.Below(timesPair(products[i], scale*first, m), m.M))
	}
}

// timesWholePairs multiplies each product by the two factors that lie that far below its top, and one further.
func timesWholePairs(products []uint64, tops []uint32, skipped uint64, m word.Montgomery) {
	for i, top := range tops[:len(products)] {
		factor := uint64(top) - skipped
		products[i] = timesPair(products[i], factor*(factor-1), m)
	}
}

// timesPartialPairs does the same where some products lack one of those factors, or both.
func timesPartialPairs(products []uint64, tops []uint32, skipped uint64, mask uint32, m word.Montgomery) {
	for i, top := range tops[:len(products)] {
		factor, stop := uint64(top)-skipped, uint64(top&^mask)
		products[i] = timesPair(products[i], factorOrOne(factor, stop)*factorOrOne(factor-1, stop), m)
	}
}

// factorOrOne returns a factor that lies above the stop, and else 1. A factor that has passed 0 is negative.
func factorOrOne(factor, stop uint64) uint64 {
	if int64(factor) <= int64(stop) {
		factor = 1
	}
	return factor
}

// timesPair returns xy/2⁶⁴ below 2m, for x < 2m and y < 2⁶². The high word of xy is then below m/2.
func timesPair(x, y uint64, m word.Montgomery) uint64 {
	high, low := bits.Mul64(x, y)
	multiple, _ := bits.Mul64(low*m.Inv, m.M)
	return high + m.M - multiple
}
