package limbs

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// An even modulus has no Montgomery form, so each product is divided by it. On two limbs, the loops and the set-up of
// a long division would take several times as long as the arithmetic. The code here has neither.

// A twoLimbDivisor divides by d = m·2^shift, whose top bit is set, with Möller and Granlund's reciprocal.
type twoLimbDivisor struct {
	high, low  uint64 // d
	reciprocal uint64 // ⌊(2¹⁹²-1)/d⌋ - 2⁶⁴
	shift      uint
}

// newTwoLimbDivisor needs an m of 65 to 128 bits.
func newTwoLimbDivisor(m *big.Int) *twoLimbDivisor {
	shift := uint(128 - m.BitLen())
	d := new(big.Int).Lsh(m, shift)
	greatest := integer.Sub(new(big.Int).Lsh(integer.One, 192), integer.One)
	divisor, quotient := FromBig[[2]uint64](d), FromBig[[2]uint64](greatest.Quo(greatest, d))
	return &twoLimbDivisor{high: divisor[1], low: divisor[0], reciprocal: quotient[0], shift: shift}
}

// mul sets z = xy mod m, for x and y below m.
func (d *twoLimbDivisor) mul(z, x, y []uint64) {
	// The product t = x·2^shift·y is below d·2¹²⁸, so its top two limbs are below d.
	shift := d.shift % 64
	x1, x0 := x[1]<<shift|x[0]>>(64-shift), x[0]<<shift
	carry, t0 := bits.Mul64(x0, y[0])
	t2, t1 := mulAdd(x1, y[0], carry, 0)
	carry, t1 = mulAdd(x0, y[1], t1, 0)
	t3, t2 := mulAdd(x1, y[1], t2, carry)

	// t mod d is (xy mod m)·2^shift.
	r1, r0 := d.remainder(t3, t2, t1)
	r1, r0 = d.remainder(r1, r0, t0)
	z[1], z[0] = r1>>shift, r0>>shift|r1<<(64-shift)
}

// remainder reduces a number of three limbs, whose top two are below d.
func (d *twoLimbDivisor) remainder(u2, u1, u0 uint64) (r1, r0 uint64) {
	// The estimate q+1 of the quotient is off by at most 1.
	q, fraction := mulAdd(d.reciprocal, u2, u1, 0)
	q += u2

	// r = u - (q+1)·d, modulo 2¹²⁸.
	p1, p0 := bits.Mul64(q, d.low)
	r1, r0 = subTwo(u1-q*d.high, u0, p1, p0)
	r1, r0 = subTwo(r1, r0, d.high, d.low)

	// If the estimate was too large, then r1 ≥ fraction. That is too common for a branch, so a mask adds d back.
	_, isBelow := bits.Sub64(r1, fraction, 0)
	mask := isBelow - 1
	r0, carry := bits.Add64(r0, d.low&mask, 0)
	r1, _ = bits.Add64(r1, d.high&mask, carry)

	// Now r < 2d, and only seldom is r ≥ d.
	if r1 > d.high || r1 == d.high && r0 >= d.low {
		return subTwo(r1, r0, d.high, d.low)
	}
	return r1, r0
}

// subTwo returns a - b modulo 2¹²⁸.
func subTwo(a1, a0, b1, b0 uint64) (high, low uint64) {
	low, borrow := bits.Sub64(a0, b0, 0)
	high, _ = bits.Sub64(a1, b1, borrow)
	return high, low
}

// mulMaskedTwo sets z = xy modulo a power of two, given the mask of that power.
func mulMaskedTwo(z, x, y, mask []uint64) {
	high, low := bits.Mul64(x[0], y[0])
	high += x[0]*y[1] + x[1]*y[0]
	z[1], z[0] = high&mask[1], low&mask[0]
}
