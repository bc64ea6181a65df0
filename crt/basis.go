package crt

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/glue"
)

// Basis splits many numbers into residues modulo the same coprime words, and
// recombines them. It is safe for concurrent use.
//
// For n moduli, set-up and each operation cost O(n²) word products up to a few
// dozen, and past that O(log n) levels of a product tree.
type Basis[T constraints.Integer] struct {
	basis  *glue.Basis
	moduli *[]word.Modulus // a pointer, so that a Basis stays comparable
	half   *big.Int        // of the modulus, rounded down
}

// NewBasis takes moduli of which no two share a factor; if two do, the error is
// [ring.ErrDomain], and [SolveBig] can still solve for them.
func NewBasis[T constraints.Integer](moduli []T) (*Basis[T], error) {
	words, divisors := make([]uint64, len(moduli)), make([]word.Modulus, len(moduli))
	for i, m := range moduli {
		if err := fault.Modulus(m); err != nil {
			return nil, fmt.Errorf("index %d: %w", i, err)
		}
		words[i], divisors[i] = uint64(m), word.New(uint64(m))
	}
	basis, err := glue.NewBasis(words)
	if err != nil {
		return nil, err
	}
	return &Basis[T]{basis: basis, moduli: &divisors, half: new(big.Int).Rsh(basis.Modulus(), 1)}, nil
}

// Modulus returns the product of the moduli.
func (b *Basis[T]) Modulus() *big.Int { return integer.Copy(b.basis.Modulus()) }

// Split sets dst[i] to x modulo modulus i, for any x. It panics unless dst has one
// place for each modulus.
func (b *Basis[T]) Split(dst []T, x *big.Int) {
	sameLength(len(dst), b.basis.Len())
	glue.Split(b.basis, dst, x)
}

// Combine sets z to the number in [0, Modulus) with those residues, and returns z.
// A nil z is allocated. It panics unless there is one residue for each modulus.
func (b *Basis[T]) Combine(z *big.Int, residues []T) *big.Int {
	sameLength(len(residues), b.basis.Len())
	if z == nil {
		z = new(big.Int)
	}
	return glue.Combine(b.basis, z, residues)
}

// CombineSigned is Combine into (-Modulus/2, Modulus/2].
func (b *Basis[T]) CombineSigned(z *big.Int, residues []T) *big.Int {
	z = b.Combine(z, residues)
	if z.Cmp(b.half) > 0 {
		z.Sub(z, b.basis.Modulus())
	}
	return z
}
