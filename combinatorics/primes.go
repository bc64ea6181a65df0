package combinatorics

import (
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Shifting sample points divides by small numbers, so the small primes of a modulus must
// go first. That is easy: n! divides any product of n consecutive numbers, which is thus 0
// modulo the power of a small prime, unless that power is huge.

// knownPrimes is what has been found of the primes of a modulus.
type knownPrimes struct {
	modulus  *big.Int
	found    []factor.BigPower
	rest     *big.Int // the part of the modulus that is not factored
	searched uint64   // The rest has no other prime up to this.
}

// findPrimes factors the modulus as far as that is worth a part of the work that it may save.
func findPrimes(m *budget.Meter, modulus *big.Int, mayBeSaved float64) (*knownPrimes, error) {
	const share = 1.0 / 8
	partial, err := factor.Partly(m, modulus, min(share*mayBeSaved, share*m.Left(), cost.IdleFactoring))
	if err != nil {
		return nil, err
	}
	return &knownPrimes{modulus: modulus, found: partial.Found, rest: partial.Rest}, nil
}

func (k *knownPrimes) complete() bool { return integer.IsOne(k.rest) }

// powers returns those that are found.
func (k *knownPrimes) powers() []integer.Power {
	powers := make([]integer.Power, len(k.found))
	for i, f := range k.found {
		powers[i] = integer.Power{P: integer.Adopt(f.P), E: f.E}
	}
	return powers
}

func (k *knownPrimes) explain(m *budget.Meter) {
	if m.Explain != nil {
		m.Explain(integer.Brief(k.modulus) + " = " + integer.Factorization(k.powers(), integer.Adopt(k.rest)))
	}
}

// searchUpTo finds the primes of the rest up to a bound, by trial division.
func (k *knownPrimes) searchUpTo(m *budget.Meter, bound uint64) error {
	small, err := factor.Below(m, k.rest, bound)
	if err != nil {
		return err
	}
	found, rest, err := factor.Out(m, k.rest, small)
	k.found, k.rest = append(k.found, found...), rest
	if err != nil {
		return err
	}
	k.searched = bound
	return nil
}

// A split is a modulus as two coprime parts, for products of some length.
type split struct {
	vanishing *big.Int // It divides each product of at least that length.
	length    uint64   // the least length of which that holds
	remaining *big.Int
	units     uint64 // Every number from 1 to this is a unit modulo the remaining part.
}

// split takes out the prime powers that divide n!.
func (k *knownPrimes) split(n uint64) split {
	s := split{vanishing: integer.One, remaining: k.modulus, units: k.searched}
	if k.complete() {
		s.units = math.MaxUint64
	}
	for _, f := range k.found {
		if !f.P.IsUint64() {
			continue
		}
		p := f.P.Uint64()
		if word.FactorialExponent(n, p) < uint64(f.E) {
			s.units = min(s.units, p-1)
			continue
		}
		s.vanishing = integer.Mul(s.vanishing, f.Value())
		s.remaining = integer.Quo(s.remaining, f.Value())
		s.length = max(s.length, leastDivisibleFactorial(p, f.E))
	}
	return s
}

// leastDivisibleFactorial returns the least n such that pᵉ divides n!, which must fit a word.
func leastDivisibleFactorial(p uint64, e int) uint64 {
	// The exponent of p in n! is less than n/(p-1).
	n := (p - 1) * uint64(e) / p * p
	for word.FactorialExponent(n, p) < uint64(e) {
		n += p
	}
	return n
}

// weight returns the number that is 0 modulo the vanishing part, and 1 modulo the other.
func (s split) weight() *big.Int {
	remaining := integer.Adopt(s.remaining)
	return integer.Weight(integer.Adopt(s.vanishing).Mul(remaining), remaining).Big()
}
