// Package word is arithmetic modulo a number from 1 to 2⁶⁴-1.
package word

import "math/bits"

// Modulus is m with the constants that divide by it. The operands of Add, Sub,
// Neg, Mul and Pow lie in [0, m).
type Modulus struct {
	M       uint64
	barrett uint64 // ⌊(2⁶⁴-1)/m⌋

	Shift uint       // m<<Shift has its top bit set
	Recip uint64     // ⌊(2¹²⁸-1)/(m<<Shift)⌋ - 2⁶⁴
	Mont  Montgomery // set when m is odd
	radix uint64     // 2⁶⁴ mod m, when m is odd
}

// New needs m ≥ 1.
func New(m uint64) Modulus {
	r := Modulus{M: m, barrett: ^uint64(0) / m, Shift: uint(bits.LeadingZeros64(m))}
	norm := m << r.Shift
	r.Recip, _ = bits.Div64(^norm, ^uint64(0), norm)
	if m&1 == 1 {
		r.Mont, r.radix = NewMontgomery(m), r.Reduce(-m)
	}
	return r
}

// Add returns a + b mod m, with no overflow.
func Add(a, b, m uint64) uint64 { return Sub(a, m-b, m) }

// Sub returns a - b mod m, for a < m and b ≤ m.
func Sub(a, b, m uint64) uint64 {
	d := a - b
	if a < b {
		d += m
	}
	return d
}

// Below takes the limit off x, unless x is below it.
func Below(x, limit uint64) uint64 {
	if x >= limit {
		x -= limit
	}
	return x
}

// Mul returns ab mod m, with no set-up. One operand must be below m.
func Mul(a, b, m uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, lo = bits.Div64(hi, lo, m)
	return lo
}

// MulAdd returns ab + c mod m for residues, with no set-up. The sum is below m², so its high word is below m.
func MulAdd(a, b, c, m uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	_, lo = bits.Div64(hi+carry, lo, m)
	return lo
}

// Mul returns ab. It is small enough to inline.
func (m *Modulus) Mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	if m.M>>32 != 0 {
		_, lo = bits.Div64(hi, lo, m.M)
		return lo
	}
	hi, _ = bits.Mul64(lo, m.barrett)
	lo -= hi * m.M
	if lo >= m.M {
		lo -= m.M
	}
	return lo
}

// DivMod returns ⌊x/m⌋ and x mod m, for any x.
func (m *Modulus) DivMod(x uint64) (q, r uint64) {
	// barrett ≥ 2⁶⁴/m - 1, so the estimate is short by less than x/2⁶⁴ + 1 < 2.
	q, _ = bits.Mul64(x, m.barrett)
	r = x - q*m.M
	_, fits := bits.Sub64(r, m.M, 0)
	return q + 1 - fits, r - m.M&(fits-1)
}

// Reduce returns x mod m, for any x.
func (m *Modulus) Reduce(x uint64) uint64 {
	_, r := m.DivMod(x)
	return r
}

// Shrink returns a number below 2m that is congruent to x, for any x. It is Reduce without the last correction.
func (m *Modulus) Shrink(x uint64) uint64 {
	q, _ := bits.Mul64(x, m.barrett)
	return x - q*m.M
}

// MulRecip returns ab by Möller and Granlund's division with a reciprocal.
// Independent products overlap better than those of Mul.
func (m *Modulus) MulRecip(a, b uint64) uint64 {
	high, low := bits.Mul64(a<<(m.Shift&63), b)
	return m.ReduceShifted(high, low)
}

// ReduceShifted returns x mod m for x < 2⁶⁴m, given the two words of x<<Shift.
func (m *Modulus) ReduceShifted(u1, u0 uint64) uint64 {
	norm := m.M << (m.Shift & 63)
	q1, q0 := bits.Mul64(u1, m.Recip)
	q0, carry := bits.Add64(q0, u0, 0)
	q1, _ = bits.Add64(q1, u1, carry)
	r := u0 - (q1+1)*norm
	if r > q0 {
		r += norm
	}
	if r >= norm {
		r -= norm
	}
	return r >> (m.Shift & 63)
}

// ToMont returns a·2⁶⁴.
func (m *Modulus) ToMont(a uint64) uint64 { return m.Mul(a, m.radix) }
