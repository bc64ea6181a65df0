package digits

import "math/bits"

// carried sets z to the digits of the numbers whose signed columns are given.
func carried(z []uint64, column func(i int) uint64) {
	var carry [Lanes]int64
	for i := range z {
		sum := int64(column(i)) + carry[i%Lanes]
		z[i], carry[i%Lanes] = uint64(sum)&digitMask, sum>>digitBits
	}
}

func addGo(z, x, y []uint64) { carried(z, func(i int) uint64 { return x[i] + y[i] }) }

func subGo(z, x, y, twice []uint64) {
	carried(z, func(i int) uint64 { return x[i] - y[i] + twice[i/Lanes] })
}

// halves splits the product of two digits into two digits.
func halves(a, b uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	return high<<(64-digitBits) | low>>digitBits, low & digitMask
}

// mulGo is Montgomery's product by rows. Each takes t, which starts at 0, to
// (t + x·y[i] + q·n)/2⁵², with the q that makes the division exact.
func mulGo(z, x, y, t, n []uint64, negInv uint64) {
	for i, b := range y {
		lane := i % Lanes
		q := (t[lane] + x[lane]*b) * negInv & digitMask
		var above uint64
		for j, digit := range n {
			at := j*Lanes + lane
			xHigh, xLow := halves(x[at], b)
			nHigh, nLow := halves(digit, q)
			sum := t[at] + xLow + nLow + above
			above = xHigh + nHigh
			if j == 0 {
				above += sum >> digitBits
			} else {
				t[at-Lanes] = sum
			}
		}
		t[len(t)-Lanes+lane] = above
	}
	var carry [Lanes]uint64
	for i := range z {
		sum := t[i] + carry[i%Lanes]
		z[i], carry[i%Lanes] = sum&digitMask, sum>>digitBits
	}
}
