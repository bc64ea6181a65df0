// Package congruence solves linear congruences and systems of them, and recovers fractions. It factors nothing.
package congruence

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

var zero, one = integer.Of(0), integer.Of(1)

// A Class is the integers that have a residue modulo a modulus.
type Class struct{ Residue, Modulus integer.Int }

// Everything is the congruence that all integers meet.
var Everything = Class{Residue: zero, Modulus: one}

// And returns the integers that meet both congruences, if there are any. The residue of c
// must be reduced, and the residue of the result is reduced too.
func (c Class) And(d Class) (_ Class, ok bool) {
	t, ok := linear(c.Modulus, d.Residue.Sub(c.Residue), d.Modulus)
	return Class{Residue: c.Residue.Add(t.Residue.Mul(c.Modulus)), Modulus: c.Modulus.Mul(t.Modulus)}, ok
}

// Solve returns the integers that meet every congruence. The moduli must be positive.
func Solve[A any](residues, moduli []A, toInt func(A) integer.Int) (Class, error) {
	all := Everything
	for i := range moduli {
		next := Class{Residue: toInt(residues[i]), Modulus: toInt(moduli[i])}
		both, ok := all.And(next)
		if !ok {
			return all, fault.New(fault.ErrNoSolution,
				fmt.Sprintf("congruence %d, x = %v modulo %v, contradicts those before it", i+1, next.Residue, next.Modulus))
		}
		all = both
	}
	return all, nil
}

// SolveLinear returns the x with ax ≡ b (mod m).
func SolveLinear(a, b, m integer.Int) (Class, error) {
	all, ok := linear(a, b, m)
	if !ok {
		return Class{}, fault.Unsolvable(integer.Whole(m), "no multiple of %v is %v", a.Mod(m), b.Mod(m))
	}
	return all, nil
}

// linear returns the x with ax ≡ b (mod m), if there are any.
func linear(a, b, m integer.Int) (_ Class, ok bool) {
	y, g := a.Inverse(m)
	if g.Is(1) {
		return Class{Residue: y.MulMod(b, m), Modulus: m}, true
	}
	step := m.Quo(g)
	return Class{Residue: y.MulMod(b.Quo(g), step), Modulus: step}, g.Divides(b)
}
