package primality

import (
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// TrialBound ends trial division.
const TrialBound = 1 << 10

// FromDivisorOf drops divisors up to the first of n. It drops them all if there is none up to √n.
func FromDivisorOf(n uint64, all []word.ExactDivisor) []word.ExactDivisor {
	// Most primes do not divide n, so the loop tries four in a turn.
	for len(all) >= 4 && !all[0].Divides(n) && !all[1].Divides(n) && !all[2].Divides(n) && !all[3].Divides(n) {
		if all[3].D*all[3].D >= n {
			return nil
		}
		all = all[4:]
	}
	for len(all) > 0 && !all[0].Divides(n) {
		all = all[1:]
	}
	return all
}

// Divisors are the odd primes below TrialBound.
var Divisors = sync.OnceValue(func() (all []word.ExactDivisor) {
	for p := range Primes(TrialBound) {
		all = append(all, word.NewExactDivisor(p))
	}
	return all[1:]
})
