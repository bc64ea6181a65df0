package factor

import (
	"math"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/sieve"
)

// trialBound ends trial division.
const trialBound = 1 << 10

// fromDivisorOf drops divisors up to the first of n. It drops them all if there is none up to √n.
func fromDivisorOf(n uint64, all []word.ExactDivisor) []word.ExactDivisor {
	// Most do not divide n, so four share a turn of the loop.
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

// divisors are the odd primes below trialBound.
var divisors = sync.OnceValue(func() (all []word.ExactDivisor) {
	for p := range sieve.Primes(trialBound) {
		all = append(all, word.NewExactDivisor(p))
	}
	return all[1:]
})

// Least returns the least prime of n ≥ 1 if that is at most limit, and else 0.
func Least(n *big.Int, limit uint64) uint64 {
	// With no meter there is no error. Most long moduli are prime, which is sooner tested than tried.
	if !n.IsUint64() && cost.Primality(n.BitLen()) < float64(limit)*cost.TrialDivision(n.BitLen()) {
		if isPrime, _ := IsPrimeBig(nil, n); isPrime {
			return 0
		}
	}
	primes, _ := Below(nil, n, limit)
	if len(primes) == 0 {
		return 0
	}
	return primes[0]
}

// Below returns the primes of n ≥ 1 up to limit, ascending.
func Below(m *budget.Meter, n *big.Int, limit uint64) (found []uint64, err error) {
	if n.IsUint64() {
		for _, f := range Word(n.Uint64()) {
			if f.P <= limit {
				found = append(found, f.P)
			}
		}
		return found, nil
	}
	work := cost.TrialDivision(n.BitLen())
	err = m.Reserve(budget.Cost{Work: work * float64(limit)}, func() string { return "dividing " + integer.Brief(n) + " by small primes" })
	var ticked uint64
	for p := range sieve.Primes(min(limit, math.MaxInt64)) {
		if err != nil {
			return nil, err
		}
		if word.BigResidue(n, p) == 0 {
			found = append(found, p)
		}
		if done := work * float64(p-ticked); done > cost.Piece {
			ticked, err = p, m.Tick(done)
		}
	}
	return found, err
}
