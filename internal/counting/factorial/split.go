package factorial

import (
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Shifting sample points divides by small numbers, so the small primes of a modulus must
// go first. That is easy: n! divides any product of n consecutive numbers, which is thus 0
// modulo the power of a small prime, unless that power is huge.

// A split is a modulus as two coprime parts, for products of some length.
type split struct {
	vanishing *big.Int // It divides each product of at least that length.
	length    uint64   // the least length of which that holds
	remaining *big.Int
	units     uint64 // Every number from 1 to this is a unit modulo the remaining part.
}

// splitFor takes out the prime powers that divide n!.
func splitFor(k factor.Partial, n uint64) split {
	s := split{vanishing: integer.One, remaining: k.N, units: k.Searched}
	if k.IsComplete() {
		s.units = math.MaxUint64
	}
	for _, f := range k.Found {
		if !f.P.IsWord() {
			continue
		}
		p := f.P.Word()
		if word.FactorialExponent(n, p) < uint64(f.E) {
			s.units = min(s.units, p-1)
			continue
		}
		s.vanishing = integer.Mul(s.vanishing, f.Value().View())
		s.remaining = integer.Quo(s.remaining, f.Value().View())
		s.length = max(s.length, word.LeastDivisibleFactorial(p, f.E))
	}
	return s
}

// weight returns the number that is 0 modulo the vanishing part, and 1 modulo the other.
func (s split) weight() *big.Int {
	remaining := integer.Adopt(s.remaining)
	return integer.Weight(integer.Adopt(s.vanishing).Mul(remaining), remaining).Big()
}
