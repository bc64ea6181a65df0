package binomial

import (
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A radix writes numbers in base p, for the modulus pᵉ.
type radix struct {
	p, q integer.Int // q is pᵉ.
	e    int
	// prime is p, or 0 if p needs more than 64 bits. Every word is then a single digit,
	// and the divisor is unset.
	prime   uint64
	divisor word.Divisor
	// bitsPerDigit is the binary logarithm of p.
	bitsPerDigit float64
}

func newRadix(q integer.Power) radix {
	b := radix{p: q.P, q: q.Value(), e: q.E, bitsPerDigit: q.P.Log2()}
	if q.P.IsWord() {
		b.prime = q.P.Word()
		b.divisor = word.NewDivisor(b.prime)
	}
	return b
}

func (b *radix) String() string { return integer.Power{P: b.p, E: b.e}.String() }

// primeFitsWord reports whether digits are words.
func (b *radix) primeFitsWord() bool { return b.prime != 0 }

// isOneDigit reports whether all the numbers of an extent are words below p.
func (b *radix) isOneDigit(x extent) bool {
	return x.fitsWord() && (!b.primeFitsWord() || x.n < b.prime)
}

// digitCount returns at least the number of digits of any number of an extent.
func (b *radix) digitCount(x extent) int {
	if b.isOneDigit(x) {
		return 1
	}
	return mostDigits(x.bitLen, b.bitsPerDigit)
}

// mostDigits returns at least the number of digits of a number of that length.
func mostDigits(bitLen int, bitsPerDigit float64) int {
	const roundingMargin = 1 + 1e-9
	return int(float64(bitLen)/bitsPerDigit*roundingMargin) + 1
}

// power returns pⁿ roughly.
func (b *radix) power(n int) float64 { return math.Exp2(float64(n) * b.bitsPerDigit) }

// valuation returns the exponent of p in x, but no more than most.
func (b *radix) valuation(x uint64, most int) (v int) {
	for ; v < most; v++ {
		rest, digit := b.divisor.DivMod(x)
		if digit != 0 {
			break
		}
		x = rest
	}
	return v
}

// split returns count digits of x, the lowest first, where p fits a word.
func (b *radix) split(x *big.Int, count int) []uint64 {
	chunkRadix, perChunk := word.LargestPower(b.prime, math.MaxUint64)
	digits := make([]uint64, 0, count+perChunk)
	for _, chunk := range integer.Digits(x, word.Big(chunkRadix), (count+perChunk-1)/perChunk) {
		rest := chunk.Uint64()
		for range perChunk {
			var digit uint64
			rest, digit = b.divisor.DivMod(rest)
			digits = append(digits, digit)
		}
	}
	return digits[:count]
}
