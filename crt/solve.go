package crt

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// Solve returns the x in [0, lcm) with x ≡ residues[i] (mod moduli[i]) for every i.
// The moduli may share factors, and the empty system has x = 0 and lcm = 1.
//
// An inconsistent system is [ring.ErrNoSolution], whatever its lcm. A consistent
// one whose lcm does not fit T is [ring.ErrOverflow]. It panics if the lengths
// differ. It costs a gcd for each congruence.
func Solve[T constraints.Integer](residues, moduli []T) (x, lcm T, err error) {
	sameLength(len(residues), len(moduli))
	for i, m := range moduli {
		if err := fault.Modulus(m); err != nil {
			return 0, 0, inCongruence(i, err)
		}
	}
	all, err := solve(residues, moduli, integer.Of[T])
	if err != nil {
		return 0, 0, err
	}
	if !all.modulus.IsWord() || !word.Fits[T](all.modulus.Word()) {
		return 0, 0, fault.New(ring.ErrOverflow, fmt.Sprintf("the lcm %v does not fit %T; crt.SolveBig can hold it", all.modulus, lcm))
	}
	return T(all.residue.Word()), T(all.modulus.Word()), nil
}

// SolveBig is [Solve] for numbers of any size, in time quadratic in the length of
// the lcm. For many systems with the same moduli, a [Basis] is faster.
func SolveBig(residues, moduli []*big.Int) (x, lcm *big.Int, err error) {
	sameLength(len(residues), len(moduli))
	for i, m := range moduli {
		if err := fault.BigModulus(m, residues[i]); err != nil {
			return nil, nil, inCongruence(i, err)
		}
	}
	all, err := solve(residues, moduli, integer.Adopt)
	if err != nil {
		return nil, nil, err
	}
	return all.residue.Big(), all.modulus.Big(), nil
}

func inCongruence(index int, err error) error { return fmt.Errorf("congruence %d: %w", index+1, err) }

// A congruence is the integers that have a residue modulo a modulus.
type congruence struct{ residue, modulus integer.Int }

// everything is the congruence that all integers meet.
var everything = congruence{residue: zero, modulus: one}

// and returns the integers that meet both congruences, if there are any. The residue of c
// must be reduced, and so is that of the result.
func (c congruence) and(d congruence) (_ congruence, ok bool) {
	t, ok := linear(c.modulus, d.residue.Sub(c.residue), d.modulus)
	return congruence{residue: c.residue.Add(t.residue.Mul(c.modulus)), modulus: c.modulus.Mul(t.modulus)}, ok
}

// solve needs positive moduli.
func solve[A any](residues, moduli []A, toInt func(A) integer.Int) (congruence, error) {
	all := everything
	for i := range moduli {
		next := congruence{residue: toInt(residues[i]), modulus: toInt(moduli[i])}
		both, ok := all.and(next)
		if !ok {
			return all, fault.New(ring.ErrNoSolution,
				fmt.Sprintf("congruence %d, x = %v modulo %v, contradicts those before it", i+1, next.residue, next.modulus))
		}
		all = both
	}
	return all, nil
}

func sameLength(residues, moduli int) {
	if residues != moduli {
		panic(fmt.Sprintf("crt: %d residues for %d moduli", residues, moduli))
	}
}

// SolveLinear returns all the solutions of ax ≡ b (mod m): the least x, and the
// step m/gcd(a, m) from each to the next. Unless that gcd divides b, the error is
// [ring.ErrNoSolution]. It costs a gcd.
func SolveLinear[T constraints.Integer](a, b, m T) (x, step T, err error) {
	if err := fault.Modulus(m); err != nil {
		return 0, 0, err
	}
	all, err := solveLinear(integer.Of(a), integer.Of(b), integer.Of(m))
	return T(all.residue.Word()), T(all.modulus.Word()), err
}

// SolveLinearBig is [SolveLinear] for numbers of any size.
func SolveLinearBig(a, b, m *big.Int) (x, step *big.Int, err error) {
	if err := fault.BigModulus(m, a, b); err != nil {
		return nil, nil, err
	}
	all, err := solveLinear(integer.FromBig(a), integer.FromBig(b), integer.FromBig(m))
	if err != nil {
		return nil, nil, err
	}
	return all.residue.Big(), all.modulus.Big(), nil
}

func solveLinear(a, b, m integer.Int) (congruence, error) {
	all, ok := linear(a, b, m)
	if !ok {
		return congruence{}, fault.Unsolvable(integer.Whole(m), "no multiple of %v is %v", a.Mod(m), b.Mod(m))
	}
	return all, nil
}

// linear returns the x with ax ≡ b (mod m), if there are any.
func linear(a, b, m integer.Int) (_ congruence, ok bool) {
	y, g := a.Inverse(m)
	if g.Is(1) {
		return congruence{residue: y.MulMod(b, m), modulus: m}, true
	}
	step := m.Quo(g)
	return congruence{residue: y.MulMod(b.Quo(g), step), modulus: step}, g.Divides(b)
}
