package vec

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

func addGo[T constraints.Integer](dst, a, b []T, m uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Add(uint64(a[i]), uint64(b[i]), m))
	}
}

func subGo[T constraints.Integer](dst, a, b []T, m uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Sub(uint64(a[i]), uint64(b[i]), m))
	}
}

func offsetGo[T constraints.Integer](dst, a []T, c, m uint64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Add(uint64(a[i]), c, m))
	}
}

func mulGo[T constraints.Integer](dst, a, b []T, m *word.Modulus) {
	a, b = a[:len(dst)], b[:len(dst)]
	if m.M>>32 == 0 {
		m := *m // A copy stays in registers, whatever dst may overlap.
		for i := range dst {
			dst[i] = T(word.Below(m.Shrink(uint64(a[i])*uint64(b[i])), m.M))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.MulRecip(uint64(a[i]), uint64(b[i])))
	}
}

// montGo sets dst[i] = a[i]·b[i]/R mod M, where R is 2³² if M is below that, and else 2⁶⁴.
func montGo[T constraints.Integer](dst, a, b []T, m word.Montgomery) {
	a, b = a[:len(dst)], b[:len(dst)]
	if m.M>>32 == 0 {
		for i := range dst {
			// With q = x/M mod 2³², qM ≡ x modulo 2³². So x - qM is a multiple of 2³², and (x - qM)/2³² is the
			// difference of the two high halves. Both x < M² and qM are below M·2³², so both halves are below M.
			x := uint64(a[i]) * uint64(b[i])
			q := uint64(uint32(x) * uint32(m.Inv))
			difference := x>>32 - q*m.M>>32
			dst[i] = T(min(difference, difference+m.M))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.Mul(uint64(a[i]), uint64(b[i])))
	}
}

func scaleGo[T constraints.Integer](dst, a []T, c uint64, m *word.Modulus) {
	a = a[:len(dst)]
	if m.M&1 == 1 {
		mont, c := m.Mont, m.ToMont(c)
		for i := range dst {
			dst[i] = T(mont.Mul(uint64(a[i]), c))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.Mul(uint64(a[i]), c))
	}
}

// dotGo returns the exact sum, where no value is negative.
func dotGo[T constraints.Integer](a, b []T) (sum word.Triple) {
	b = b[:len(a)]
	if sizeOf[T]() <= 4 {
		return shortDotGo(a, b)
	}
	if len(a)%2 == 1 {
		sum.Middle, sum.Low = bits.Mul64(uint64(a[0]), uint64(b[0]))
	}
	// A loop of one product is so short that its speed changes by a fifth with its place in memory.
	for i := len(a) - 1; i > 0; i -= 2 {
		sum = sum.PlusProduct(uint64(a[i]), uint64(b[i]))
		sum = sum.PlusProduct(uint64(a[i-1]), uint64(b[i-1]))
	}
	return sum
}

// shortDotGo is dotGo for values of up to 32 bits, whose products fit a word. The carries are counted apart.
func shortDotGo[T constraints.Integer](a, b []T) (sum word.Triple) {
	b = b[:len(a)]
	if len(a)%2 == 1 {
		sum.Low = uint64(a[0]) * uint64(b[0])
	}
	for i := len(a) - 1; i > 0; i -= 2 {
		var carry uint64
		sum.Low, carry = bits.Add64(sum.Low, uint64(a[i])*uint64(b[i]), 0)
		sum.Middle, _ = bits.Add64(sum.Middle, 0, carry)
		sum.Low, carry = bits.Add64(sum.Low, uint64(a[i-1])*uint64(b[i-1]), 0)
		sum.Middle, _ = bits.Add64(sum.Middle, 0, carry)
	}
	return sum
}

// checkedDotGo is dotGo for a signed type. It reports whether the sum is right, which it is not if a value is negative.
//
// Two products of numbers below 2⁶³ add up within two words. So a pair of products carries into the third word once,
// which pays for looking at the signs.
func checkedDotGo[T constraints.Integer](a, b []T) (sum word.Triple, ok bool) {
	b = b[:len(a)]
	var seen T
	if len(a)%2 == 1 {
		seen = a[0] | b[0]
		sum.Middle, sum.Low = bits.Mul64(uint64(a[0]), uint64(b[0]))
	}
	for i := len(a) - 1; i > 0; i -= 2 {
		high, low := bits.Mul64(uint64(a[i]), uint64(b[i]))
		nextHigh, nextLow := bits.Mul64(uint64(a[i-1]), uint64(b[i-1]))
		seen |= a[i] | b[i] | a[i-1] | b[i-1]
		low, carry := bits.Add64(low, nextLow, 0)
		high, _ = bits.Add64(high, nextHigh, carry)
		sum.Low, carry = bits.Add64(sum.Low, low, 0)
		sum.Middle, carry = bits.Add64(sum.Middle, high, carry)
		sum.High, _ = bits.Add64(sum.High, 0, carry)
	}
	return sum, seen >= 0
}

// anyDotGo returns the exact sum for any values, in two's complement.
func anyDotGo[T constraints.Integer](a, b []T) (sum word.Triple) {
	if !isSigned[T]() {
		return dotGo(a, b)
	}
	var s0, s1, s2 uint64
	b = b[:len(a)]
	for i := range a {
		// As a word, a negative x is x + 2⁶⁴, which adds y to the high word of the product. The same holds for a negative y.
		x, y := int64(a[i]), int64(b[i])
		high, low := bits.Mul64(uint64(x), uint64(y))
		high -= uint64(x>>63&y) + uint64(y>>63&x)
		signExtension := uint64(int64(high) >> 63)
		var carry uint64
		s0, carry = bits.Add64(s0, low, 0)
		s1, carry = bits.Add64(s1, high, carry)
		s2, _ = bits.Add64(s2, signExtension, carry)
	}
	return word.Triple{Low: s0, Middle: s1, High: s2}
}

func limbProductsGo(columns []word.Triple, a, b []uint64, limbs int) {
	for j := 0; j < limbs && len(a) > 0; j++ {
		for k := range limbs {
			columns[j+k].AddEvery(limbs, a[j:], b[k:])
		}
	}
}

// TransposeGo is Transpose for any element.
func TransposeGo[E any](dst, src []E, rows int) {
	columns := len(src) / rows
	for i := range rows {
		for j, x := range src[i*columns:][:columns] {
			dst[j*rows+i] = x
		}
	}
}
