package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// The functions of this file treat each point by itself. dst may be one of the operands.

// Scale sets dst[i] = a[i]·c, below p, for c < p. A narrow transform takes any a, and a wide one takes what it accepts.
func (t *Transform[W]) Scale(dst, a []W, c uint64) {
	w, quotient := t.Factor(c)
	a = a[:len(dst)]
	whole := len(dst) & -t.set.lanes
	if whole > 0 {
		t.set.scale(&dst[0], &a[0], whole, uint64(w), uint64(quotient), &t.constants)
	}
	scaleGo(t, dst[whole:], a[whole:], w, quotient)
}

// Dot sets dst[i] to the sum over j of x[j][i]·y[j][i], divided by the radix. All of those numbers lie in the range of
// the values of a forward transform. Every row is as long as dst, which is a positive multiple of Grain, and there are
// at most MostTerms rows.
func (t *Transform[W]) Dot(dst []W, x, y [][]W) {
	y = y[:len(x)]
	if t.set.isPortable() {
		dotGo(t, dst, x, y)
		return
	}
	t.set.dot(&dst[0], &x[0], &y[0], len(x), len(dst), &t.constants)
}

// MostTerms is the most terms of a wide Dot. With IFMA, each term adds up to p/8 to a result that must stay below 16p.
const MostTerms = 120

// Weigh is Dot for rows of any digits, where y[j] is a constant below p. It takes up to 2¹⁰ rows, and the prime is lazy.
func (t *Transform[W]) Weigh(dst []W, x [][]uint32, weights []W) {
	weights = weights[:len(x)]
	if t.set.weigh == nil {
		weighGo(t, dst, x, weights)
		return
	}
	t.set.weigh(&dst[0], &x[0], &weights[0], len(x), len(dst), &t.constants)
}

func scaleGo[W Word](t *Transform[W], dst, a []W, w, quotient W) {
	p, dst := t.P, dst[:len(a)]
	if t.isMontgomery() {
		for i, x := range a {
			dst[i] = W(montgomery(uint64(x), uint64(w), uint64(quotient), uint64(p)))
		}
		return
	}
	for i, x := range a {
		dst[i] = below(shoup(x, w, quotient, p), p)
	}
}

func dotGo[W Word](t *Transform[W], dst []W, x, y [][]W) {
	y = y[:len(x)]
	if isNarrow[W]() {
		m := narrowSums{p: uint64(t.P), bound: uint64(t.bound), negInv: uint32(t.negInv)}
		for i := range dst {
			var sum uint64
			for j, row := range x {
				sum = m.fold(sum + uint64(row[i])*uint64(y[j][i]))
			}
			dst[i] = W(m.reduce(sum))
		}
		return
	}
	m, toRadix := word.Montgomery{M: uint64(t.P), Inv: uint64(-t.negInv)}, uint(64-t.set.radixBits)&63
	for i := range dst {
		var high, low uint64
		for j, row := range x {
			// The high word of a product is at most p-2, so with the carry it is still below p.
			productHigh, productLow := bits.Mul64(uint64(row[i])<<toRadix, uint64(y[j][i]))
			var carry uint64
			low, carry = bits.Add64(low, productLow, 0)
			high = word.Add(high, productHigh+carry, m.M)
		}
		dst[i] = W(m.Reduce(high, low))
	}
}

func weighGo[W Word](t *Transform[W], dst []W, x [][]uint32, weights []W) {
	weights = weights[:len(x)]
	if isNarrow[W]() {
		m := narrowSums{p: uint64(t.P), bound: uint64(t.bound), negInv: uint32(t.negInv)}
		for i := range dst {
			var sum uint64
			for j, row := range x {
				sum = m.fold(sum + uint64(row[i])*uint64(weights[j]))
			}
			dst[i] = W(m.reduce(sum))
		}
		return
	}
	// A term is below 2⁴⁴p, so the high word of the sum stays below p.
	m, toRadix := word.Montgomery{M: uint64(t.P), Inv: uint64(-t.negInv)}, uint(64-t.set.radixBits)&63
	for i := range dst {
		var high, low uint64
		for j, row := range x {
			productHigh, productLow := bits.Mul64(uint64(row[i])<<toRadix, uint64(weights[j]))
			var carry uint64
			low, carry = bits.Add64(low, productLow, 0)
			high, _ = bits.Add64(high, productHigh, carry)
		}
		dst[i] = W(m.Reduce(high, low))
	}
}

// narrowSums keep a sum of products below bound·2³². A term is below half of that: 4p² or 2³²p where the
// bound is 2p, and p² where it is p. So a sum has room for two more terms before it is folded.
type narrowSums struct {
	p, bound uint64
	negInv   uint32
}

// fold takes a sum below 2·bound·2³² to one below bound·2³².
func (m narrowSums) fold(sum uint64) uint64 { return min(sum, sum-m.bound<<32) }

// reduce is Montgomery's reduction: it returns sum/2³², below the bound.
func (m narrowSums) reduce(sum uint64) uint64 {
	sum += uint64(uint32(sum)*m.negInv) * m.p
	return below(sum>>32, m.bound)
}
