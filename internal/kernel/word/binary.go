package word

import "math/bits"

// GCD returns the greatest common divisor, by Stein's algorithm.
func GCD(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	g, _, _, _ := almostInverse(a, b>>bits.TrailingZeros64(b))
	return g << bits.TrailingZeros64(a|b)
}

// InverseBinary returns g = gcd(a, m), and 1/a mod m if g is 1. It needs a < m.
func InverseBinary(a, m uint64) (x, g uint64) {
	switch {
	case m&1 == 1:
		return NewMontgomery(m).Inverse(a)
	case a&1 == 0:
		return 0, GCD(a, m)
	}
	// With y = 1/m mod a, the odd a divides 1 + m(a-y), and the quotient is x.
	odd := NewMontgomery(a)
	y, g := odd.Inverse(m % a)
	if a == 1 {
		return 1, 1
	}
	return (1 + m*(a-y)) * odd.Inv, g
}

// Inverse returns g = gcd(a, M), and 1/a mod M if g is 1. It needs a < M.
func (m Montgomery) Inverse(a uint64) (x, g uint64) {
	if a == 0 {
		return 0, m.M
	}
	g, c, k, flip := almostInverse(a, m.M)
	c = Select(flip&1, m.M-c, c)
	return m.Halve(c, k), g
}

// almostInverseGo is Kaliski's binary GCD of a ≠ 0 and an odd m. It returns c
// with a·c ≡ (-1)^flip · gcd · 2ᵏ (mod m).
func almostInverseGo(a, m uint64) (gcd, c, k, flip uint64) {
	// Throughout, u·cv + v·cu = m, so no cofactor exceeds m; a·cv ≡ ±v·2ᵏ and
	// a·cu ≡ ∓u·2ᵏ; and u·v·2ᵏ ≤ a·m, so k < 128.
	k = uint64(bits.TrailingZeros64(a))
	u, v, cu, cv := m, a>>k, uint64(0), uint64(1)
	for u != v {
		diff, swap := bits.Sub64(u, v, 0)
		z, mask := uint64(bits.TrailingZeros64(diff)&63), -swap
		u, v = ((diff^mask)+swap)>>z, v+diff&mask // These are |u-v|/2ᶻ and min(u, v).
		cu, cv = cu+cv, Select(swap, cu, cv)<<z
		k += z
		flip += swap
	}
	return v, cv, k, flip
}
