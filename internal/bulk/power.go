package bulk

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// PowInt returns aᵉ, for e ≥ 0.
func (r *Ring[E]) PowInt(a E, e integer.Int) E {
	if e.IsWord() {
		return r.Pow(a, e.Word())
	}
	return r.kernels.BigPowerer.Exp(a, e.View())
}

// PowOn is PowInt, but a long one stops when the meter's context is cancelled.
func (r *Ring[E]) PowOn(m *budget.Meter, a E, e integer.Int) (E, error) {
	if e.IsWord() || r.Costs().Pow(e.BitLen()) < cost.Uninterrupted {
		return r.PowInt(a, e), nil
	}
	return r.powByWindows(m, a, e.View())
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
		if digit := words[i/bits.UintSize] >> (i % bits.UintSize) & 15; digit != 0 {
			x = r.Mul(x, window[digit])
		}
		err = m.Tick(0)
	}
	return x, err
}

// PowMod returns aᵏ mod q on the meter, for a unit a if k is negative. A refusal calls
// the modulus by name.
func PowMod(m *budget.Meter, a, k, q integer.Int, name func() string) (integer.Int, error) {
	task := func() string { return "taking powers modulo " + name() }
	a = a.Mod(q)
	if k.IsNegative() {
		a, _ = a.Inverse(q)
		k = k.Neg()
	}
	if q.IsWord() && k.IsWord() {
		return integer.Of(word.Pow(a.Word(), k.Word(), q.Word())), m.Spend(cost.WordExp(k.BitLen()), task)
	}
	base, exponent, modulus := a.View(), k.View(), q.View()
	return budget.Await(m, cost.BigExp(k.BitLen(), q.BitLen()), task, func() integer.Int {
		return integer.Adopt(new(big.Int).Exp(base, exponent, modulus))
	})
}
