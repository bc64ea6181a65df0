// Package wordprime has the inner loops that test a word for primality and search for its primes.
//
// Most of them are chains of Montgomery products, each of which waits for the one before. The Go compiler spills
// registers in such a loop, and that makes it about half as fast as the assembly.
package wordprime

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// HalfToThe returns 2⁻ᵈ mod M, for 0 < d < 2⁶³. It needs no division, not even to enter Montgomery's form.
//
// Let v be the leading bits of d + 63, and x = 2^(63-v). Montgomery's square of x is 2^(63-(2v+1)), which is the x
// for a further bit of 1. A bit of 0 doubles that square.
func HalfToThe(m word.Montgomery, d uint64) uint64 {
	const firstBits = 6 // With so many, v is from 32 to 63, and twice x² fits a word.
	steps := uint(bits.Len64(d+63) - firstBits)
	x := uint64(1) << ((63 - (d+63)>>(steps&63)) & 63)
	zeros := ^(d + 63) << (-steps & 63)
	if m.M>>31 == 0 {
		return shortSquares(m.M, m.Inv, x, zeros, steps)
	}
	return squares(m.M, m.Inv, x, zeros, steps)
}

// shortSquares is squares for m < 2³¹. Twice a square t then fits a word, so -t/R is just the high word of
// (t·inv mod R)·m. The next square takes that sign away.
func shortSquares(m, inv, x, doublings uint64, steps uint) uint64 {
	for range steps {
		factor := inv + inv&uint64(int64(doublings)>>63)
		x, _ = bits.Mul64(x*x*factor, m)
		doublings <<= 1
	}
	return word.Sub(0, x, m)
}

// LucasPair returns V(d) and V(d+1) for an odd d, given V(0) = 2 and V(1) = P, all in Montgomery's form.
//
// It reads d from its highest bit, by V(2k) = V(k)² - 2 and V(2k+1) = V(k)·V(k+1) - P. Of the two terms that it keeps,
// one has an even index and the other an odd one. The next even term comes from the odd one where the bit changes.
func LucasPair(m word.Montgomery, two, p, d uint64) (v, w uint64) {
	changes := (d ^ d>>1) << bits.LeadingZeros64(d)
	return ladder(m.M, m.Inv, two, p, changes, uint(bits.Len64(d)))
}

// Walks are two walks y → y(y+C)/R modulo M, for Pollard's rho. Each step must wait for the step before it, and the
// second walk fills that time. The points and the marks are below M.
type Walks struct {
	word.Montgomery
	C             uint64
	Points, Marks [2]uint64
}

// Skip takes at least one step.
func (w *Walks) Skip(steps uint) { skip(w.M, w.Inv, w.C, &w.Points, steps) }

// Compare takes at least one step. It returns a unit times the product of the differences of the points from the marks.
func (w *Walks) Compare(steps uint) uint64 {
	return compare(w.M, w.Inv, w.C, &w.Points, &w.Marks, steps)
}

// BlockLength is how many divisors a Block has.
const BlockLength = 64

// A Block is odd divisors of numbers of 32 bits. As in a [word.ExactDivisor], it holds 1/d mod 2³² and ⌊(2³²-1)/d⌋ for each.
type Block struct{ inverses, limits [BlockLength]uint32 }

// Set makes the odd d divisor number i.
func (b *Block) Set(i int, d uint32) {
	b.inverses[i], b.limits[i] = uint32(word.InverseWrapped(uint64(d))), math.MaxUint32/d
}

// Dividing returns a bit for each divisor, which is set if that divides n.
func (b *Block) Dividing(n uint32) uint64 { return dividing(n, &b.inverses, &b.limits) }
