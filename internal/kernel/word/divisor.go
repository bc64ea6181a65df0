package word

import "math/bits"

// A Divisor divides by a fixed d ≥ 2 with one product and no correction, by Granlund and
// Montgomery's method. With l = ⌈log₂ d⌉, the 65-bit number 2⁶⁴ + magic is just above
// 2^(64+l)/d, and close enough for every word to give its exact quotient.
type Divisor struct {
	D     uint64
	magic uint64
	shift uint64 // l-1
}

// NewDivisor needs d ≥ 2.
func NewDivisor(d uint64) Divisor {
	l := uint64(bits.Len64(d - 1))
	magic, _ := bits.Div64(1<<l-d, 0, d)
	return Divisor{D: d, magic: magic + 1, shift: l - 1}
}

// Quo returns ⌊x/d⌋.
func (d *Divisor) Quo(x uint64) uint64 {
	high, _ := bits.Mul64(x, d.magic)
	// The first term is ⌊(x + high)/2⌋, found without overflow.
	return ((x-high)>>1 + high) >> (d.shift & 63)
}

// DivMod returns ⌊x/d⌋ and x mod d.
func (d *Divisor) DivMod(x uint64) (q, r uint64) {
	q = d.Quo(x)
	return q, x - q*d.D
}
