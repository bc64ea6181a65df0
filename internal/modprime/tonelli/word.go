package tonelli

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Modulo a word, a product takes less time than a call through a ring does. So this file has the loops of Sqrt on
// words. They find the same roots.

// OfWord is [Roots.Sqrt] for a residue modulo p ≥ 2, with no set-up. A root that it reports is always one, even if p
// is in truth composite.
func OfWord(a, p uint64) (x uint64, ok bool) {
	x, b := firstGuess(a, p)
	if b == 1 {
		return x, true
	}
	return correctWord(x, b, p)
}

// firstGuess returns x = a^((t+1)/2) and b = aᵗ, so that x² = ab. Where x is a root already, b is 1.
func firstGuess(a, p uint64) (x, b uint64) {
	if a == 0 || p == 2 {
		return a, 1
	}
	w := word.Pow(a, p>>(bits.TrailingZeros64(p-1)+1), p)
	x = word.Mul(w, a, p)
	return x, word.Mul(w, x, p)
}

// correctWord is correctByBits on words.
func correctWord(x, b, p uint64) (_ uint64, ok bool) {
	s := bits.TrailingZeros64(p - 1)
	if s <= 1 {
		return x, false
	}
	// From here on, all but x are in Montgomery's form.
	m, one := word.NewMontgomery(p), -p%p
	levelOf := func(b uint64, bound int) (i int) {
		for ; i < bound && b != one; i++ {
			b = m.Mul(b, b)
		}
		return i
	}
	b = word.Mul(b, one, p)
	level := levelOf(b, s)
	if level == s {
		return x, false
	}
	nonResidue, ok := leastNonResidue(integer.Of(p))
	if !ok {
		return x, false
	}
	z := word.Mul(word.Pow(nonResidue, p>>s, p), one, p)
	for zLevel := s; level > 0; {
		for range zLevel - level - 1 {
			z = m.Mul(z, z)
		}
		x = m.Mul(x, z)
		z, zLevel = m.Mul(z, z), level
		b = m.Mul(b, z)
		level = levelOf(b, zLevel)
		if level == zLevel {
			return x, false
		}
	}
	return word.Sub(0, x, p), true
}
