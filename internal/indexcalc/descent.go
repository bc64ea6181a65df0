package indexcalc

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Log returns the logarithm of a unit a < p, modulo q. It multiplies a by a power of the base until that
// is a fraction of primes with known logarithms.
func (x *Index) Log(m *budget.Meter, a *big.Int) (*big.Int, error) {
	// By the base itself, one fraction would be much like the last. A power of two keeps q in its order.
	stride := word.Big(uint64(1) << 61)
	step := x.power(x.element(x.base), stride)
	p, multiple := limbs.FromBig[residue](x.p), limbs.FromBig[residue](a)
	for trials := uint64(0); ; trials++ {
		u, v, _ := limbs.Fraction(multiple, p) // The logarithm of -1 is 0, since q is odd.
		if x.promising(u) && x.promising(v) {
			if log, ok := x.ofFraction(u, v); ok {
				added := integer.Mul(word.Big(trials), stride)
				return integer.Mod(integer.Sub(limbs.ToBig(&log), added), x.q), nil
			}
		}
		if err := m.Spend(x.plan.DescentTrial(), x.task); err != nil {
			return nil, err
		}
		x.modP.Mul(&multiple, &multiple, &step)
	}
}

// promising reports whether the first few primes take enough out of n. Most smooth numbers pass, and few others.
func (x *Index) promising(n uint64) bool {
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
	x.modQ.Sub(&log, &above, &below)
	return log, ok
}

func (x *Index) ofInteger(n uint64) (sum residue, ok bool) {
	add := func(prime uint64, times int) bool {
		log, known := x.logs[prime]
		for range times {
			x.modQ.Add(&sum, &sum, &log)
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
