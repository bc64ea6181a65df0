package vec

import "math/bits"

// barrettConstants returns m < 2³¹, a shift s, a factor and a bias. For a product t of two
// residues, ⌊(⌊t/2ˢ⌋·factor - bias)/2³²⌋ is then ⌊t/m⌋ or one less.
//
// The shift leaves at most top < 2³², and the factor is 2^(s+32)/m to the nearest integer. If
// that is too high, the bias takes off the most that it can add. So the estimate never passes
// t/m, and falls short by at most (2ˢ-1)/m + ⌈top/2⌉/2³². With x = m/2³¹ and y = top/2³² ≥ 1/2,
// that is about x/2y + y/2, which is below 1: y is x² or 2x² where x > 1/2.
func barrettConstants(m uint64) [5]uint64 {
	greatest := (m - 1) * (m - 1)
	shift := max(bits.Len64(greatest)-32, 0)
	factor, rest := uint64(1)<<(shift+32)/m, uint64(1)<<(shift+32)%m
	var bias uint64
	if 2*rest > m {
		factor, bias = factor+1, (greatest>>shift+1)/2
	}
	return [5]uint64{m, uint64(shift), factor, bias}
}

// barrettConstantsIFMA returns m < 2³¹, a shift s, a factor and -m. For a product t of two
// residues, ⌊⌊t/2ˢ⌋·factor/2⁵²⌋ is then ⌊t/m⌋ or one less.
//
// For m > 1 the shift has m/4 < 2ˢ ≤ m/2, so ⌊t/2ˢ⌋ < 2³³, and the factor ⌊2^(s+52)/m⌋ is at most
// 2⁵¹. The estimate never passes t/m, and falls short by less than 2ˢ/m + 2³³/2⁵² < 1.
func barrettConstantsIFMA(m uint64) [5]uint64 {
	shift := max(bits.Len64(m)-2, 0)
	hi, lo := bits.Mul64(1<<shift, 1<<52)
	factor, _ := bits.Div64(hi, lo, m)
	return [5]uint64{m, uint64(shift), factor, -m}
}
