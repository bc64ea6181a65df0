package limbs

import "math/bits"

// add sets z = x + y and returns the carry.
func add(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// sub sets z = x - y and returns the borrow.
func sub(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

// mulAdd returns x·y + a + b, which is at most (2⁶⁴-1)² + 2(2⁶⁴-1) < 2¹²⁸.
func mulAdd(x, y, a, b uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c := bits.Add64(lo, a, 0)
	hi, _ = bits.Add64(hi, 0, c)
	lo, c = bits.Add64(lo, b, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
}

// addMul adds x·y to z and returns the limb carried out.
func addMul(z, x []uint64, y uint64) (carry uint64) {
	x = x[:len(z)]
	for i := range z {
		carry, z[i] = mulAdd(x[i], y, z[i], carry)
	}
	return carry
}

// addMulLow adds x·y to z, modulo 2^(64·len(z)). z must be apart from x and y.
func addMulLow(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i, limb := range y {
		var carry uint64
		for j := i; j < len(z); j++ {
			carry, z[j] = mulAdd(x[j-i], limb, z[j], carry)
		}
	}
}

// mulLow sets z = x·y modulo 2^(64·len(z)).
func mulLow(z, x, y []uint64) {
	var t buffer
	addMulLow(t[:len(z)], x, y)
	copy(z, t[:])
}

// addBack adds m to z where mask is all ones.
func addBack(z, m []uint64, mask uint64) {
	var carry uint64
	m = m[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(z[i], m[i]&mask, carry)
	}
}

func addGo(z, x, y, m []uint64) {
	carry := add(z, x, y)
	addBack(z, m, carry-sub(z, z, m))
}

func subGo(z, x, y, m []uint64) { addBack(z, m, -sub(z, x, y)) }

// montgomeryGo sets z = xy/R mod m, for x < m. After each row t < x + m < 2m.
func montgomeryGo(z, x, y, m []uint64, negInv uint64) {
	var space [Max]uint64
	var top uint64
	t, x, m := space[:len(z)], x[:len(z)], m[:len(z)]
	for _, yi := range y {
		cx, low := mulAdd(x[0], yi, t[0], 0)
		q := low * negInv
		cm, _ := mulAdd(m[0], q, low, 0)
		for j := 1; j < len(t); j++ {
			cx, low = mulAdd(x[j], yi, t[j], cx)
			cm, t[j-1] = mulAdd(m[j], q, low, cm)
		}
		t[len(t)-1], top = bits.Add64(cx, cm, top)
	}
	addBack(z, m, top-sub(z, t, m))
}
