package factor

import (
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Least returns the least prime of n ≥ 1 if that is at most limit, and else 0.
func Least(n *big.Int, limit uint64) uint64 {
	// With no meter there is no error. Most long moduli are prime, and a test of primality is then faster than trial
	// division.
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
	for p := range primality.Primes(min(limit, math.MaxInt64)) {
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
