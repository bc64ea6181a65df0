package word

import (
	"math"
	"math/bits"
)

// Every power here reads its exponent from the lowest bit. The squarings and the products
// are then separate chains, which overlap. Each factor is picked with no branch, and before
// its product, so that neither chain waits for a choice.

// Pow returns aᵉ mod m, for a < m, with no set-up.
func Pow(a, e, m uint64) uint64 {
	if m&1 == 0 {
		return powEven(a, e, m)
	}
	_, scaled := bits.Div64(a, 0, m)
	return NewMontgomery(m).pow(scaled, -m%m, e)
}

// Pow returns aᵉ.
func (m *Modulus) Pow(a, e uint64) uint64 {
	if m.M&1 == 0 {
		return powEven(a, e, m.M)
	}
	return m.Mont.pow(m.ToMont(a), m.radix, e)
}

// powEven takes the power modulo the odd part of m and modulo its power of two, and glues them.
func powEven(a, e, m uint64) uint64 {
	twos := bits.TrailingZeros64(m)
	odd, mask := m>>twos, uint64(1)<<twos-1
	// Modulo 2ᵗ, the order of a unit divides 2ᵗ, and any other number is 0 from its t-th power on.
	short := e & mask
	if a&1 == 0 {
		short = min(e, uint64(twos))
	}
	x, y := Pow(a%odd, e, odd), powWrapped(a, short)
	return x + odd*((y-x)*InverseWrapped(odd)&mask)
}

// powWrapped returns aᵉ mod 2⁶⁴.
func powWrapped(a, e uint64) uint64 {
	x := uint64(1)
	for ; e != 0; e >>= 1 {
		x *= Select(e&1, a, 1)
		a *= a
	}
	return x
}

// pow returns aᵉ, given a·R and R mod M.
func (m Montgomery) pow(a, one, e uint64) uint64 {
	switch {
	case m.M == 1:
		return 0
	case m.M>>32 == 0:
		return m.powSmall(a, one, e)
	}
	x := uint64(1)
	for ; e != 0; e >>= 1 {
		factor := one ^ (one^a)&-(e&1) // This is Select, which as a call is slower here.
		a = m.Mul(a, a)
		x = m.Mul(x, factor)
	}
	return x
}

// powSmall is pow for M < 2³². A product t fits a word, so -t/R is just the high word of
// (t·Inv mod R)·M, which needs no correction. The signs cancel if a is held as -a·R.
func (m Montgomery) powSmall(a, one, e uint64) uint64 {
	x := uint64(1)
	a, one = Sub(0, a, m.M), m.M-one
	for ; e != 0; e >>= 1 {
		x, _ = bits.Mul64(x*(Select(e&1, a, one)*m.Inv), m.M)
		a, _ = bits.Mul64(a*a*m.Inv, m.M)
	}
	return x
}

// IndexOfPower returns the least x < bound with aˣ = target, or -1. The even and the odd powers
// are separate chains.
func (m *Modulus) IndexOfPower(a, target uint64, bound int) int {
	even, odd, square := m.Reduce(1), a, m.Mul(a, a)
	for x := 0; x < bound; x += 2 {
		if even == target {
			return x
		}
		if odd == target && x+1 < bound {
			return x + 1
		}
		even, odd = m.Mul(even, square), m.Mul(odd, square)
	}
	return -1
}

// TinyIndexOfPower is IndexOfPower with the bound m, for 1 ≤ m ≤ 2¹⁰. It needs no set-up.
func TinyIndexOfPower(a, target, m uint32) int {
	// For t < m² ≤ 2²⁰, the low half of t·⌈2³²/m⌉ is so close to the fraction in t/m that multiplying it by m gives
	// the remainder (Lemire, Kaser and Kurz).
	remainder := func(fraction uint32) uint32 { return uint32(uint64(fraction) * uint64(m) >> 32) }
	reciprocal := math.MaxUint32/m + 1
	even, odd, square := remainder(reciprocal), a, remainder(a*a*reciprocal)*reciprocal
	for x := 0; x < int(m); x += 2 {
		if even == target {
			return x
		}
		if odd == target {
			return x + 1
		}
		even, odd = remainder(even*square), remainder(odd*square)
	}
	return -1
}
