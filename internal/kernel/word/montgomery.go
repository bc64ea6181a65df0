package word

import "math/bits"

// Montgomery multiplies modulo an odd M, dividing each product by R = 2⁶⁴.
type Montgomery struct {
	M   uint64
	Inv uint64 // 1/M mod R
}

// NewMontgomery needs an odd m.
func NewMontgomery(m uint64) Montgomery { return Montgomery{m, InverseWrapped(m)} }

// InverseWrapped returns 1/a mod 2⁶⁴, for an odd a.
func InverseWrapped(a uint64) uint64 {
	// 3a xor 2 is right to 5 bits, and 1/(1-e) = (1+e)(1+e²)(1+e⁴)…
	x := 3*a ^ 2
	e := 1 - a*x
	for range 4 {
		x *= 1 + e
		e *= e
	}
	return x
}

// Reduce returns (hi·R + lo)/R mod M, for hi < M.
func (m Montgomery) Reduce(hi, lo uint64) uint64 {
	// (lo·Inv mod R)·M has the low word lo, and a high word below M.
	h, _ := bits.Mul64(lo*m.Inv, m.M)
	d, raised := hi-h, hi+m.M-h // Both are found at once, so that only the choice has to wait.
	if hi < h {
		d = raised
	}
	return d
}

// Mul returns ab/R. One operand must be below M.
func (m Montgomery) Mul(a, b uint64) uint64 { return m.Reduce(bits.Mul64(a, b)) }

// Halve returns x/2ᵏ, for x < M and k ≤ 128.
func (m Montgomery) Halve(x, k uint64) uint64 {
	if k > 64 {
		x, k = m.Reduce(0, x), k-64
	}
	return m.Reduce(x>>k, x<<(64-k))
}
