package indexcalc

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// strideBits gives the power of the base from one trial to the next. With the base itself as the step, each
// fraction would be much like the last. A power of two keeps all of q in the order of the step.
const strideBits = 61

// A descent is one goroutine's run of trials. Trial k multiplies by the k-th power of the step.
type descent struct {
	first, next uint64  // The trials from first to next are done.
	log         residue // of the last trial's product, if found
	found       bool
}

// Log returns the logarithm of a unit a < p, modulo q. It multiplies a by powers of the base until that
// is a fraction of primes with known logarithms. The first such trial counts, whichever goroutine has it.
func (x *Index) Log(m *budget.Meter, a *big.Int) (*big.Int, error) {
	const leastTurns = 8
	length := uint64(min(x.plan.Descent/leastTurns, cost.Turn)/x.plan.DescentTrial()) + 1
	runs := []*descent{{}}
	for x.plan.Descent > leastTurns*cost.Parallel && len(runs) < m.Cores() {
		runs = append(runs, new(descent))
	}
	for first := uint64(0); ; {
		for _, d := range runs {
			d.first, first = first, first+length
		}
		budget.Together(runs, func(d *descent) { x.try(d, limbs.FromBig[residue](a), length) })
		for _, d := range runs {
			if err := m.Spend(float64(d.next-d.first)*x.plan.DescentTrial(), x.task); err != nil {
				return nil, err
			}
			if d.found {
				added := new(big.Int).Lsh(word.Big(d.next-1), strideBits)
				return integer.Mod(integer.Sub(limbs.ToBig(&d.log), added), x.q), nil
			}
		}
	}
}

// try does that many trials, or fewer if one succeeds.
func (x *Index) try(d *descent, a residue, trials uint64) {
	p, start := limbs.FromBig[residue](x.p), x.power(x.step, word.Big(d.first))
	x.modP.Mul(&a[0], &a[0], &start[0])
	next, found := d.first, false
	for ; next < d.first+trials && !found; next++ {
		u, v, _ := limbs.Fraction(a, p) // The logarithm of -1 is 0, since q is odd.
		if x.promising(u) && x.promising(v) {
			d.log, found = x.ofFraction(u, v)
		}
		x.modP.Mul(&a[0], &a[0], &x.step[0])
	}
	d.next, d.found = next, found
}

// promising reports whether the first few primes take enough out of n. Most smooth numbers pass, and few others.
func (x *Index) promising(n uint64) bool {
	// One in fewOf of the primes must take out one in shedOf of the bits that a term of the fraction can have.
	const fewOf, shedOf = 16, 5
	half := (x.plan.Bits + 1) / 2
	n >>= bits.TrailingZeros64(n)
	for _, d := range x.divisors[:len(x.divisors)/fewOf] {
		n, _ = d.Remove(n)
	}
	return bits.Len64(n) <= half-half/shedOf
}

// ofFraction returns the logarithm of u/v, if the index has those of all their primes.
func (x *Index) ofFraction(u, v uint64) (log residue, ok bool) {
	above, ok := x.ofInteger(u)
	if !ok {
		return log, false
	}
	below, ok := x.ofInteger(v)
	x.modQ.Sub(&log[0], &above[0], &below[0])
	return log, ok
}

func (x *Index) ofInteger(n uint64) (sum residue, ok bool) {
	add := func(prime uint64, times int) bool {
		log, known := x.logs[prime]
		for range times {
			x.modQ.Add(&sum[0], &sum[0], &log[0])
		}
		return known
	}
	twos := bits.TrailingZeros64(n)
	add(2, twos)
	n >>= twos
	for _, d := range x.divisors {
		if d.Divides(n) {
			var e int
			n, e = d.Remove(n)
			add(d.D, e)
		}
	}
	ok = n == 1 || n <= x.large && add(n, 1)
	return sum, ok
}
