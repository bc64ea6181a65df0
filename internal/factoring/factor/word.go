// Package factor tests long numbers for primality, and factors numbers: by trial division, perfect
// powers, Pollard's rho, Lenstra's elliptic curves and the quadratic sieve.
package factor

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/vec"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Power is a prime with its exponent.
type Power struct {
	P uint64
	E int
}

// Word returns the prime powers of n, ascending: none for 0 and 1.
func Word(n uint64) []Power { return AppendWord(nil, n) }

// AppendWord is Word into an empty slice. With room in that, it allocates only for the
// elliptic curves, which the product of two large primes needs.
func AppendWord(found []Power, n uint64) []Power {
	if n <= 1 {
		return found
	}
	if n < primality.TableBound && primality.IsPrime(n) {
		return append(found, Power{n, 1})
	}
	if e := bits.TrailingZeros64(n); e > 0 {
		found, n = append(found, Power{2, e}), n>>e
	}
	isComposite := false
	for done := 1; n > 1; done++ {
		block := primality.BlockAt(done - 1)
		for hits := block.Dividing(n); hits != 0; hits &= hits - 1 {
			d := &block.Divisors[bits.TrailingZeros64(hits)]
			f := Power{P: d.D}
			n, f.E = d.Remove(n)
			found, isComposite = append(found, f), false
		}
		if !isComposite && primality.IsPrime(n) {
			return append(found, Power{n, 1})
		}
		// On a short number a block is a few vector operations, so the blocks go on until they split it.
		if done >= cost.TrialBlocksBeforeRho && n > math.MaxUint32 {
			return appendLargePrimes(found, n)
		}
		isComposite = true
	}
	return found
}

// appendLargePrimes appends the prime powers of n, which is a composite with no prime below primality.TrialBound.
func appendLargePrimes(found []Power, n uint64) []Power {
	small := len(found)
	for n > 1 {
		part := n
		if len(found) == small { // n is still the composite, and needs no test.
			part = lesserPart(n)
		}
		f := Power{P: somePrime(part)}
		n, f.E = word.NewExactDivisor(f.P).Remove(n)
		found = append(found, f)
	}
	slices.SortFunc(found[small:], func(a, b Power) int { return cmp.Compare(a.P, b.P) })
	return found
}

// somePrime returns a prime of n, which is prime or has none below primality.TrialBound.
func somePrime(n uint64) uint64 {
	for !primality.IsPrime(n) {
		n = lesserPart(n)
	}
	return n
}

// lesserPart splits a composite with no prime below primality.TrialBound in two, and returns the lesser.
func lesserPart(n uint64) uint64 {
	d := splitWord(n)
	return min(d, n/d)
}

// splitWord returns a proper divisor of a composite with no prime below primality.TrialBound.
func splitWord(n uint64) uint64 {
	// A higher power of a prime is a word only if the prime is so small that the first walk finds it.
	if root, ok := word.ExactRoot(n, 2); ok {
		return root
	}
	if bits.Len64(n) <= cost.RhoBits {
		return splitByRho(n)
	}
	return splitByCurves(n)
}

// splitByRho tries one walk after another.
func splitByRho(n uint64) uint64 {
	const longestLap = 1 << 20
	for c := uint64(1); ; c++ {
		if d := rho(n, c, longestLap); d != 1 && d != n {
			return d
		}
	}
}

// splitByCurves first takes a short walk, which finds a small prime sooner than a curve can.
func splitByCurves(n uint64) uint64 {
	if d := rho(n, 1, cost.RhoLapBeforeCurves); d != 1 && d != n {
		return d
	}
	v := vec.New[uint64](n)
	search := curves[uint64]{
		n: word.Big(n), add: v.AddVec, sub: v.SubVec, mul: v.MulScaled, width: lanes,
		set: func(v []uint64, lane int, x uint64) { v[lane] = x % n },
		gcd: func(v []uint64, lane int) *big.Int { return word.Big(word.GCD(v[lane], n)) },
	}
	first := 1
	if bits.Len64(n) > cost.SmallCurveBits {
		first = 2
	}
	d, _ := search.split(nil, first, 2, math.Inf(1)) // with no meter there is no error
	return d.Uint64()
}
