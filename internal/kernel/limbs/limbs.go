// Package limbs is arithmetic modulo a number of 2 to 12 words.
//
// Numbers are little-endian arrays. For an odd modulus they are in Montgomery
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

// Array is a number.
type Array interface {
	[2]uint64 | [3]uint64 | [4]uint64 | [5]uint64 | [6]uint64 | [7]uint64 |
		[8]uint64 | [9]uint64 | [10]uint64 | [11]uint64 | [12]uint64
}

// Slice returns the limbs of x.
func Slice[L Array](x *L) []uint64 { return unsafe.Slice((*uint64)(unsafe.Pointer(x)), len(*x)) }

// Modulus is m with its constants. Results may be operands.
type Modulus[L Array] struct {
	negInv uint64 // -1/m mod 2⁶⁴; the assembly finds it right before m
	m      L

	square   L          // R² mod m
	mask     L          // m-1, if m is a power of two
	digits52 [16]uint64 // -1/m mod 2⁵², then m in 52-bit digits
	signed   signed     // m in 62-bit digits
	bitLen   int

	odd, powerOfTwo bool
	features        isa.Features // which kernels to use
	ifma            bool         // m is odd, and the features have IFMA
	spare           bool         // m's top bit is clear
}

// New needs 1 ≤ m < 2^(64·limbs).
func New[L Array](m *big.Int) *Modulus[L] {
	r := &Modulus[L]{m: FromBig[L](m), bitLen: m.BitLen(), odd: m.Bit(0) == 1, features: isa.Use}
	n := len(r.m)
	r.spare = r.bitLen < 64*n
	r.powerOfTwo = integer.IsPowerOfTwo(m)
	if r.powerOfTwo {
		r.mask = FromBig[L](new(big.Int).Sub(m, big.NewInt(1)))
	}
	if r.odd {
		r.negInv = -word.InverseWrapped(r.m[0])
		square := new(big.Int).Lsh(big.NewInt(1), uint(128*n))
		r.square = FromBig[L](square.Mod(square, m))
		r.signed = toSigned(Slice(&r.m))
		r.ifma = isa.Use.IFMA
		r.digits52[0] = r.negInv
		for i := range r.digits52[1:] {
			r.digits52[1+i] = window(Slice(&r.m), 52*i) & (1<<52 - 1)
		}
	}
	return r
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

// FromBig returns the limbs of |x|, which must fit.
func FromBig[L Array](x *big.Int) (z L) {
	for i, w := range x.Bits() {
		z[i*bits.UintSize/64] |= uint64(w) << (i * bits.UintSize % 64)
	}
	return z
}

// ToBig is the inverse of FromBig.
func ToBig[L Array](x *L) *big.Int {
	words := make([]big.Word, len(*x)*64/bits.UintSize)
	for i := range words {
		words[i] = big.Word((*x)[i*bits.UintSize/64] >> (i * bits.UintSize % 64))
	}
	return new(big.Int).SetBits(words)
}

// Encode sets z = x·R mod m, for any x.
func (m *Modulus[L]) Encode(z, x *L) {
	if m.odd {
		m.Mul(z, &m.square, x) // the sum stays below 2m, because square < m
		return
	}
	var t [2*Max + 1]uint64
	copy(t[:], Slice(x))
	remainder(Slice(z), t[:len(*x)+1], Slice(&m.m))
}

// Decode sets z = x/R.
func (m *Modulus[L]) Decode(z, x *L) {
	if !m.odd {
		*z = *x
		return
	}
	var one L
	one[0] = 1
	m.Mul(z, x, &one)
}

// mulGo is Mul without assembly.
func (m *Modulus[L]) mulGo(z, x, y *L) {
	switch {
	case m.odd:
		montgomeryGo(Slice(z), Slice(x), Slice(y), Slice(&m.m), m.negInv)
	case m.powerOfTwo:
		t := mulLow(x, y)
		for i := range len(t) {
			(*z)[i] = t[i] & m.mask[i]
		}
	default:
		var t [2*Max + 1]uint64
		n := len(*x)
		for i := range n {
			t[i+n] = addMul(t[i:i+n], Slice(x), (*y)[i])
		}
		remainder(Slice(z), t[:2*n+1], Slice(&m.m))
	}
}

// MulVec sets z[i] = x[i]·y[i]/R.
func (m *Modulus[L]) MulVec(z, x, y []L) {
	for i := m.mulBlocks(z, x, y); i < len(z); i++ {
		m.Mul(&z[i], &x[i], &y[i])
	}
}

// AddVec sets z[i] = x[i] + y[i].
func (m *Modulus[L]) AddVec(z, x, y []L) {
	for i := range z {
		m.Add(&z[i], &x[i], &y[i])
	}
}

// SubVec sets z[i] = x[i] - y[i].
func (m *Modulus[L]) SubVec(z, x, y []L) {
	for i := range z {
		m.Sub(&z[i], &x[i], &y[i])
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
	ByDivision                                 // for any other even modulus
)

// Multiplication returns the way that Mul and MulVec take.
func (m *Modulus[L]) Multiplication() Multiplication {
	switch {
	case m.ifma:
		return ByIFMA
	case m.powerOfTwo:
		return ByMask
	case !m.odd:
		return ByDivision
	case m.features.ADX:
		return ByADX
	}
	return ByPortableMontgomery
}
