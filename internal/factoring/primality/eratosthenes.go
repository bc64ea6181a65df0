package primality

import (
	"iter"
	"math/bits"
)

// Primes yields the primes up to limit < 2⁶³, by Eratosthenes's sieve in segments.
func Primes(limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if limit < 2 || !yield(2) {
			return
		}
		var sifters []uint64
		composite := make([]bool, min(limit/2+1, 1<<15)) // of lo, lo+2, …
		strike := func(p, lo uint64) {
			first := max(p, (lo+p-1)/p|1) * p
			for i := (first - lo) / 2; i < uint64(len(composite)); i += p {
				composite[i] = true
			}
		}
		for lo := uint64(3); lo <= limit; lo += 2 * uint64(len(composite)) {
			clear(composite)
			for _, p := range sifters {
				strike(p, lo)
			}
			for i := range composite {
				p := lo + 2*uint64(i)
				if composite[i] || p > limit {
					continue
				}
				if p>>32 == 0 && p*p <= limit {
					sifters = append(sifters, p)
					strike(p, lo)
				}
				if !yield(p) {
					return
				}
			}
		}
	}
}

// OddPrimes yields the odd primes, for a caller that stops after about that many.
func OddPrimes(expected int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		// The n-th prime is below n·log₂ n, roughly. Each pass goes on from where the last one ended.
		for from, limit := uint64(2), uint64((expected+2)*bits.Len(uint(expected+2))); ; from, limit = limit, 4*limit {
			for p := range Primes(limit) {
				if p > from && !yield(p) {
					return
				}
			}
		}
	}
}
