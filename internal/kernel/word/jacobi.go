package word

import "math/bits"

// Jacobi returns the symbol (a/n) for an odd n, by quadratic reciprocity.
func Jacobi(a, n uint64) int {
	// Where a is this many bits shorter than n, one division saves many subtractions.
	const shorterBy = 4
	var sign uint64 // Its bit 1 is set where the sign is -1.
	a %= n
	for first := true; a != 0; first = false {
		z := uint64(bits.TrailingZeros64(a))
		a >>= z & 63
		sign ^= z << 1 & (n ^ n>>1) // (2/n) = -1 for n ≡ 3, 5 (mod 8)
		if first && a < n>>shorterBy {
			sign ^= a & n
			a, n = n%a, a
			continue
		}
		diff, swap := bits.Sub64(a, n, 0)
		sign ^= a & n & -swap                  // A swap changes the sign if both are 3 modulo 4.
		a, n = (diff^-swap)+swap, n+diff&-swap // These are |a-n| and min(a, n).
	}
	if n != 1 {
		return 0
	}
	return 1 - int(sign&2)
}
