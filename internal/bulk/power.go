package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// PowBig returns a^|e|.
func (r *Ring[E]) PowBig(a E, e *big.Int) E {
	if e.IsUint64() {
		return r.Pow(a, e.Uint64())
	}
	return r.kernels.BigPowerer.Exp(a, e)
}

// PowOn is PowBig, but a long one stops when the meter's context is cancelled.
func (r *Ring[E]) PowOn(m *budget.Meter, a E, e *big.Int) (E, error) {
	if e.IsUint64() || r.Costs().Pow(e.BitLen()) < cost.Uninterrupted {
		return r.PowBig(a, e), nil
	}
	return r.powByWindows(m, a, e)
}

// powByWindows takes four bits of e ≠ 0 at a time.
func (r *Ring[E]) powByWindows(m *budget.Meter, a E, e *big.Int) (x E, err error) {
	var window [16]E
	window[1] = a
	for i := 2; i < len(window); i++ {
		window[i] = r.Mul(window[i-1], a)
	}
	x, words := r.One, e.Bits()
	for i := (e.BitLen() - 1) &^ 3; i >= 0 && err == nil; i -= 4 {
		for range 4 {
			x = r.Mul(x, x)
		}
		if digit := words[i/wordBits] >> (i % wordBits) & 15; digit != 0 {
			x = r.Mul(x, window[digit])
		}
		err = m.Tick(0)
	}
	return x, err
}

// BigPow returns aᵏ mod q on the meter, for a unit a if k is negative. A refusal calls
// the modulus by name. As under budget.Await, q must not change afterwards.
func BigPow(m *budget.Meter, a, k, q *big.Int, name func() string) (*big.Int, error) {
	a, k = integer.Mod(a, q), integer.Copy(k)
	task := func() string { return "taking powers modulo " + name() }
	x, err := budget.Await(m, cost.BigExp(k.BitLen(), q.BitLen()), task, func() *big.Int { return a.Exp(a, k, q) })
	if err != nil {
		return nil, err
	}
	return x, nil
}
