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

// Basis splits many numbers into residues modulo the same coprime words, and
// recombines them. It is safe for concurrent use.
//
// For n moduli, set-up and each operation cost O(n²) word products up to a few
// dozen, and past that O(log n) levels of a product tree.
type Basis[T constraints.Integer] struct {
	root *node[T]
	half *big.Int // of the modulus, rounded down
}

// A node is a run of the moduli: a leaf, or two halves.
type node[T constraints.Integer] struct {
	m           *big.Int // their product
	count       int
	left, right *node[T]
	leaf        *leaf
}

// NewBasis takes moduli of which no two share a factor; if two do, the error is
// [ring.ErrDomain], and [SolveBig] can still solve for them.
func NewBasis[T constraints.Integer](moduli []T) (*Basis[T], error) {
	words := make([]uint64, len(moduli))
	for i, m := range moduli {
		if err := fault.Modulus(m); err != nil {
			return nil, fmt.Errorf("index %d: %w", i, err)
		}
		words[i] = uint64(m)
	}
	root := newNode[T](words)
	if shared := root.setWeights(integer.One); shared != 0 {
		return nil, fault.New(ring.ErrDomain, fmt.Sprintf("the modulus %d shares a factor with another of the basis", shared))
	}
	return &Basis[T]{root: root, half: new(big.Int).Rsh(root.m, 1)}, nil
}

func newNode[T constraints.Integer](moduli []uint64) *node[T] {
	n := &node[T]{count: len(moduli)}
	if len(moduli) <= leafModuli {
		n.leaf, n.m = newLeaf(moduli)
		return n
	}
	n.left, n.right = newNode[T](moduli[:len(moduli)/2]), newNode[T](moduli[len(moduli)/2:])
	n.m = integer.Mul(n.left.m, n.right.m)
	return n
}

// setWeights hands each leaf the product of the moduli outside it. It returns a modulus
// that shares a factor, or 0.
func (n *node[T]) setWeights(outside *big.Int) (shared uint64) {
	if n.leaf != nil {
		return n.leaf.setWeights(outside, n.m)
	}
	shared = n.left.setWeights(integer.MulMod(outside, n.right.m, n.left.m))
	if shared != 0 {
		return shared
	}
	return n.right.setWeights(integer.MulMod(outside, n.left.m, n.right.m))
}

// Modulus returns the product of the moduli.
func (b *Basis[T]) Modulus() *big.Int { return integer.Copy(b.root.m) }

// Split sets dst[i] to x modulo modulus i, for any x. It panics unless dst has one
// place for each modulus.
func (b *Basis[T]) Split(dst []T, x *big.Int) {
	sameLength(len(dst), b.root.count)
	b.root.split(dst, x)
}

func (n *node[T]) split(dst []T, x *big.Int) {
	if x.CmpAbs(n.m) >= 0 {
		x = integer.Mod(x, n.m)
	}
	if n.leaf == nil {
		n.left.split(dst[:n.left.count], x)
		n.right.split(dst[n.left.count:], x)
		return
	}
	for i := range dst {
		dst[i] = T(word.BigResidue(x, n.leaf.moduli[i].M))
	}
}

// Combine sets z to the number in [0, Modulus) with those residues, and returns z.
// A nil z is allocated. It panics unless there is one residue for each modulus.
func (b *Basis[T]) Combine(z *big.Int, residues []T) *big.Int {
	sameLength(len(residues), b.root.count)
	if z == nil {
		z = new(big.Int)
	}
	return b.root.combine(z, residues)
}

// CombineSigned is Combine into (-Modulus/2, Modulus/2].
func (b *Basis[T]) CombineSigned(z *big.Int, residues []T) *big.Int {
	z = b.Combine(z, residues)
	if z.Cmp(b.half) > 0 {
		z.Sub(z, b.root.m)
	}
	return z
}

// combine returns Σ y[i]·m/modulus[i] mod m, where y[i] is the residue over the
// product of all the other moduli of the basis.
func (n *node[T]) combine(z *big.Int, residues []T) *big.Int {
	if n.leaf != nil {
		var reduced [leafModuli + 2]uint64
		for i, r := range residues {
			reduced[i] = word.Residue(r, n.leaf.moduli[i].M)
		}
		n.leaf.combine(z, &reduced)
	} else {
		low := integer.Mul(n.left.combine(z, residues[:n.left.count]), n.right.m)
		z.Add(low, integer.Mul(n.right.combine(z, residues[n.left.count:]), n.left.m))
	}
	if z.Cmp(n.m) >= 0 {
		z.Sub(z, n.m)
	}
	return z
}
