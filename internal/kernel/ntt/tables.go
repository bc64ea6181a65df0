package ntt

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// twiddles are the twiddle factors of the blocks, each with its quotient. See [Transform.Factor].
type twiddles[W Word] struct{ w, quotients []W }

func (t *transform[W]) fillTables(at Domain, room []W) {
	root, shift, n := at.Root, at.Shift, at.Length/2
	if shift != 1 {
		n = at.Length
	}
	room = room[:at.TableWords()]
	t.twiddles[Forward] = t.fillTwiddles(root, shift, room[:n], room[n:2*n])
	overRoot, _ := word.InverseBinary(root, uint64(t.p))
	overShift, _ := word.InverseBinary(shift, uint64(t.p))
	t.twiddles[Inverse] = t.fillTwiddles(overRoot, overShift, room[2*n:3*n], room[3*n:4*n])
}

func (t *transform[W]) fillTwiddles(root, shift uint64, w, quotients []W) twiddles[W] {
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
func (t *transform[W]) fillReversedPowers(w []W, root uint64) {
	w[0], _ = t.Factor(1)
	for n := len(w) / 2; n >= 1; n /= 2 {
		w[n], root = W(root), word.Mul(root, root, uint64(t.p))
	}
	for n := 1; n < len(w); n *= 2 {
		t.Scale(w[n:2*n], w[:n], uint64(w[n]))
	}
}

// fillCoset gives each level its own twiddle factors: block b of level l has the number 2ˡ + b. Where a block has
// halves of length h, its twiddle factor is that of the plain transform times shiftʰ. So the shift costs no product.
func (t *transform[W]) fillCoset(w []W, root, shift uint64) {
	lastLevel := w[len(w)/2:]
	t.fillReversedPowers(lastLevel, root)
	power := shift
	for blocks := len(w) / 4; blocks >= 1; blocks /= 2 {
		power = word.Mul(power, power, uint64(t.p))
		t.Scale(w[blocks:2*blocks], lastLevel[:blocks], power)
	}
	t.Scale(lastLevel, lastLevel, shift)
}

func (t *transform[W]) Factor(c uint64) (w, quotient W) {
	p := uint64(t.p)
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
func (t *transform[W]) powerOfTwo(e int) uint64 { return word.Mul(1<<(e-1), 2, uint64(t.p)) }

func (t *transform[W]) Radix() uint64 { return t.radix }

func (t *transform[W]) Points(even, odd []W, first int) {
	w, factor := t.twiddles[Forward].w[first/2:], t.radix
	if t.isMontgomery() {
		factor = 1 // The table has the radix in it.
	}
	t.Scale(even, w, factor)
	t.Scale(odd, w, uint64(t.p)-factor)
}
