package limbs

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// signed is a number in base 2⁶². Its last digit in use has the sign, and the
// others lie in [0, 2⁶²).
type signed [Max + 1]int64

const digitMask = 1<<62 - 1

func toSigned(x []uint64) (z signed) {
	for i := range 64*len(x)/62 + 1 {
		z[i] = int64(window(x, 62*i) & digitMask)
	}
	return z
}

// addTimes sets x = sx·x + sm·m on n digits, for sx and sm in {-1, 0, 1}.
func (x *signed) addTimes(sx, sm int64, m *signed, n int) {
	var carry int64
	for i := range n - 1 {
		carry += sx*x[i] + sm*m[i]
		x[i], carry = carry&digitMask, carry>>62
	}
	x[n-1] = sx*x[n-1] + sm*m[n-1] + carry
}

// Inv sets z = R²/x, and reports whether x is a unit. If not, z is undefined.
func (m *Modulus) Inv(z, x Number) bool {
	if m.odd {
		return divide(m.limbs(z), m.square[:m.n], m.limbs(x), &m.signed, -m.negInv, m.bitLen)
	}
	return m.invModEven(m.limbs(z), m.limbs(x))
}

// invModEven is Inv for an even modulus. It starts from the inverse of x modulo 2^(64·limbs).
func (m *Modulus) invModEven(z, x []uint64) bool {
	n := m.n
	if x[0]&1 == 0 {
		return false
	}
	if slices.Equal(x, one[:n]) {
		copy(z, x)
		return true
	}
	var room [2]buffer
	wrapped, t := room[0][:n], room[1][:n]
	wrapped[0] = word.InverseWrapped(x[0])
	for right := 1; right < n; right *= 2 { // Newton's step doubles the limbs that are right: w += w·(1 - xw).
		mulLow(t, x, wrapped)
		sub(t, one[:n], t)
		mulLow(t, t, wrapped)
		add(wrapped, wrapped, t)
	}
	if m.powerOfTwo {
		m.mulGo(&z[0], &wrapped[0], &one[0])
		return true
	}
	// With t = 1/m mod x, the odd x divides 1 + m(x-t), and the quotient is 1/x.
	odd := toSigned(x)
	if !divide(t, one[:n], m.m[:n], &odd, wrapped[0], m.bitLen) {
		return false
	}
	sub(t, x, t)
	mulLow(t, t, m.m[:n])
	add(t, t, one[:n])
	mulLow(z, t, wrapped)
	return true
}

// divide sets z = c/x modulo the odd m by Bernstein and Yang's divsteps, 62 at
// a time, and reports whether x is a unit. inv is 1/m mod 2⁶⁴; x and m have at
// most bitLen bits, and c < m.
//
// Throughout, d·x ≡ c·f and e·x ≡ c·g (mod m), and it ends with g = 0 and
// f = ±gcd. Each row of a matrix sums to at most 2⁶² in size, so a round adds at
// most m/2 to max(|d|, |e|). 768 bits take at most 37 rounds: |d| < 2⁵·m.
func divide(z, c, x []uint64, m *signed, inv uint64, bitLen int) bool {
	n := max((bitLen+5)/62+1, 2)
	f, g, e := *m, toSigned(x), toSigned(c)
	var d signed
	var t [6]int64 // a 2×2 matrix, and then the two multiples of m
	size := n      // the digits that f and g still have
	for delta := int64(1); g[0] != 0 || !g.isZero(size); {
		delta = divsteps(&t, delta, f[0], g[0])
		combine(&t, &f, &g, nil, size)
		// These multiples of m, at most 2⁶¹ in size, make the sums divisible by 2⁶².
		t[4] = -(t[0]*d[0] + t[1]*e[0]) * int64(inv) << 2 >> 2
		t[5] = -(t[2]*d[0] + t[3]*e[0]) * int64(inv) << 2 >> 2
		combine(&t, &d, &e, m, n)
		// Once the top digits of f and g are only signs, both are a digit shorter.
		if top := size - 1; size > 2 && uint64((f[top]+1)|(g[top]+1)) <= 1 {
			f[top-1] |= f[top] << 62
			g[top-1] |= g[top] << 62
			size--
		}
	}
	sign := f[size-1]>>63 | 1
	f.addTimes(sign, 0, m, size)
	f[0]--
	if !f.isZero(size) {
		return false
	}
	d.addTimes(sign, -1, m, n)
	for d[n-1] >= 0 {
		d.addTimes(1, -1, m, n)
	}
	for d[n-1] < 0 {
		d.addTimes(1, 1, m, n)
	}
	for i := range z {
		j, shift := 64*i/62, uint(64*i%62)
		z[i] = uint64(d[j])>>shift | uint64(d[j+1])<<(62-shift)
	}
	return true
}

func (x *signed) isZero(n int) bool {
	var set int64
	for _, digit := range x[:n] {
		set |= digit
	}
	return set == 0
}

// divstepsGo takes 62 divsteps on the low bits of f and g, and returns the new
// delta. It sets t[:4] to the matrix that takes (f, g) to 2⁶² times the new pair.
func divstepsGo(t *[6]int64, delta, f, g int64) int64 {
	u, v, q, r := int64(1), int64(0), int64(0), int64(1)
	for left := 62; ; {
		z := min(bits.TrailingZeros64(uint64(g)), left) & 63
		g, u, v, delta = g>>z, u<<z, v<<z, delta+int64(z)
		left -= z
		if left == 0 {
			t[0], t[1], t[2], t[3] = u, v, q, r
			return delta
		}
		// g is odd now. If delta > 0, the step is (delta, f, g) = (-delta, g, g-f), and else
		// it is g += f. The mask is all ones in the first case, and x^swap-swap is then -x.
		swap := -delta >> 63
		delta = delta ^ swap - swap
		g, q, r = g+(f^swap-swap), q+(u^swap-swap), r+(v^swap-swap)
		f, u, v = f+g&swap, u+q&swap, v+r&swap
	}
}

// int128 is a two's complement sum.
type int128 struct{ hi, lo uint64 }

func (s int128) plus(a, b int64) int128 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	lo, carry := bits.Add64(s.lo, lo, 0)
	return int128{s.hi + hi + carry - uint64(a>>63&b+b>>63&a), lo}
}

func (s int128) shifted() int128 { return int128{uint64(int64(s.hi) >> 62), s.hi<<2 | s.lo>>62} }

// combineGo sets x = (t₀x + t₁y + t₄m)/2⁶² and y = (t₂x + t₃y + t₅m)/2⁶² on n
// digits. A nil m is 0.
func combineGo(t *[6]int64, x, y, m *signed, n int) {
	var sx, sy int128
	for i := range n {
		sx, sy = sx.plus(t[0], x[i]).plus(t[1], y[i]), sy.plus(t[2], x[i]).plus(t[3], y[i])
		if m != nil {
			sx, sy = sx.plus(t[4], m[i]), sy.plus(t[5], m[i])
		}
		if i > 0 {
			x[i-1], y[i-1] = int64(sx.lo&digitMask), int64(sy.lo&digitMask)
		}
		sx, sy = sx.shifted(), sy.shifted()
	}
	x[n-1], y[n-1] = int64(sx.lo), int64(sy.lo)
}
