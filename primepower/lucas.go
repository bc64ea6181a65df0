package primepower

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/memory"
	"github.com/zmod-go/zmod/ring"
)

// lucas is Lucas's theorem in its form for prime powers, s digits a step.
//
// Let G(x) be the product of the p-free parts of the numbers up to x that pˢ does
// not divide. Then g(x) = G(x)·g(⌊x/pˢ⌋). Modulo pᵉ the factors of G repeat after
// T = p^(e+s-1), and by Gauss's form of Wilson's theorem G(T) = ±1.
type lucas struct {
	tally
	q, period word.Modulus
	g, inv    []uint32 // G(0..T-1)
	powers    []uint32 // of p
	negative  uint64   // 1 if G(T) = -1
	perCarry  uint64   // p-1
	vanishes  uint64   // the excess of e carries
	final     bool     // no longer step would be offered
}

// cachedPeriod bounds T where s > 1, so that several tables share the cache.
const cachedPeriod = 1 << 14

// lucasStep returns the longest step to offer, or 0 for none.
func (e *engine[E]) lucasStep() int {
	if e.q.BitLen() > 31 {
		return 0
	}
	_, digits := word.LargestPower(e.M, cachedPeriod)
	return max(digits-e.e+1, 1)
}

func (e *engine[E]) lucasCost(s spec) (cost budget.Cost, keep float64) {
	period := math.Pow(e.size, float64(e.e+s.step-1))
	cost = memory.Fresh(8 * period)
	if s.step > 1 {
		cost.Memory += 2 * period
	}
	cost.Work += period*(e.costs.Running()+2/e.size) + 3000
	return cost, cost.Memory
}

func (e *engine[E]) newLucas(m *budget.Meter, s spec) (method[E], error) {
	small, _ := ring.New(uint32(e.q.Uint64()))
	r := bulk.Of(small)
	period, _ := word.Power(e.M, e.e+s.step-1)
	t := &lucas{
		tally: newTally(e.M, s.step), q: word.New(e.q.Uint64()), period: word.New(period),
		powers:   r.Powers(r.FromUint64(e.M), e.e),
		perCarry: e.M - 1, vanishes: uint64(e.e) * (e.M - 1), final: s.step == e.lucasStep(),
	}
	if err := memory.Make(m, int(period), &t.g, &t.inv); err != nil {
		return nil, err
	}
	err := r.Running(m, t.g, t.inv, pFree(r, e.M, s.step))
	if t.g[period-1] != 1 {
		t.negative = 1
	}
	return lucasIn[E]{t, e.r}, err
}

// binomial stops as soon as the carries make the answer 0, or k has run out.
func (t *lucas) binomial(n, k uint64) uint64 {
	k = min(k, n-k)
	// At each step the third number is n - k - carry, so it needs no division.
	x, excess, flips, carry := uint64(1), uint64(0), uint64(0), uint64(0)
	for k|carry != 0 {
		nextN, a := t.radix.DivMod(n)
		nextK, b := t.radix.DivMod(k)
		c, nextCarry := bits.Sub64(a, b, carry)
		c += t.radix.M & -nextCarry
		// A carry out of this step has added p so far, of which the next step takes back 1.
		excess += t.excess(a, b, c)
		if excess-nextCarry >= t.vanishes {
			return 0
		}
		if t.period.M != t.radix.M { // else e = 1, and with no carry the signs cancel
			_, a = t.period.DivMod(n)
			_, b = t.period.DivMod(k)
			var borrow uint64
			c, borrow = bits.Sub64(a, b, carry)
			c += t.period.M & -borrow
			flips ^= borrow
		}
		x *= uint64(t.g[a])
		below := uint64(t.inv[b]) * uint64(t.inv[c])
		if t.q.M >= 1<<16 {
			x, below = t.q.Reduce(x), t.q.Reduce(below)
		}
		x, n, k, carry = t.q.Reduce(x*below), nextN, nextK, nextCarry
	}
	if flips&t.negative == 1 {
		x = t.q.M - x
	}
	if excess != 0 {
		x = t.q.Reduce(x * uint64(t.powers[excess/t.perCarry]))
	}
	return x
}

// lucasIn is lucas as a method of an engine.
type lucasIn[E any] struct {
	*lucas
	r *bulk.Ring[E]
}

func (l lucasIn[E]) answer(_ *budget.Meter, q *question) (E, error) {
	return l.r.FromUint64(l.binomial(q.n, q.k)), nil
}
