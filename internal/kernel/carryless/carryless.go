// Package carryless is arithmetic on polynomials over Z/2 of up to 128 terms, modulo one polynomial: the binary fields.
//
// Bit i of a word is the coefficient of xⁱ. The slices of a call have one length, and are either the same or apart.
package carryless

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// A Pair is a polynomial of up to 128 terms, with its low word first.
type Pair = [2]uint64

// The bits of a word and of a pair.
const (
	WordBits = 64
	PairBits = 128
)

// A Modulus is f = xᵏ + low. Its residues are words if k ≤ 64, and else pairs.
//
// Let B be the bits of a residue. Shifting f and one factor up by B-k bits makes the degree B, and shifts the remainder as
// far. The quotient of a product P is then ⌊⌊P/xᴮ⌋·⌊x²ᴮ/f⌋/xᴮ⌋. That is Barrett's estimate, which for polynomials is exact.
// So the factor that is not shifted may have all B bits.
type Modulus struct {
	degree int
	low    Pair
	// constants are the shifted f and ⌊x²ᴮ/f⌋, each without its leading term, and then the shift. A word stands there twice.
	constants [5]uint64
	features  isa.Features
}

// New needs 1 ≤ k ≤ 128, and a low of a lower degree.
func New(k int, low Pair) *Modulus {
	m := &Modulus{degree: k, low: low, features: isa.Use}
	shifted := shiftUp(low, PairBits-k)
	var reciprocal Pair
	for rest, i := shifted, PairBits-1; i >= 0; i-- { // Long division gives one bit at a time.
		top := rest[1] >> (WordBits - 1)
		rest = shiftUp(rest, 1)
		if top == 1 {
			rest, reciprocal = Add(rest, shifted), Add(reciprocal, shiftUp(Pair{1}, i))
		}
	}
	m.constants = [5]uint64{shifted[0], shifted[1], reciprocal[0], reciprocal[1], uint64(PairBits - k)}
	if k <= WordBits {
		m.constants = [5]uint64{shifted[1], shifted[1], reciprocal[1], reciprocal[1], uint64(WordBits - k)}
	}
	return m
}

// Add returns a + b.
func Add(a, b Pair) Pair { return Pair{a[0] ^ b[0], a[1] ^ b[1]} }

// Len returns the degree of a plus 1, or 0 if a is 0.
func Len(a Pair) int {
	if a[1] != 0 {
		return WordBits + bits.Len64(a[1])
	}
	return bits.Len64(a[0])
}

func shiftUp(a Pair, n int) Pair {
	if n >= WordBits {
		return Pair{0, a[0] << (n - WordBits)}
	}
	return Pair{a[0] << n, a[1]<<n | a[0]>>(WordBits-n)}
}

// Lanes returns how many words a kernel multiplies at once, or 0 if there is no kernel.
func (m *Modulus) Lanes() int { return vectorWords(m.features) }

// Mul returns the residue of ab, for a residue a. The other factor may be any word, or any pair if k > 64.
func (m *Modulus) Mul(a, b Pair) (product Pair) {
	if m.degree <= WordBits {
		return Pair{m.MulWord(a[0], b[0])}
	}
	if !mulPair(m.features, &product, &a, &b, &m.constants) {
		product = mulPairGo(a, b, &m.constants)
	}
	return product
}

// MulWord is Mul for k ≤ 64.
func (m *Modulus) MulWord(a, b uint64) uint64 { return mulWord(m.features, a, b, &m.constants) }

// Reduce returns the residue of any word, or of any pair if k > 64.
func (m *Modulus) Reduce(a Pair) Pair {
	if Len(a) <= m.degree {
		return a
	}
	return m.Mul(Pair{1}, a)
}

// Inverse returns 1/a, for a residue that is coprime to f. It is Euclid's algorithm, one term of a quotient at a time.
func (m *Modulus) Inverse(a Pair) Pair {
	if a == (Pair{1}) {
		return a
	}
	// Throughout, u ≡ a·ofU and v ≡ a·ofV. The first step takes the leading term from f, which may not fit a pair.
	gap := m.degree + 1 - Len(a)
	u, ofU := Add(Add(m.low, shiftUp(a, gap)), shiftUp(Pair{1}, m.degree)), shiftUp(Pair{1}, gap)
	v, ofV := a, Pair{1}
	for Len(u) > 1 {
		gap = Len(u) - Len(v)
		if gap < 0 {
			u, v, ofU, ofV, gap = v, u, ofV, ofU, -gap
		}
		u, ofU = Add(u, shiftUp(v, gap)), Add(ofU, shiftUp(ofV, gap))
	}
	return ofU
}

// mostLanes is the words of the longest vector.
const mostLanes = 8

// MulVec sets each residue of dst to the product of those of a and b. If k > 64, a residue is two words. As in Mul, b need not be reduced.
func (m *Modulus) MulVec(dst, a, b []uint64) { m.mulVec(dst, a, 1, b) }

// ScaleVec is MulVec where each residue of a is c.
func (m *Modulus) ScaleVec(dst []uint64, c Pair, b []uint64) {
	if m.degree <= WordBits {
		c[1] = c[0]
	}
	repeated := [mostLanes]uint64{c[0], c[1], c[0], c[1], c[0], c[1], c[0], c[1]}
	m.mulVec(dst, repeated[:], 0, b)
}

// mulVec moves along a if the step is 1, and stays at its start if the step is 0.
func (m *Modulus) mulVec(dst, a []uint64, step int, b []uint64) {
	var done int
	if lanes := m.Lanes(); lanes > 0 && len(dst) >= lanes {
		done = len(dst) &^ (lanes - 1)
		_, _ = a[step*(done-1)], b[done-1]
		mulVectors(m.features, m.degree > WordBits, &dst[0], &a[0], &b[0], 8*done, 8*step*lanes, &m.constants)
	}
	for i := done; i < len(dst); i++ {
		if m.degree <= WordBits {
			dst[i] = m.MulWord(a[i*step], b[i])
			continue
		}
		*(*Pair)(dst[i:]) = m.Mul(Pair(a[i*step:]), Pair(b[i:]))
		i++
	}
}
