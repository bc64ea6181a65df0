package factored

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modprime/tonelli"
)

// These answer in less time than it takes to borrow a Modulus and a meter. They take residues modulo m ≥ 1, and
// factor nothing. Where one of them fails, that proves nothing.

// QuickSqrt takes a square root as if m were prime. A root that is checked needs no proof that m is prime.
func QuickSqrt(a, m uint64) (x uint64, ok bool) {
	if !primality.MayBePrime(m) {
		return 0, false
	}
	return tonelli.OfWord(a, m)
}

// QuickLog tries each exponent in turn, if m is tiny. The powers of g repeat within m steps, whatever g and m are.
func QuickLog(g, h, m uint64) (x uint64, ok bool) {
	if m > cost.WalkedModulus {
		return 0, false
	}
	index := word.TinyIndexOfPower(uint32(g), uint32(h), uint32(m))
	return uint64(index), index >= 0
}
