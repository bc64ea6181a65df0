package carryless

import "math/bits"

// These change a polynomial from the powers of x to the products of the sᵢ, or back, with sums alone. A term is a run of
// that width, so one call serves many polynomials.
//
// If k is a power of two, then sₖ is y = x^(2ᵏ) + x, and sₖ₊ᵢ is sᵢ(y). So the polynomial is written in powers of y, with
// digits of 2ᵏ terms. The digits are converted as polynomials in x, and their list as a polynomial in y.

func (t *Transform) convert(inverse bool, a []uint64, width int) {
	levels := bits.TrailingZeros(uint(len(a))) - bits.TrailingZeros(uint(width))
	if levels <= 1 {
		return
	}
	k := 1 << (bits.Len(uint(levels-1)) - 1)
	digit := width << k
	if !inverse {
		t.expand(false, a, width, k)
	}
	t.convert(inverse, a, digit)
	for start := 0; k > 1 && start < len(a); start += digit {
		t.convert(inverse, a[start:][:digit], width)
	}
	if inverse {
		t.expand(true, a, width, k)
	}
}

// expand writes a in powers of y. It divides by the power of y that has half the degree, which has two terms as y has, and then
// expands the remainder and the quotient.
func (t *Transform) expand(inverse bool, a []uint64, width, k int) {
	half := len(a) / 2
	lower := half >> k // the place of the divisor's other term
	if lower < width {
		return
	}
	if !inverse {
		t.m.AddWords(a[half:][:lower], a[len(a)-lower:])
		t.m.AddWords(a[lower:half], a[half:])
	}
	t.expand(inverse, a[:half], width, k)
	t.expand(inverse, a[half:], width, k)
	if inverse {
		t.m.AddWords(a[lower:half], a[half:])
		t.m.AddWords(a[half:][:lower], a[len(a)-lower:])
	}
}
