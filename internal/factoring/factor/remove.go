package factor

import (
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A remover divides primes out of a number. For a long number with many primes, that is more work than finding them.
type remover struct {
	m      *budget.Meter
	found  []BigPower
	rest   *big.Int
	unpaid float64 // work that is done, and not yet charged
	// allowance is the work that may still be charged beside the effort of a search.
	allowance float64
}

// charge pays for work once it adds up to more than brief work. So a short number loses its small primes under any limit.
func (r *remover) charge(work float64) error {
	r.unpaid += work
	if r.unpaid < cost.Brief {
		return nil
	}
	work, r.unpaid = r.unpaid, 0
	allowed := min(work, r.allowance)
	r.allowance -= allowed
	r.m.Widen(allowed)
	return r.m.Spend(work, func() string { return "dividing primes out of " + integer.Brief(r.rest) })
}

// take divides out those of the primes that divide the rest.
func (r *remover) take(primes []*big.Int) error {
	for _, p := range primes {
		length := r.rest.BitLen()
		smaller, e := integer.Remove(r.rest, p)
		if e > 0 {
			r.found, r.rest = append(r.found, BigPower{integer.Copy(p), e}), smaller
		}
		if err := r.charge(cost.Removal(length, e, length-r.rest.BitLen())); err != nil {
			return err
		}
	}
	return nil
}

// search finds primes and takes them, until the rest is 1 or enough says so.
func (r *remover) search(enough func(rest *big.Int) bool) (err error) {
	if !r.rest.IsUint64() {
		small, _ := Below(nil, r.rest, primality.TrialBound) // With no meter there is no error.
		r.unpaid += primality.TrialBound * cost.TrialDivision(r.rest.BitLen())
		err = r.take(bigs(small))
	}
	for err == nil && !r.rest.IsUint64() && !enough(r.rest) {
		var some []*big.Int
		some, err = somePrimes(r.m, r.rest)
		if err == nil {
			err = r.take(some)
		}
	}
	if r.rest.IsUint64() {
		for _, f := range Word(r.rest.Uint64()) {
			r.found = append(r.found, BigPower{word.Big(f.P), f.E})
		}
		r.rest = big.NewInt(1)
	}
	return err
}

// sorted returns the prime powers that are found, ascending.
func (r *remover) sorted() []BigPower {
	slices.SortFunc(r.found, func(a, b BigPower) int { return a.P.Cmp(b.P) })
	return r.found
}

// bigs returns the words as big numbers, or nil if there are none.
func bigs(words []uint64) (all []*big.Int) {
	for _, x := range words {
		all = append(all, word.Big(x))
	}
	return all
}
