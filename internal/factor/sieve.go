package factor

import (
	"iter"
	"math"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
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

// trialBound ends trial division.
const trialBound = 1 << 10

// A divisor tests by one product: multiplying by 1/p mod 2⁶⁴ maps the multiples
// of p, and so nothing else, onto 0..⌊(2⁶⁴-1)/p⌋.
type divisor struct{ p, inv, most uint64 }

func (d divisor) divides(n uint64) bool { return n*d.inv <= d.most }

// fromDivisorOf drops divisors up to the first of n. It drops them all if there is none up to √n.
func fromDivisorOf(n uint64, all []divisor) []divisor {
	// Most do not divide n, so four share a turn of the loop.
	for len(all) >= 4 && !all[0].divides(n) && !all[1].divides(n) && !all[2].divides(n) && !all[3].divides(n) {
		if all[3].p*all[3].p >= n {
			return nil
		}
		all = all[4:]
	}
	for len(all) > 0 && !all[0].divides(n) {
		all = all[1:]
	}
	return all
}

// divisors are the odd primes below trialBound.
var divisors = sync.OnceValue(func() (all []divisor) {
	for p := range Primes(trialBound) {
		all = append(all, divisor{p, word.InverseWrapped(p), math.MaxUint64 / p})
	}
	return all[1:]
})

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
	for p := range Primes(min(limit, math.MaxInt64)) {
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
