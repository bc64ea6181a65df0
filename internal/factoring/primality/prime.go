// Package primality lists primes, and tests whether a word is prime. It factors nothing.
package primality

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/kernel/wordprime"
)

// IsPrime is exact. It looks a small number up in a table. A longer one must pass the strong test to the base 2, and
// then either be missing from the list of that test's pseudoprimes, or pass Lucas's test. The two tests together are
// Baillie–PSW, which no composite below 2⁶⁴ passes.
func IsPrime(n uint64) bool { return lookUp(n, test) }

// lookUp finds n in the table, or else calls a test. The compiler counts a call of a parameter as cheap, so the
// look-up is inlined into the callers of IsPrime.
func lookUp(n uint64, otherwise func(uint64) bool) bool {
	if n < TableBound {
		if struck := table[n/64].Load(); struck != 0 {
			return struck&(1<<(n%64)) == 0
		}
	}
	return otherwise(n)
}

// test is IsPrime for a number that the table does not have yet, or never will.
func test(n uint64) bool {
	switch {
	case n < TableBound:
		sieveSegmentOf(uint32(n))
		return table[n/64].Load()&(1<<(n%64)) == 0
	case hasSmallPrime(n):
		return false
	case n < listedBound:
		return !isListed(uint32(n)) && passesBaseTwo(word.NewMontgomery(n))
	}
	m := word.NewMontgomery(n)
	return passesBaseTwo(m) && passesLucas(m)
}

// MayBePrime is true for every prime, and false for every composite with a prime below 59. It takes a few nanoseconds.
func MayBePrime(n uint64) bool {
	if n < TableBound {
		return IsPrime(n)
	}
	return !hasSmallPrime(n)
}

// hasSmallPrime reports whether a prime below 59 divides n.
func hasSmallPrime(n uint64) bool {
	// The first primes share one branch, since the CPU would often mispredict a branch for each.
	return min(n%2, n%3, n%5, n%7, n%11) == 0 ||
		n%13 == 0 || n%17 == 0 || n%19 == 0 || n%23 == 0 || n%29 == 0 || n%31 == 0 ||
		n%37 == 0 || n%41 == 0 || n%43 == 0 || n%47 == 0 || n%53 == 0
}

// passesBaseTwo is Miller and Rabin's strong test to the base 1/2, which the same numbers pass as to the base 2.
func passesBaseTwo(m word.Montgomery) bool {
	twos := bits.TrailingZeros64(m.M - 1)
	x := wordprime.HalfToThe(m, m.M>>twos)
	if x == 1 {
		return true
	}
	// Each squaring divides x and one by the same radix, so x/one is the true power.
	for one := uint64(1); twos > 0; twos-- {
		if x == m.M-one {
			return true
		}
		x, one = m.Mul(x, x), m.Mul(one, one)
	}
	return false
}
