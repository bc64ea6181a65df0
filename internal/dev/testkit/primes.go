package testkit

import (
	"math/big"
	"math/rand/v2"
)

// Uniform returns a number of exactly n ≥ 1 bits. Unlike Bits, it favours none.
func Uniform(rng *rand.Rand, n int) *big.Int {
	x := big.NewInt(1)
	for range n - 1 {
		x.Lsh(x, 1).SetBit(x, 0, rng.UintN(2))
	}
	return x
}

// Prime returns a prime of n ≥ 2 bits.
func Prime(rng *rand.Rand, n int) *big.Int {
	for {
		if p := Uniform(rng, n); p.ProbablyPrime(0) {
			return p
		}
	}
}

// PrimeAbove returns a prime kq + 1 of n bits, for a prime q that it also returns. The factor k is even.
// With k = 2 it is a safe prime.
func PrimeAbove(rng *rand.Rand, n int, k *big.Int) (p, q *big.Int) {
	for {
		q = Uniform(rng, n)
		q.Quo(q, k).SetBit(q, 0, 1)
		p = new(big.Int).Mul(q, k)
		p.Add(p, U(1))
		if p.BitLen() == n && !sharesSmallPrime(p, q) && q.ProbablyPrime(0) && p.ProbablyPrime(0) {
			return p, q
		}
	}
}

// sharesSmallPrime spares most candidates a power.
func sharesSmallPrime(p, q *big.Int) bool {
	const product = 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47
	both := new(big.Int).Mul(p, q)
	return q.BitLen() > 6 && both.GCD(nil, nil, both, U(product)).BitLen() > 1
}
