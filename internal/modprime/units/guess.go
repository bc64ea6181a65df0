package units

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// GuessGenerator seeks the least primitive root as if the odd m ≥ 3 were prime, and so saves a test of primality.
// Failure proves nothing.
//
// Success proves that m is prime, by Lucas's test: some number has the order m-1. That also justifies
// passing over the lesser candidates, whose tests assumed a prime.
func GuessGenerator(m uint64) (g uint64, ok bool) {
	// Few primes have a larger least primitive root. The bound is for composites: modulo p²,
	// every candidate below p looks like a square, so the search would run up to p.
	const mostCandidates = 100
	f := Open(integer.Of(m))
	defer f.Close()
	c := f.on(nil)
	var room integer.PowerBuffer
	primes := c.factor(room[:0], c.size)
	for g = 2; g < min(m, mostCandidates); g++ {
		if candidate := opaque.FromBits(g); c.isNoPower(candidate, primes) {
			return g, c.r.Pow(candidate, m/2).Bits() == m-1
		}
	}
	return 0, false
}
