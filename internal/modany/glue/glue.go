// Package glue is the Chinese remainder theorem: it finds a number from its residues modulo coprime moduli.
package glue

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Include returns x plus a residue modulo q, times its weight.
func Include(x, residue, q, m integer.Int) integer.Int {
	return x.AddMod(residue.MulMod(integer.Weight(m, q), m), m)
}

// A Gluer finds the number that has given residues modulo some coprime moduli.
type Gluer interface {
	Glue(residues []integer.Int) integer.Int
}

// mostWeightBytes is the most memory in which weights are kept. Each is as long as the product of the moduli.
const mostWeightBytes = 64 << 10

// weighted is the faster gluer. It sums each residue times its weight.
type weighted struct {
	m       *big.Int
	weights []*big.Int
}

func (g weighted) Glue(residues []integer.Int) integer.Int {
	sum, term := new(big.Int), new(big.Int)
	for i, weight := range g.weights {
		sum.Add(sum, term.Mul(weight, residues[i].View()))
	}
	return integer.Adopt(sum.Mod(sum, g.m))
}

// Cost returns the cost of gluing once, with the bytes of a tree.
func Cost(m integer.Int, parts int) budget.Cost {
	if parts <= 1 {
		return budget.Cost{}
	}
	// Each level of products takes about two thirds as long as the one above it, and none is reduced.
	const reducedProducts = 0.5
	levels := float64(bits.Len(uint(parts)) + 1)
	return budget.Cost{Work: reducedProducts * cost.BigMul(m.BitLen()), Memory: levels * float64(m.BitLen()) / 8}
}

// New takes at least one modulus, and charges the work of its set-up.
func New(meter *budget.Meter, m integer.Int, moduli []integer.Int) (Gluer, error) {
	const gluingsInSetUp = 4
	work := gluingsInSetUp * Cost(m, len(moduli)).Work
	for _, q := range moduli {
		work += cost.LehmerGCD(min(q.BitLen(), m.BitLen()-q.BitLen()))
	}
	if err := meter.Overhead(budget.Cost{Work: work}, Task(m)); err != nil {
		return nil, err
	}
	if len(moduli) <= mostWeightBytes/(m.BitLen()/8+1) {
		g := weighted{m: m.View()}
		for _, q := range moduli {
			g.weights = append(g.weights, integer.Weight(m, q).View())
		}
		return g, nil
	}
	return newByTree(meter, moduli)
}

// Task names the gluing in a refusal.
func Task(m integer.Int) func() string {
	return func() string { return "combining the answers for the primes of " + m.String() }
}

// byTree is the gluer for many moduli. Each is a leaf of a tree.
type byTree struct {
	root     *tree
	inverses []integer.Int // of the product of all the other moduli, modulo each modulus
}

func newByTree(meter *budget.Meter, moduli []integer.Int) (Gluer, error) {
	g := byTree{root: newTree(len(moduli), 1, func(lo, _ int) *big.Int { return moduli[lo].View() })}
	err := g.root.eachLeaf(integer.One, func(leaf *tree, outside *big.Int) error {
		inverse, _ := integer.Adopt(outside).Inverse(moduli[leaf.lo])
		g.inverses = append(g.inverses, inverse)
		return meter.Tick(0)
	})
	return g, err
}

func (g byTree) Glue(residues []integer.Int) integer.Int {
	return integer.Adopt(g.root.sum(new(big.Int), func(z *big.Int, leaf *tree) {
		z.Set(residues[leaf.lo].MulMod(g.inverses[leaf.lo], integer.Adopt(leaf.m)).View())
	}))
}
