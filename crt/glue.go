package crt

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// glued returns x plus a residue modulo q, times its weight.
func glued(x, residue, q, m integer.Int) integer.Int {
	return x.AddMod(residue.MulMod(integer.Weight(m, q), m), m)
}

// A gluer finds the number that has given residues modulo some coprime moduli.
type gluer interface {
	glue(residues []integer.Int) integer.Int
}

// mostWeightBytes is the most memory in which weights are kept. Each is as long as the product of the moduli.
const mostWeightBytes = 64 << 10

// weighted is the faster gluer. It sums each residue times its weight.
type weighted struct {
	m       *big.Int
	weights []*big.Int
}

func (g weighted) glue(residues []integer.Int) integer.Int {
	sum, term := new(big.Int), new(big.Int)
	for i, weight := range g.weights {
		sum.Add(sum, term.Mul(weight, residues[i].View()))
	}
	return integer.Adopt(sum.Mod(sum, g.m))
}

// A glueTree is the gluer for many moduli, whose product is M. The number is Σ yᵢ·M/qᵢ, where yᵢ is residue i over
// M/qᵢ, modulo qᵢ. The sum is taken up a product tree, and each level of that holds only as much as M does.
type glueTree struct {
	m           integer.Int // the product of the node's moduli
	count       int         // how many they are
	left, right *glueTree   // They are nil in a leaf, which has one modulus q.
	inverse     integer.Int // in a leaf, the inverse of M/q modulo q
}

// gluingCost returns the cost of gluing once, with the bytes of a tree.
func gluingCost(m integer.Int, parts int) budget.Cost {
	if parts <= 1 {
		return budget.Cost{}
	}
	// Each level of products takes about two thirds as long as the one above it, and none is reduced.
	const reducedProducts = 0.5
	levels := float64(bits.Len(uint(parts)) + 1)
	return budget.Cost{Work: reducedProducts * cost.BigMul(m.BitLen()), Memory: levels * float64(m.BitLen()) / 8}
}

// newGluer takes at least one modulus, and charges the work of its set-up.
func newGluer(meter *budget.Meter, m integer.Int, moduli []integer.Int) (gluer, error) {
	const gluingsInSetUp = 4
	work := gluingsInSetUp * gluingCost(m, len(moduli)).Work
	for _, q := range moduli {
		work += cost.LehmerGCD(min(q.BitLen(), m.BitLen()-q.BitLen()))
	}
	if err := meter.Overhead(budget.Cost{Work: work}, gluingTask(m)); err != nil {
		return nil, err
	}
	if len(moduli) <= mostWeightBytes/(m.BitLen()/8+1) {
		g := weighted{m: m.View()}
		for _, q := range moduli {
			g.weights = append(g.weights, integer.Weight(m, q).View())
		}
		return g, nil
	}
	root := productTree(moduli)
	return root, root.setInverses(meter, one)
}

func gluingTask(m integer.Int) func() string {
	return func() string { return "combining the answers for the primes of " + m.String() }
}

func productTree(moduli []integer.Int) *glueTree {
	if len(moduli) == 1 {
		return &glueTree{m: moduli[0], count: 1}
	}
	left, right := productTree(moduli[:len(moduli)/2]), productTree(moduli[len(moduli)/2:])
	return &glueTree{m: left.m.Mul(right.m), count: len(moduli), left: left, right: right}
}

// setInverses is given the product of the moduli outside the node, modulo the node's own.
func (g *glueTree) setInverses(meter *budget.Meter, outside integer.Int) error {
	if g.left == nil {
		g.inverse, _ = outside.Inverse(g.m)
		return meter.Tick(0)
	}
	if err := g.left.setInverses(meter, outside.Mod(g.left.m).MulMod(g.right.m, g.left.m)); err != nil {
		return err
	}
	return g.right.setInverses(meter, outside.Mod(g.right.m).MulMod(g.left.m, g.right.m))
}

// glue takes a residue for each modulus of the node, and returns the node's part of the sum, reduced.
func (g *glueTree) glue(residues []integer.Int) integer.Int {
	if g.left == nil {
		return residues[0].MulMod(g.inverse, g.m)
	}
	left, right := g.left.glue(residues[:g.left.count]), g.right.glue(residues[g.left.count:])
	return left.Mul(g.right.m).AddMod(right.Mul(g.left.m), g.m)
}

// glueOnce returns the number that has those residues modulo the parts of a long modulus.
func (c call) glueOnce(residues []integer.Int) (integer.Int, error) {
	moduli := make([]integer.Int, len(c.parts))
	for i, q := range c.parts {
		moduli[i] = q.Value()
	}
	if err := c.meter.Overhead(gluingCost(c.m, len(moduli)), gluingTask(c.m)); err != nil {
		return zero, err
	}
	g, err := newGluer(c.meter, c.m, moduli)
	if err != nil {
		return zero, err
	}
	return g.glue(residues), nil
}
