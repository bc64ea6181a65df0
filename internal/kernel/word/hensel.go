package word

// InverseHensel returns g = gcd(a, m), and 1/a mod m if g is 1, where m is a
// power of base and a < m.
func (m *Modulus) InverseHensel(a, base uint64) (x, g uint64) {
	if base == 2 && a&1 == 1 {
		return InverseWrapped(a) & (m.M - 1), 1
	}
	x, g = InverseBinary(a%base, base)
	if g != 1 {
		return 0, GCD(a, m.M)
	}
	// base divides e = 1 - ax, so 1/a = x(1+e)(1+e²)(1+e⁴)… soon ends.
	for e := Sub(1, m.Mul(a, x), m.M); e != 0; e = m.Mul(e, e) {
		x = m.Mul(x, e+1)
	}
	return x, 1
}
