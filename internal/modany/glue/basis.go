package glue

import (
	"fmt"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Basis splits numbers into residues modulo the same coprime words, and recombines them.
type Basis struct {
	root   *tree
	leaves []*leaf
}

// NewBasis takes positive moduli. The error is that two of them share a factor.
func NewBasis(moduli []uint64) (*Basis, error) {
	b := new(Basis)
	b.root = newTree(len(moduli), leafModuli, func(lo, hi int) *big.Int {
		l, product := newLeaf(moduli[lo:hi])
		b.leaves = append(b.leaves, l)
		return product
	})
	return b, b.root.eachLeaf(integer.One, func(t *tree, outside *big.Int) error {
		if shared := b.leaves[t.number].setWeights(outside, t.m); shared != 0 {
			return fault.New(fault.ErrDomain, fmt.Sprintf("the modulus %d shares a factor with another of the basis", shared))
		}
		return nil
	})
}

// Len returns the number of moduli.
func (b *Basis) Len() int { return b.root.hi }

// Modulus returns the product of the moduli, which the caller must not change.
func (b *Basis) Modulus() *big.Int { return b.root.m }

// Split sets dst[i] to x modulo modulus i.
func Split[T constraints.Integer](b *Basis, dst []T, x *big.Int) {
	b.root.split(x, func(t *tree, x *big.Int) {
		moduli := b.leaves[t.number].moduli
		for i := range moduli {
			dst[t.lo+i] = T(word.BigResidue(x, moduli[i].M))
		}
	})
}

// Combine sets z to the number below the product that has those residues, and returns z.
func Combine[T constraints.Integer](b *Basis, z *big.Int, residues []T) *big.Int {
	if b.root.isLeaf() { // With few moduli, the calls of a walk through the tree would take a tenth of the time.
		combineLeaf(b.leaves[0], z, residues)
		return b.root.reduce(z)
	}
	return b.root.sum(z, func(z *big.Int, t *tree) {
		combineLeaf(b.leaves[t.number], z, residues[t.lo:t.hi])
	})
}

// combineLeaf sets z to a leaf's part of the sum. It takes the residues of that leaf alone.
func combineLeaf[T constraints.Integer](l *leaf, z *big.Int, residues []T) {
	var reduced [leafModuli + 2]uint64
	for i, r := range residues {
		reduced[i] = word.Residue(r, l.moduli[i].M)
	}
	l.combine(z, &reduced)
}
