package word

// ExtGCD returns g = gcd(a, b) and Bézout's coefficients: ax + by = g. Euclid's
// are the least: |x| ≤ max(1, b/2g) and |y| ≤ max(1, a/2g), so they fit, and
// wrapping arithmetic finds them exactly.
func ExtGCD(a, b uint64) (g uint64, x, y int64) {
	x, y = 1, 0
	for u, v := int64(0), int64(1); b != 0; {
		q := a / b
		a, b = b, a-q*b
		x, u = u, x-int64(q)*u
		y, v = v, y-int64(q)*v
	}
	return a, x, y
}

// InverseEuclid returns g = gcd(a, m), and 1/a mod m if g is 1. It needs a < m.
func InverseEuclid(a, m uint64) (x, g uint64) {
	g, _, y := ExtGCD(m, a)
	return Residue(y, m), g
}
