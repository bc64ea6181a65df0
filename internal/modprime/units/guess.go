package units

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A test of primality costs more than these answers do. So they treat a word as a prime, and check the result.

// GuessSqrt takes a square root of a residue as if m ≥ 2 were prime. Where it reports success the root is right,
// whatever m is. Failure proves nothing.
//
// It takes one root in a new group, and so builds no table, which would need a prime.
func GuessSqrt(a, m uint64) (x uint64, ok bool) {
	f := borrowField()
	f.group.roots.Init(f.rings.Reset(integer.Of(m)))
	root, ok := f.group.roots.Sqrt(bulk.Elem{}, opaque.FromBits(a))
	f.Close()
	return root.Bits(), ok
}

// GuessGenerator seeks the least primitive root as if the odd m ≥ 3 were prime. Failure proves nothing.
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
