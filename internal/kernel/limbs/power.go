package limbs

import (
	"math/big"
	"math/bits"
)

// Exp sets z = xᵉ, for e ≥ 1 in the words of math/big. It reads e from the top, in windows
// that start and end with a 1, and multiplies by one odd power of x for each.
func (m *Modulus) Exp(z, x Number, e []big.Word) {
	const longestWindow = 5
	length := (len(e)-1)*bits.UintSize + bits.Len(uint(e[len(e)-1]))
	// A window of w bits needs 2^(w-1) products for its table, and one for each w+1 bits of e.
	width := min(max(bits.Len(uint(length*3/2))-4, 1), longestWindow)
	// Clearing room for the largest table would be much of the work of a small power.
	if size := m.n << (width - 1); size <= 2*Max {
		var table [2 * Max]uint64
		m.expByWindows(z, x, e, length, width, table[:size])
	} else {
		var table [Max << (longestWindow - 1)]uint64
		m.expByWindows(z, x, e, length, width, table[:size])
	}
}

// expByWindows is Exp for an exponent of that length, in windows of that width. It fills odd with x, x³, x⁵, ….
func (m *Modulus) expByWindows(z, x Number, e []big.Word, length, width int, odd []uint64) {
	n := m.n
	copy(odd, m.limbs(x))
	if width > 1 {
		m.Mul(z, x, x)
	}
	for i := n; i < len(odd); i += n {
		m.Mul(&odd[i], z, &odd[i-n])
	}

	// z is x to the power of the bits from done up, and those below top are still to be read.
	done := length
	for top := length; top > 0; {
		low := max(top-width, 0)
		digit := bitsOf(e, low, top)
		if zeros := top - low - bits.Len(digit); zeros > 0 {
			top -= zeros
			continue
		}
		low += bits.TrailingZeros(digit)
		factor := odd[int(digit>>bits.TrailingZeros(digit)/2)*n:]
		if done == length {
			copy(m.limbs(z), factor)
		} else {
			m.squareThenMul(z, &factor[0], done-low)
		}
		done, top = low, low
	}
	m.squareThenMul(z, nil, done)
}

// bitsOf returns the few bits of e from low up to top.
func bitsOf(e []big.Word, low, top int) uint {
	i, shift := uint(low)/bits.UintSize, uint(low)%bits.UintSize
	w := uint(e[i]) >> shift
	if i+1 < uint(len(e)) {
		w |= uint(e[i+1]) << (bits.UintSize - shift)
	}
	return w & (1<<(top-low) - 1)
}

// squareThenMul squares z that many times, and then multiplies it by y, unless that is nil.
func (m *Modulus) squareThenMul(z, y Number, times int) {
	if times > 0 && m.squareInRegisters(z, y, times) {
		return
	}
	for range times {
		m.Mul(z, z, z)
	}
	if y != nil {
		m.Mul(z, y, z)
	}
}
