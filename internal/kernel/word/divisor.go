package word

import (
	"math"
	"math/bits"
)

// A Divisor divides by a fixed d ≥ 2 with one product and no correction, by Granlund and
// Montgomery's method. With l = ⌈log₂ d⌉, the 65-bit number 2⁶⁴ + magic is just above
// 2^(64+l)/d, and close enough for every word to give its exact quotient.
type Divisor struct {
	D     uint64
	magic uint64
	shift uint64 // l-1
	short uint64 // ⌈2⁶⁴/d⌉
}

// NewDivisor needs d ≥ 2.
func NewDivisor(d uint64) Divisor {
	l := uint64(bits.Len64(d - 1))
	magic, _ := bits.Div64(1<<l-d, 0, d)
	return Divisor{D: d, magic: magic + 1, shift: l - 1, short: math.MaxUint64/d + 1}
}

// Quo returns ⌊x/d⌋.
func (d *Divisor) Quo(x uint64) uint64 {
	high, _ := bits.Mul64(x, d.magic)
	// The first term is ⌊(x + high)/2⌋, found without overflow.
	return ((x-high)>>1 + high) >> (d.shift & 63)
}

// Constants returns the magic number and the shift, for a kernel that divides as Quo does.
func (d *Divisor) Constants() (magic, shift uint64) { return d.magic, d.shift }

// Short returns a faster divisor, for numbers up to 2⁶⁴/d. Any quotient by d is such a number.
func (d *Divisor) Short() ShortDivisor { return ShortDivisor(d.short) }

// A ShortDivisor is (2⁶⁴+ε)/d for some ε < d. Its product with x is x/d and an error
// of xε/2⁶⁴d, which stays below 1/d.
type ShortDivisor uint64

// Quo returns ⌊x/d⌋, for x ≤ 2⁶⁴/d.
func (d ShortDivisor) Quo(x uint64) uint64 {
	q, _ := bits.Mul64(x, uint64(d))
	return q
}

// DivMod returns ⌊x/d⌋ and x mod d.
func (d *Divisor) DivMod(x uint64) (q, r uint64) {
	q = d.Quo(x)
	return q, x - q*d.D
}

// TakeDigits divides each of the numbers by d, and writes the remainders to digits.
func (d *Divisor) TakeDigits(digits, numbers []uint64) {
	digits, divisor := digits[:len(numbers)], *d
	for i, x := range numbers {
		q := divisor.Quo(x)
		numbers[i], digits[i] = q, x-q*divisor.D
	}
}

// An ExactDivisor is an odd D, which it tests for and divides by with one product: multiplying by
// 1/D mod 2⁶⁴ maps the multiples of D, and so nothing else, onto 0..⌊(2⁶⁴-1)/D⌋.
type ExactDivisor struct{ D, inverse, most uint64 }

// NewExactDivisor needs an odd d.
func NewExactDivisor(d uint64) ExactDivisor {
	return ExactDivisor{D: d, inverse: InverseWrapped(d), most: math.MaxUint64 / d}
}

// Divides reports whether D divides n.
func (d ExactDivisor) Divides(n uint64) bool { return n*d.inverse <= d.most }

// Quo returns n/D mod 2⁶⁴. That is the low word of the quotient, if n is the low word of a multiple of D.
func (d ExactDivisor) Quo(n uint64) uint64 { return n * d.inverse }

// Remove writes n > 0 as rest·Dᵉ with the greatest e.
func (d ExactDivisor) Remove(n uint64) (rest uint64, e int) {
	for ; d.Divides(n); e++ {
		n = d.Quo(n)
	}
	return n, e
}
