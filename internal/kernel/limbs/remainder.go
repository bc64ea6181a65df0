package limbs

import "math/bits"

// remainder sets z = t mod m by long division (Knuth's algorithm D). The top
// limb of t must be 0, t must be longer than m, and t is overwritten.
func remainder(z, t, m []uint64) {
	n := len(m)
	for m[n-1] == 0 {
		n--
	}
	var space [Max]uint64
	d, shift := space[:n], uint(bits.LeadingZeros64(m[n-1]))
	copy(d, m)
	shiftLeft(d, shift)
	shiftLeft(t, shift)
	for i := len(t) - n - 1; i >= 0; i-- {
		// With d's top bit set, the estimate q is at most 2 too large.
		q := ^uint64(0)
		if t[i+n] < d[n-1] {
			q, _ = bits.Div64(t[i+n], t[i+n-1], d[n-1])
		}
		var carry, borrow, low uint64
		for j := range d {
			carry, low = mulAdd(d[j], q, carry, 0)
			t[i+j], borrow = bits.Sub64(t[i+j], low, borrow)
		}
		t[i+n] -= carry + borrow
		for t[i+n] != 0 { // The estimate was too large, so add d back.
			t[i+n] += add(t[i:i+n], t[i:i+n], d)
		}
	}
	for i := range z {
		z[i] = window(t[:n], 64*i+int(shift))
	}
}

func shiftLeft(x []uint64, shift uint) {
	var below uint64
	for i, w := range x {
		x[i], below = w<<shift|below, w>>(64-shift)
	}
}
