package primality

import "sync/atomic"

// TableBound ends the table of primes. Below it, IsPrime is a look-up.
const TableBound = 1 << 20

// table has a bit for each number, which is set unless that number is prime. Every word has even numbers, so a word
// of 0 is one that is still to be sieved. The table is sieved a segment at a time, when a question first needs that segment.
var table [TableBound / 64]atomic.Uint64

// sieveSegmentOf fills the segment of the table that has n. Goroutines that race to fill a segment write the same words.
func sieveSegmentOf(n uint32) {
	const length, evenNumbers = 1 << 13, 0x5555555555555555
	start := n / length * length
	var struck [length / 64]uint64
	for i := range struck {
		struck[i] = evenNumbers
	}
	if start == 0 {
		struck[0] ^= 1<<1 | 1<<2 // 1 is no prime, and 2 is one.
	}
	for d := uint32(3); d*d < start+length; d += 2 {
		if d > 3 && d%3 == 0 { // A composite d does no harm, but it only strikes numbers again.
			continue
		}
		cofactor := max(d, (start+d-1)/d|1)
		for i := d*cofactor - start; i < length; i += 2 * d {
			struck[i/64] |= 1 << (i % 64)
		}
	}
	for i, bits := range struck {
		table[int(start/64)+i].Store(bits)
	}
}
