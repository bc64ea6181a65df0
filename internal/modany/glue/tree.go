package glue

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A tree is a product tree of coprime moduli qᵢ, whose product is M. The number with given residues is Σ yᵢ·M/qᵢ,
// where yᵢ is residue i over M/qᵢ, modulo qᵢ. The sum is taken up the tree, and each level holds only as much as M does.
type tree struct {
	m           *big.Int // the product of the node's moduli
	lo, hi      int      // Their indexes are those from lo to hi.
	left, right *tree    // They are nil in a leaf.
	number      int      // of a leaf, from the left
}

// newTree takes the number of moduli, and the most in a leaf. It asks for the product of each leaf, from the left.
func newTree(count, mostInLeaf int, product func(lo, hi int) *big.Int) *tree {
	leaves := 0
	var build func(lo, hi int) *tree
	build = func(lo, hi int) *tree {
		t := &tree{lo: lo, hi: hi}
		if hi-lo <= mostInLeaf {
			t.m, t.number = product(lo, hi), leaves
			leaves++
			return t
		}
		middle := lo + (hi-lo)/2
		t.left, t.right = build(lo, middle), build(middle, hi)
		t.m = integer.Mul(t.left.m, t.right.m)
		return t
	}
	return build(0, count)
}

func (t *tree) isLeaf() bool { return t.left == nil }

// eachLeaf visits the leaves from the left, until there is an error. Outside is the product of the moduli that are
// outside a node, modulo the node's own.
func (t *tree) eachLeaf(outside *big.Int, visit func(leaf *tree, outside *big.Int) error) error {
	if t.isLeaf() {
		return visit(t, outside)
	}
	beside := func(child, sibling *tree) *big.Int {
		return integer.MulMod(integer.Mod(outside, child.m), sibling.m, child.m)
	}
	if err := t.left.eachLeaf(beside(t.left, t.right), visit); err != nil {
		return err
	}
	return t.right.eachLeaf(beside(t.right, t.left), visit)
}

// sum sets z to the node's part of the sum, modulo the node's product, and returns z. The function sets z to
// the part of a leaf, below twice the leaf's product.
func (t *tree) sum(z *big.Int, ofLeaf func(z *big.Int, leaf *tree)) *big.Int {
	if t.isLeaf() {
		ofLeaf(z, t)
	} else {
		low := integer.Mul(t.left.sum(z, ofLeaf), t.right.m)
		z.Add(low, integer.Mul(t.right.sum(z, ofLeaf), t.left.m))
	}
	return t.reduce(z)
}

// reduce takes a z below twice the node's product, reduces it modulo that product, and returns it.
func (t *tree) reduce(z *big.Int) *big.Int {
	if z.Cmp(t.m) >= 0 {
		z.Sub(z, t.m)
	}
	return z
}

// split visits each leaf with a number that is congruent to x modulo the leaf's product, and smaller in size than that.
func (t *tree) split(x *big.Int, visit func(leaf *tree, x *big.Int)) {
	if x.CmpAbs(t.m) >= 0 {
		x = integer.Mod(x, t.m)
	}
	if t.isLeaf() {
		visit(t, x)
		return
	}
	t.left.split(x, visit)
	t.right.split(x, visit)
}
