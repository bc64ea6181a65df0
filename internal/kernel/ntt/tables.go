package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// twiddles are the twiddle factors of the blocks, each with its quotient. See [Transform.Factor].
type twiddles[W Word] struct{ w, quotients []W }

// TableWords returns the room that New needs for transforms up to that length.
func TableWords(longest int) int { return 2*longest + 1 } // A tail reads one word past its twiddles.

// New returns the transforms modulo p, up to a length that p has. It keeps its tables in room. The prime of a
// Transform[uint32] is below 2³¹.
func New[W Word](p Prime, longest int, room []W) *Transform[W] {
	t := newTransform[W](p.P, isLazy[W](p.P))
	t.fillTables(p.Root(longest), 1, longest/2, room)
	return t
}

// NewAt returns the transform of one length from 4 on, whose forward direction leaves values below m. The values are
// those at shift·rootⁱ. The modulus is any odd number, the root has the order of the length modulo each prime of m, and
// the shift is a unit. The room is TableWords of the length if the shift is 1, and else of twice the length.
// A whole slice is then block number 0 or 1.
func NewAt[W Word](m, root, shift uint64, length int, room []W) *Transform[W] {
	t := newTransform[W](m, !isNarrow[W]() && isLazy[W](m))
	entries := length / 2
	if shift != 1 {
		entries = length
	}
	t.fillTables(root, shift, entries, room)
	return t
}

func (t *Transform[W]) fillTables(root, shift uint64, n int, room []W) {
	room = room[:TableWords(2*n)]
	t.twiddles[Forward] = t.fillTwiddles(root, shift, room[:n], room[n:2*n])
	overRoot, _ := word.InverseBinary(root, uint64(t.P))
	overShift, _ := word.InverseBinary(shift, uint64(t.P))
	t.twiddles[Inverse] = t.fillTwiddles(overRoot, overShift, room[2*n:3*n], room[3*n:4*n])
}

func (t *Transform[W]) fillTwiddles(root, shift uint64, w, quotients []W) twiddles[W] {
	if shift == 1 {
		t.fillReversedPowers(w, root)
	} else {
		t.fillCoset(w, root, shift)
	}
	factor := -t.negInv
	if t.isMontgomery() {
		copy(quotients, w)
	} else {
		// From w·2ᵇ = quotient·p + rest, where W has b bits, the quotient is -rest/p modulo 2ᵇ.
		t.Scale(quotients, w, t.powerOfTwo(bitsOf[W]()))
		factor = t.negInv
	}
	for i := range quotients {
		quotients[i] *= factor
	}
	return twiddles[W]{w: w, quotients: quotients}
}

// fillReversedPowers sets w[b] to the power of the root whose exponent has the bits of b in reverse order.
func (t *Transform[W]) fillReversedPowers(w []W, root uint64) {
	w[0], _ = t.Factor(1)
	for n := len(w) / 2; n >= 1; n /= 2 {
		w[n], root = W(root), word.Mul(root, root, uint64(t.P))
	}
	for n := 1; n < len(w); n *= 2 {
		t.Scale(w[n:2*n], w[:n], uint64(w[n]))
	}
}

// fillCoset gives each level its own twiddle factors: block b of level l has the number 2ˡ + b. Where a block has
// halves of length h, its twiddle factor is that of the plain transform times shiftʰ. So the shift costs no product.
func (t *Transform[W]) fillCoset(w []W, root, shift uint64) {
	lastLevel := w[len(w)/2:]
	t.fillReversedPowers(lastLevel, root)
	power := shift
	for blocks := len(w) / 4; blocks >= 1; blocks /= 2 {
		power = word.Mul(power, power, uint64(t.P))
		t.Scale(w[blocks:2*blocks], lastLevel[:blocks], power)
	}
	t.Scale(lastLevel, lastLevel, shift)
}

// Factor returns c < p in the form in which the kernels multiply by it. For Shoup's product that is c with ⌊c·2ᵇ/p⌋,
// where W has b bits. For Montgomery's it is w = c·2⁶⁴ mod p, with w/p mod 2⁶⁴.
func (t *Transform[W]) Factor(c uint64) (w, quotient W) {
	p := uint64(t.P)
	if isNarrow[W]() {
		return W(c), W(c << 32 / p)
	}
	wholes, rest := bits.Div64(c, 0, p)
	if t.isMontgomery() {
		return W(rest), W(rest) * -t.negInv
	}
	return W(c), W(wholes)
}

// powerOfTwo returns 2ᵉ mod p, for e from 1 to 64.
func (t *Transform[W]) powerOfTwo(e int) uint64 { return word.Mul(1<<(e-1), 2, uint64(t.P)) }

// Radix returns the power of two by which Dot and Weigh divide, modulo p.
func (t *Transform[W]) Radix() uint64 { return t.radix }

// Points sets even and odd to the radix times the points at which a forward transform evaluates: those of the
// even and of the odd indexes, from first on, which is even.
func (t *Transform[W]) Points(even, odd []W, first int) {
	w, factor := t.twiddles[Forward].w[first/2:], t.radix
	if t.isMontgomery() {
		factor = 1 // The table has the radix in it.
	}
	t.Scale(even, w, factor)
	t.Scale(odd, w, uint64(t.P)-factor)
}
