package crt

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/congruence"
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
	all, err := congruence.Solve(residues, moduli, integer.Of[T])
	if err != nil {
		return 0, 0, err
	}
	if !all.Modulus.IsWord() || !word.Fits[T](all.Modulus.Word()) {
		return 0, 0, fault.New(ring.ErrOverflow, fmt.Sprintf("the lcm %v does not fit %T; crt.SolveBig can hold it", all.Modulus, lcm))
	}
	return T(all.Residue.Word()), T(all.Modulus.Word()), nil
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
	all, err := congruence.Solve(residues, moduli, integer.Adopt)
	if err != nil {
		return nil, nil, err
	}
	return all.Residue.Big(), all.Modulus.Big(), nil
}

func inCongruence(index int, err error) error { return fmt.Errorf("congruence %d: %w", index+1, err) }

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
	all, err := congruence.SolveLinear(integer.Of(a), integer.Of(b), integer.Of(m))
	return T(all.Residue.Word()), T(all.Modulus.Word()), err
}

// SolveLinearBig is [SolveLinear] for numbers of any size.
func SolveLinearBig(a, b, m *big.Int) (x, step *big.Int, err error) {
	if err := fault.BigModulus(m, a, b); err != nil {
		return nil, nil, err
	}
	all, err := congruence.SolveLinear(integer.FromBig(a), integer.FromBig(b), integer.FromBig(m))
	if err != nil {
		return nil, nil, err
	}
	return all.Residue.Big(), all.Modulus.Big(), nil
}
