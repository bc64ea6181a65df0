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
	// Many moduli are prime, and would otherwise go through all the trial division.
	if primality.IsPrime(n) {
		return append(found, Power{n, 1})
	}
	if e := bits.TrailingZeros64(n); e > 0 {
		found, n = append(found, Power{2, e}), n>>e
	}
	for rest := primality.Divisors(); ; {
		rest = primality.FromDivisorOf(n, rest)
		if len(rest) == 0 {
			break
		}
		f := Power{P: rest[0].D}
		n, f.E = rest[0].Remove(n)
		found = append(found, f)
	}
	small := len(found)
	for n > 1 {
		part := n
		if len(found) == 0 { // n is still the number that failed the test above.
			part = lesserPart(n)
		}
		f := Power{P: somePrime(part)}
		for ; n%f.P == 0; f.E++ {
			n /= f.P
		}
		found = append(found, f)
	}
	slices.SortFunc(found[small:], func(a, b Power) int { return cmp.Compare(a.P, b.P) })
	return found
}

// somePrime returns a prime of n, which is prime or has none below primality.TrialBound.
func somePrime(n uint64) uint64 {
	for n >= primality.TrialBound*primality.TrialBound && !primality.PassesBPSW(n) {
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
	for _, k := range [...]int{2, 3, 5} { // 1024⁷ is past a word
		if root, ok := word.ExactRoot(n, k); ok {
			return root
		}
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

// rho is Pollard's walk x² + c with Brent's cycle search, in laps of up to that
// many steps. It returns a divisor of the odd n, which may be 1 or n.
func rho(n, c uint64, longestLap int) uint64 {
	const batch = 128 // steps to a gcd
	m, y := word.NewMontgomery(n), c+1
	for lap := 32; lap <= longestLap; lap *= 2 {
		x := y
		for done := 0; done < lap; done += batch {
			start, product := y, uint64(1)
			for range min(batch, lap) {
				y = word.Sub(m.Mul(y, y), c, n)
				product = m.Mul(product, word.Sub(x, y, n))
			}
			g := word.GCD(product, n)
			if g == n { // The walk has closed its cycle modulo every prime in this batch, so repeat the batch with a gcd at each step.
				y, g = start, 1
				for g == 1 {
					y = word.Sub(m.Mul(y, y), c, n)
					g = word.GCD(word.Sub(x, y, n), n)
				}
			}
			if g != 1 {
				return g
			}
		}
	}
	return 1
}
