// Package indexcalc finds logarithms modulo a prime p of up to 128 bits, by index calculus.
//
// A sieve finds products of small primes that are congruent modulo p. Each is a linear equation in their
// logarithms, and enough of them give those. A descent then writes any unit as a fraction of such primes.
//
// The logarithms are modulo a divisor q of p-1, whose primes are all large. Raising a unit to the power
// (p-1)/q maps it into the subgroup of order q, and the number has the same logarithm modulo q as its image.
package indexcalc

import (
	"errors"
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

type residue = sparse.Residue

// An Index is the logarithms of many small primes, each of them checked. It does not change, and
// goroutines may share it.
type Index struct {
	p, q       *big.Int
	modP, modQ *limbs.Modulus
	plan       cost.Sieve
	cofactor   *big.Int // (p-1)/q

	base     uint32              // a small prime, whose image has the order q and the logarithm 1
	step     residue             // a power of the base, for descents, in Montgomery form
	logs     map[uint64]residue  // of primes
	divisors []word.ExactDivisor // the odd primes of the factor base that have one, ascending
	large    uint64              // No greater prime has one.
}

// New returns the index modulo the product of some prime powers of p-1, whose primes are above
// 2^cost.BabyStepBits. If it gives up, the error is [sieve.ErrBarren].
func New(m *budget.Meter, p *big.Int, powers []integer.Power, plan cost.Sieve) (*Index, error) {
	q := integer.Product(powers).Big()
	x := &Index{p: p, q: q, modP: limbs.New(p, len(residue{})), modQ: limbs.New(q, len(residue{})), plan: plan}
	x.cofactor = integer.Quo(integer.Sub(p, integer.One), q)
	// Modulo a few primes the smooth values run out, and larger factor bases have more of them.
	err := x.solve(m, powers)
	if errors.Is(err, sieve.ErrBarren) {
		x.plan = plan.Doubled()
		err = x.solve(m, powers)
	}
	return x, err
}

// solve finds the logarithms of the factor base.
func (x *Index) solve(m *budget.Meter, powers []integer.Power) error {
	plan := x.plan
	s := newSearch(x.p, plan)
	x.large = s.large
	baseEntry := slices.IndexFunc(s.rational.Primes, func(prime uint32) bool { return x.generates(prime, powers) })
	x.base = s.rational.Primes[baseEntry]
	x.step = x.power(x.element(x.base), word.Big(uint64(1)<<strideBits))
	relations := sieve.NewCollection(s.primes, plan, plan.LineWork()*linesInJob, s.newSiever)
	const attempts = 5
	for attempt := range uint64(attempts) {
		// With few relations to spare, the equations leave some logarithms open.
		spare := 8 + plan.Entries/32
		if err := relations.Gather(m, max(relations.Excess(), 0)+spare, x.task); err != nil {
			return err
		}
		values, err := sparse.Solution(m, relations.Rows, len(relations.Primes), x.q, attempt, x.task)
		if err != nil {
			return err
		}
		if err := x.keepRight(m, relations.Primes, values, values[s.rational.Columns[baseEntry]]); err != nil {
			return err
		}
		if x.listDivisors(s.rational.Primes) {
			return nil
		}
	}
	return sieve.ErrBarren
}

func (x *Index) task() string { return "index calculus modulo " + integer.Brief(x.p) }

// Bytes returns the memory that the index holds.
func (x *Index) Bytes() float64 {
	const logBytes = 80
	return logBytes * float64(len(x.logs))
}

// power returns aᵉ modulo p, both in Montgomery form.
func (x *Index) power(a residue, e *big.Int) (z residue) {
	if e.Sign() == 0 {
		return x.element(1)
	}
	x.modP.Exp(&z[0], &a[0], e.Bits())
	return z
}

func (x *Index) element(a uint32) (z residue) {
	x.modP.Encode(&z[0], limbs.First(&residue{uint64(a)}))
	return z
}

// image returns the image of a small prime in the subgroup of order q.
func (x *Index) image(prime uint32) residue { return x.power(x.element(prime), x.cofactor) }

// generates reports whether the image of a prime has the order q. Modulo 2¹²⁷-1, for example, the image of 2 is 1.
func (x *Index) generates(prime uint32, powers []integer.Power) bool {
	image, one := x.image(prime), x.element(1)
	return !slices.ContainsFunc(powers, func(f integer.Power) bool {
		return x.power(image, integer.Quo(x.q, f.P.View())) == one
	})
}

// keepRight divides the value of each prime by that of the base, and keeps the quotient if a power confirms it as
// the prime's logarithm.
func (x *Index) keepRight(m *budget.Meter, primes []uint32, values []residue, ofBase residue) error {
	x.logs = make(map[uint64]residue, len(primes))
	var scale residue
	if !x.modQ.Inv(&scale[0], &ofBase[0]) {
		return nil
	}
	x.modQ.Decode(&scale[0], &scale[0])
	generator, right := x.image(x.base), make([]bool, len(primes))
	work := cost.Limbs(x.plan.Bits, len(scale), x.modP.Multiplication()).Pow(x.plan.Bits)
	if err := m.Reserve(budget.Cost{Work: work * float64(len(primes))}, x.task); err != nil {
		return err
	}
	err := m.Each(len(primes), 1, work, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			x.modQ.Mul(&values[i][0], &values[i][0], &scale[0])
			right[i] = primes[i] != noPrime && x.power(generator, limbs.ToBig(&values[i])) == x.image(primes[i])
		}
	})
	for i, prime := range primes {
		if right[i] {
			x.logs[uint64(prime)] = values[i]
		}
	}
	return err
}

// listDivisors picks the primes of the factor base that have a logarithm, and reports
// whether they are enough for a descent.
func (x *Index) listDivisors(primes []uint32) bool {
	x.divisors = x.divisors[:0]
	for _, prime := range primes {
		if _, ok := x.logs[uint64(prime)]; ok {
			x.divisors = append(x.divisors, word.NewExactDivisor(uint64(prime)))
		}
	}
	_, hasTwo := x.logs[2]
	return hasTwo && 4*len(x.divisors) >= 3*len(primes)
}
