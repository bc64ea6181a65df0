// Package limbs is arithmetic modulo a number of 2 to 12 words.
//
// A number is its limbs, the lowest first. For an odd modulus it is in Montgomery
// form, x·R with R = 2^(64·limbs); for an even one R is 1.
package limbs

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Max is the most limbs in a number.
const Max = 12

// A Number points to the lowest limb of a number that has as many limbs as its modulus.
type Number = *uint64

// A buffer has room for any number.
type buffer = [Max]uint64

// Modulus is m with its constants. The number of limbs is a value and not a type parameter, so that
// the arithmetic is compiled once for all widths. A result may overwrite an operand.
type Modulus struct {
	negInv uint64 // -1/m mod 2⁶⁴; the assembly finds it right before m
	m      buffer
	n      int // the number of limbs

	odd, powerOfTwo bool
	ifma            bool         // m is odd, and the features have IFMA
	spare           bool         // m's top bit is clear
	features        isa.Features // which kernels to use

	square   buffer     // R² mod m
	mask     buffer     // m-1, if m is a power of two
	digits52 [16]uint64 // -1/m mod 2⁵², then m in 52-bit digits
	signed   signed     // m in 62-bit digits
	bitLen   int

	twoLimbs *twoLimbDivisor // It is set if m is even, is no power of two, and needs both of its two limbs.
}

// Needed returns how many limbs a modulus of that length takes. That may be more than Max.
func Needed(bitLen int) int { return max((bitLen+63)/64, 2) }

// New returns the modulus m ≥ 1 on n limbs, which must hold it.
func New(m *big.Int, n int) *Modulus {
	r := &Modulus{n: n, bitLen: m.BitLen(), odd: m.Bit(0) == 1, features: isa.Use}
	SetBig(r.m[:n], m)
	r.spare = r.bitLen < 64*n
	r.powerOfTwo = integer.IsPowerOfTwo(m)
	if r.powerOfTwo {
		SetBig(r.mask[:n], integer.Sub(m, integer.One))
	}
	if n == 2 && r.m[1] != 0 && !r.odd && !r.powerOfTwo {
		r.twoLimbs = newTwoLimbDivisor(m)
	}
	if r.odd {
		r.negInv = -word.InverseWrapped(r.m[0])
		square := new(big.Int).Lsh(integer.One, uint(128*n))
		SetBig(r.square[:n], square.Mod(square, m))
		r.signed = toSigned(r.m[:n])
		r.ifma = isa.Use.IFMA
		r.digits52[0] = r.negInv
		for i := range r.digits52[1:] {
			r.digits52[1+i] = window(r.m[:n], 52*i) & (1<<52 - 1)
		}
	}
	return r
}

// Len returns the number of limbs.
func (m *Modulus) Len() int { return m.n }

// limbs returns all the limbs of a number.
func (m *Modulus) limbs(x Number) []uint64 { return unsafe.Slice(x, m.n) }

// SetBig sets z to the limbs of |x|, which must fit.
func SetBig(z []uint64, x *big.Int) {
	clear(z)
	for i, w := range x.Bits() {
		z[i*bits.UintSize/64] |= uint64(w) << (i * bits.UintSize % 64)
	}
}

// Big returns the number that has those limbs.
func Big(x []uint64) *big.Int {
	words := make([]big.Word, len(x)*64/bits.UintSize)
	for i := range words {
		words[i] = big.Word(x[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	return new(big.Int).SetBits(words)
}

// window returns the 64 bits of x from the given position up.
func window(x []uint64, position int) uint64 {
	var w uint64
	i, shift := position/64, uint(position%64)
	if i < len(x) {
		w = x[i] >> shift
	}
	if i+1 < len(x) {
		w |= x[i+1] << (64 - shift)
	}
	return w
}

// Encode sets z = x·R mod m, for any x.
func (m *Modulus) Encode(z, x Number) {
	if m.odd {
		m.Mul(z, &m.square[0], x) // The sum in this product stays below 2m, because square < m.
		return
	}
	var t [Max + 1]uint64
	if isReduced := sub(t[:m.n], m.limbs(x), m.m[:]) == 1; isReduced {
		copy(m.limbs(z), m.limbs(x))
		return
	}
	copy(t[:], m.limbs(x))
	remainder(m.limbs(z), t[:m.n+1], m.m[:m.n])
}

// Decode sets z = x/R.
func (m *Modulus) Decode(z, x Number) {
	if !m.odd {
		copy(m.limbs(z), m.limbs(x))
		return
	}
	m.Mul(z, x, &one[0])
}

// one is the number 1, at any width. It never changes.
var one = buffer{1}

// addGo is Add without assembly. It is not inlined, so that Add needs no frame for its slices.
//
//go:noinline
func (m *Modulus) addGo(z, x, y Number) { addGo(m.limbs(z), m.limbs(x), m.limbs(y), m.m[:m.n]) }

// subGo is Sub without assembly, likewise.
//
//go:noinline
func (m *Modulus) subGo(z, x, y Number) { subGo(m.limbs(z), m.limbs(x), m.limbs(y), m.m[:m.n]) }

// mulGo is Mul without assembly.
func (m *Modulus) mulGo(z, x, y Number) {
	n := m.n
	switch {
	case m.odd:
		montgomeryGo(m.limbs(z), m.limbs(x), m.limbs(y), m.m[:n], m.negInv)
	case m.twoLimbs != nil:
		m.twoLimbs.mul(m.limbs(z), m.limbs(x), m.limbs(y))
	case m.powerOfTwo && n == 2:
		mulMaskedTwo(m.limbs(z), m.limbs(x), m.limbs(y), m.mask[:])
	case m.powerOfTwo:
		var t buffer
		addMulLow(t[:n], m.limbs(x), m.limbs(y))
		for i, limb := range t[:n] {
			m.limbs(z)[i] = limb & m.mask[i]
		}
	default:
		var t [2*Max + 1]uint64
		for i, limb := range m.limbs(y) {
			t[i+n] = addMul(t[i:i+n], m.limbs(x), limb)
		}
		remainder(m.limbs(z), t[:2*n+1], m.m[:n])
	}
}

// A Multiplication is a way to multiply modulo a number.
type Multiplication int

// The ways. The first three are for an odd modulus.
const (
	ByIFMA               Multiplication = iota // Montgomery's, eight at a time in a slice
	ByADX                                      // Montgomery's, in assembly
	ByPortableMontgomery                       // Montgomery's, in Go
	ByMask                                     // for a power of two
	ByReciprocal                               // for any other even modulus of two limbs
	ByDivision                                 // for the remaining even moduli
)

// Multiplication returns the way that Mul and MulVec take.
func (m *Modulus) Multiplication() Multiplication {
	switch {
	case m.ifma:
		return ByIFMA
	case m.powerOfTwo:
		return ByMask
	case m.twoLimbs != nil:
		return ByReciprocal
	case !m.odd:
		return ByDivision
	case m.features.ADX:
		return ByADX
	}
	return ByPortableMontgomery
}
