package bulk

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// PowTo is Pow into a room.
func (r *Ring) PowTo(room, a Elem, e uint64) Elem { return r.kernels.Powerer.PowTo(room, a, e) }

// PowInt returns aᵉ, for e ≥ 0.
func (r *Ring) PowInt(a Elem, e integer.Int) Elem { return r.PowIntTo(Elem{}, a, e) }

// PowIntTo is PowInt into a room.
func (r *Ring) PowIntTo(room, a Elem, e integer.Int) Elem {
	if e.IsWord() {
		return r.PowTo(room, a, e.Word())
	}
	return r.kernels.BigPowerer.ExpTo(room, a, e.View())
}

// PowOn is PowInt, but a long one stops when the meter's context is cancelled.
func (r *Ring) PowOn(m *budget.Meter, a Elem, e integer.Int) (Elem, error) {
	if e.IsWord() || r.Costs().Pow(e.BitLen()) < cost.Uninterrupted {
		return r.PowInt(a, e), nil
	}
	return r.powByWindows(m, Elem{}, a, e.View())
}

// powByWindows takes four bits of e ≠ 0 at a time.
func (r *Ring) powByWindows(m *budget.Meter, room, a Elem, e *big.Int) (x Elem, err error) {
	const windowBits = 4
	powers := r.Borrow(1 << windowBits)
	defer r.Return(powers)
	powers.Set(1, a)
	for i := 2; i < powers.Len(); i++ {
		r.MulAt(powers.Vec, i, powers.Peek(i-1), a)
	}
	x, words := r.Assign(room, r.One), e.Bits()
	for i := (e.BitLen() - 1) &^ (windowBits - 1); i >= 0 && err == nil; i -= windowBits {
		for range windowBits {
			x = r.MulTo(x, x, x)
		}
		if digit := words[i/bits.UintSize] >> (i % bits.UintSize) % (1 << windowBits); digit != 0 {
			x = r.MulTo(x, x, powers.Peek(int(digit)))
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
