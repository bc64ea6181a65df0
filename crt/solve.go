package crt

import (
	"fmt"
	"math/big"
	"math/bits"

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
	if x, lcm, ok := solveWords(residues, moduli); ok {
		return T(x), T(lcm), nil
	}
	// Only the whole system can say what is wrong.
	_, whole, err := SolveBig(bigs(residues), bigs(moduli))
	if err == nil {
		err = fault.New(ring.ErrOverflow, fmt.Sprintf("the lcm %s does not fit %T; crt.SolveBig can hold it", integer.Brief(whole), lcm))
	}
	return 0, 0, err
}

func solveWords[T constraints.Integer](residues, moduli []T) (x, lcm uint64, ok bool) {
	lcm = 1
	for i, modulus := range moduli {
		if modulus <= 0 {
			return 0, 0, false
		}
		m := uint64(modulus)
		t, step, ok := linear(lcm%m, word.Sub(word.Residue(residues[i], m), x%m, m), m)
		overflow, next := bits.Mul64(lcm, step)
		if !ok || overflow != 0 {
			return 0, 0, false
		}
		x, lcm = x+t*lcm, next
	}
	return x, lcm, word.Fits[T](lcm)
}

// SolveBig is [Solve] for numbers of any size, in time quadratic in the length of
// the lcm. For many systems with the same moduli, a [Basis] is faster.
func SolveBig(residues, moduli []*big.Int) (x, lcm *big.Int, err error) {
	sameLength(len(residues), len(moduli))
	for i, m := range moduli {
		if err := fault.BigModulus(m, residues[i]); err != nil {
			return nil, nil, fmt.Errorf("congruence %d: %w", i+1, err)
		}
	}
	x, lcm = new(big.Int), big.NewInt(1)
	for i, m := range moduli {
		t, step, err := SolveLinearBig(lcm, integer.Sub(residues[i], x), m)
		if err != nil {
			return nil, nil, fault.New(ring.ErrNoSolution,
				fmt.Sprintf("congruence %d, x = %s modulo %s, contradicts those before it", i+1, integer.Brief(residues[i]), integer.Brief(m)))
		}
		x, lcm = x.Add(x, t.Mul(t, lcm)), step.Mul(step, lcm)
	}
	return x, lcm, nil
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
	if m > 0 {
		if x, step, ok := linear(word.Residue(a, uint64(m)), word.Residue(b, uint64(m)), uint64(m)); ok {
			return T(x), T(step), nil
		}
	}
	_, _, err = SolveLinearBig(word.Big(a), word.Big(b), word.Big(m))
	return 0, 0, err
}

// linear needs a and b below m.
func linear(a, b, m uint64) (x, step uint64, ok bool) {
	g, _, y := word.ExtGCD(m, a)
	step = m / g
	return word.Mul(word.Residue(y, step), b/g, step), step, b%g == 0
}

// SolveLinearBig is [SolveLinear] for numbers of any size.
func SolveLinearBig(a, b, m *big.Int) (x, step *big.Int, err error) {
	if err := fault.BigModulus(m, a, b); err != nil {
		return nil, nil, err
	}
	a, b = integer.Mod(a, m), integer.Mod(b, m)
	y, g := integer.Inverse(a, m)
	if !integer.Divides(g, b) {
		return nil, nil, fault.New(ring.ErrNoSolution,
			fmt.Sprintf("no multiple of %s is %s modulo %s", integer.Brief(a), integer.Brief(b), integer.Brief(m)))
	}
	step = integer.Quo(m, g)
	return integer.MulMod(y, b.Quo(b, g), step), step, nil
}
