package limbs

import "math/bits"

// Fraction writes a residue 0 < a < m as ±u/v modulo a prime m of two limbs at most. Both u and v are
// positive and below 2^⌈l/2⌉, where m has l bits. It stops Euclid's algorithm half way.
func Fraction(a, m [2]uint64) (u, v uint64, negative bool) {
	half := (length(m) + 1) / 2
	// With one sign, a ≡ ±v·a₀ and m ≡ ∓w·a₀ throughout, and m·v + a·w stays the modulus.
	// So v is at most the modulus over the last remainder that was too long.
	v, w := uint64(1), uint64(0)
	for length(a) > half {
		if m[1] == 0 {
			w, m[0] = w+m[0]/a[0]*v, m[0]%a[0]
		}
		for m[1] > a[1] || m[1] == a[1] && m[0] >= a[0] {
			q := shortQuotient(m, a)
			high, low := bits.Mul64(q, a[0])
			var borrow uint64
			m[0], borrow = bits.Sub64(m[0], low, 0)
			m[1], w = m[1]-high-q*a[1]-borrow, w+q*v
		}
		a, m, v, w, negative = m, a, w, v, !negative
	}
	return a[0], v, negative
}

func length(x [2]uint64) int {
	if x[1] != 0 {
		return 64 + bits.Len64(x[1])
	}
	return bits.Len64(x[0])
}

// shortQuotient returns a number from 1 to ⌊x/y⌋, which is nearly always that, from the top 63 bits of x ≥ y.
func shortQuotient(x, y [2]uint64) uint64 {
	shift := uint(max(length(x)-63, 0))
	top := func(z [2]uint64) uint64 { return z[0]>>shift | z[1]<<(64-shift) | z[1]>>(shift-64) }
	return max(top(x)/(top(y)+1), 1)
}
