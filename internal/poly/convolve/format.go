package convolve

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// A format is how the elements of a ring become the points of a convolution, which are
// numbers in 32-bit words.
//
// Most often an element is one point. But the work on a point grows with the square of its length,
// and the primes run out. So a longer element is cut into pieces, which take the lower half of its
// slots, and the upper half has room for their products. That is Kronecker's substitution.
type format struct {
	slots   int  // the points of one element: a power of two
	bits    int  // the length of a point of an operand
	digits  int  // the words that it fills
	words   int  // the room of any point
	inPlace bool // The elements in memory are the points.
	onePass bool // The kernels recombine a point in one pass.
}

// mostPointBits is the length of the longest element that is one point.
const mostPointBits = 4096

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

func formatOf(r *bulk.Ring, c cost.Ring) format {
	f := formatFor(c.Bits)
	f.onePass = rows.FitsOnePass(r.IntModulus())
	if size := r.Size(); r.Flat() && size%4 == 0 && littleEndian {
		f.words, f.inPlace = size/4, true
	}
	return f
}

// formatFor returns the format of a ring whose elements have to be converted.
func formatFor(bitLen int) format {
	digits := (bitLen + 31) / 32
	if bitLen <= mostPointBits {
		return format{slots: 1, bits: bitLen, digits: digits, words: digits}
	}
	pieces := 1 << bits.Len(uint((bitLen-1)/(mostPointBits/2)))
	digits = (digits + pieces - 1) / pieces
	// A sum of fewer than 2⁶³ products of two pieces leaves the top bit of these words clear.
	return format{slots: 2 * pieces, bits: 32 * digits, digits: digits, words: 2*digits + 2}
}

// pointModulus returns the modulus of the points of a product. Slots are exact.
func (f format) pointModulus(m integer.Int) integer.Int {
	if f.slots == 1 {
		return m
	}
	return integer.Of(2).Pow(32*f.words - 1)
}

// wordsOf views elements that are in place as their words.
func wordsOf(a bulk.Vec) []uint32 { return opaque.Words[uint32](a) }

// encode writes the points of the elements.
func encode(r *bulk.Ring, f format, dst []uint32, a bulk.Vec) {
	switch {
	case f.inPlace:
		copy(dst, wordsOf(a))
	case r.Plain() != nil && f.words == 1:
		for i := range a.Len() {
			dst[i] = uint32(a.Peek(i).Bits())
		}
	default:
		for i := range a.Len() {
			f.cut(dst[i*f.slots*f.words:][:f.slots*f.words], r.ToBig(a.Peek(i)))
		}
	}
}

// cut writes the slots of one element.
func (f format) cut(dst []uint32, x *big.Int) {
	clear(dst)
	for j := range (x.BitLen() + 31) / 32 {
		dst[j/f.digits*f.words+j%f.digits] = wordOf(x, j)
	}
}

// decode makes elements of their points.
func decode(r *bulk.Ring, f format, dst bulk.Vec, points []uint32) {
	switch {
	case f.inPlace:
		copy(wordsOf(dst), points)
	case f.words == 1:
		r.Import(dst, points[:dst.Len()])
	default:
		var slot big.Int
		for i := range dst.Len() {
			x := new(big.Int)
			for j := (i+1)*f.slots - 1; j >= i*f.slots; j-- {
				x.Lsh(x, uint(f.bits)).Add(x, setWords(&slot, points[j*f.words:][:f.words]))
			}
			dst.Set(i, r.FromBig(x))
		}
	}
}

// wordOf returns the 32-bit word j of x.
func wordOf(x *big.Int, j int) uint32 {
	if limbs, i := x.Bits(), 32*j/bits.UintSize; i < len(limbs) {
		return uint32(limbs[i] >> (32 * j % bits.UintSize))
	}
	return 0
}

// putWords writes the lowest words of x.
func putWords(dst []uint32, x *big.Int) {
	for j := range dst {
		dst[j] = wordOf(x, j)
	}
}

// setWords sets z to the number that has those words, and returns it.
func setWords(z *big.Int, words []uint32) *big.Int {
	n := (32*len(words) + bits.UintSize - 1) / bits.UintSize
	limbs := slices.Grow(z.Bits()[:0], n)[:n]
	clear(limbs)
	for j, w := range words {
		limbs[32*j/bits.UintSize] |= big.Word(w) << (32 * j % bits.UintSize)
	}
	return z.SetBits(limbs)
}
