package factor

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A Partial is a number as far as it is factored. Its methods return a new Partial, and change none.
type Partial struct {
	N        *big.Int
	Found    []integer.Power
	Rest     *big.Int // the part of N that is not factored; no prime that is found divides it
	Searched uint64   // The rest has no prime up to this.
}

// Unfactored returns n ≥ 1 with nothing found.
func Unfactored(n *big.Int) Partial { return Partial{N: n, Rest: n} }

// Repaid factors n as far as is worth a share of the work that its factors may save.
func Repaid(m *budget.Meter, n *big.Int, mayBeSaved float64) (Partial, error) {
	const share = 1.0 / 8
	partial, _, err := Unfactored(n).Search(m, min(share*mayBeSaved, share*m.Left(), cost.IdleFactoring))
	return partial, err
}

// IsComplete reports whether nothing is left to factor.
func (p Partial) IsComplete() bool { return integer.IsOne(p.Rest) }

// String returns the line that explains the factors.
func (p Partial) String() string {
	return integer.Brief(p.N) + " = " + integer.Factorization(p.Found, integer.Adopt(p.Rest))
}

// Explain tells the factors to a caller who has asked.
func (p Partial) Explain(m *budget.Meter) {
	if m.Explain != nil {
		m.Explain(p.String())
	}
}

// Search factors the rest as far as a search of that much work goes. If the work runs out, stopped is that refusal.
//
// The primes that the meter knows are divided out first, under the call's own limit. Dividing out the primes that
// are found may take a quarter of that limit beside the effort.
func (p Partial) Search(m *budget.Meter, effort float64) (_ Partial, stopped, err error) {
	r := remover{m: m, rest: p.Rest}
	if err := cmp.Or(Supplied(m, integer.Adopt(p.Rest)), r.take(m.Primes)); err != nil {
		return p, nil, err
	}
	r.allowance = max(min(m.Left()/4, m.Left()-effort), 0)
	stopped = m.Within(effort, func() error { return r.search(func(*big.Int) bool { return false }) })
	if stopped != nil && !errors.Is(stopped, budget.ErrLimit) {
		return p, nil, stopped
	}
	return p.with(r.sorted(), r.rest), stopped, nil
}

// SearchUpTo finds the primes of the rest up to a bound, by trial division. With an error, it returns what it has found.
func (p Partial) SearchUpTo(m *budget.Meter, bound uint64) (Partial, error) {
	small, err := Below(m, p.Rest, bound)
	if err != nil {
		return p, err
	}
	r := remover{m: m, rest: p.Rest}
	err = r.take(bigs(small))
	p = p.with(r.found, r.rest)
	if err == nil {
		p.Searched = bound
	}
	return p, err
}

func (p Partial) with(found []BigPower, rest *big.Int) Partial {
	p.Found, p.Rest = slices.Clip(p.Found), rest
	for _, f := range found {
		p.Found = append(p.Found, integer.Power{P: integer.Adopt(f.P), E: f.E})
	}
	return p
}
