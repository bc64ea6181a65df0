// Package primality lists primes, and tests whether a word is prime. It factors nothing.
package primality

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// IsPrime is the Baillie–PSW test, which no composite below 2⁶⁴ passes.
func IsPrime(n uint64) bool {
	switch {
	case !MayBePrime(n):
		return false
	case n < TrialBound*TrialBound: // For such an n, trial division is faster than the test.
		return n < 59*59 || len(FromDivisorOf(n, Divisors()[oddPrimesBelow59:])) == 0
	}
	return PassesBPSW(n)
}

// oddPrimesBelow59 is how many of the divisors MayBePrime tries.
const oddPrimesBelow59 = 15

// MayBePrime reports whether n is prime or has no prime below 59, in a few nanoseconds.
func MayBePrime(n uint64) bool {
	if n < 2 || n&1 == 0 {
		return n == 2
	}
	for _, d := range Divisors()[:oddPrimesBelow59] {
		if d.Divides(n) {
			return n == d.D
		}
	}
	return true
}

// PassesBPSW needs an n with no prime below 59. It takes Miller and Rabin's test to
// the base 2 and Grantham's extra strong Lucas test in one loop, because each alone
// would wait on its chain of products.
func PassesBPSW(n uint64) bool {
	parameter := lucasParameter(n)
	if parameter == 0 {
		return false
	}
	m, one := word.NewMontgomery(n), -n%n
	two, p := word.Add(one, one, n), word.Mul(one, parameter, n)
	// n-1 is e times 2^below, and n+1 is d times 2^above, where e and d are odd.
	below, above := bits.TrailingZeros64(n-1), bits.TrailingZeros64(n+1)
	// The loop reads e from its lowest bit, and x is 2 to the power of the bits so far. It
	// reads d from its highest, and v and w are V(k) and V(k+1) for the bits k so far. They
	// stand swapped after a 1, so that the same two products serve either bit.
	length := bits.Len64(n) - 1
	x, square, e := one, two, n>>below
	v, w, d, swapped := two, p, (n+1)>>above, uint64(0)
	for i := length; i >= 0; i, e = i-1, e>>1 {
		bit := d >> (i & 63) & 1
		u := word.Select(bit^swapped, w, v)
		v, w, swapped = word.Sub(m.Mul(u, u), two, n), word.Sub(m.Mul(v, w), p, n), bit
		x, square = m.Mul(x, word.Select(e&1, square, one)), m.Mul(square, square)
	}
	if x != one {
		for ; below > 1 && x != n-one; below-- {
			x = m.Mul(x, x)
		}
		if x != n-one {
			return false
		}
	}
	v, w = w, v // The last bit of d was a 1.
	// U(d) = 0 exactly when 2V(d+1) = P·V(d).
	if (v == two || v == n-two) && word.Add(w, w, n) == m.Mul(p, v) {
		return true
	}
	for ; above > 1; above-- {
		if v == 0 {
			return true
		}
		v = word.Sub(m.Mul(v, v), two, n)
	}
	return false
}

// lucasParameter returns the least P ≥ 3 for which P²-4 is a non-residue, or 0 if
// the search shows that n is composite.
func lucasParameter(n uint64) uint64 {
	for p := uint64(3); ; p++ {
		// By reciprocity the first step divides n, and the rest is on small numbers.
		d := p*p - 4
		odd := d >> bits.TrailingZeros64(d)
		symbol := word.Jacobi(n, odd)
		bothAre3Mod4 := odd%4 == 3 && n%4 == 3
		twosFlipSign := bits.TrailingZeros64(d)%2 == 1 && (n%8 == 3 || n%8 == 5)
		if bothAre3Mod4 != twosFlipSign {
			symbol = -symbol
		}
		if symbol == -1 {
			return p
		}
		if symbol == 0 {
			return 0
		}
		if p == 8 { // a square has no non-residue
			if _, square := word.ExactRoot(n, 2); square {
				return 0
			}
		}
	}
}
