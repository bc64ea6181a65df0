package factored

import (
	"cmp"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modany/glue"
	"github.com/zmod-go/zmod/internal/modprime/tonelli"
)

// Root returns an x with xᵏ = a.
func (c Metered) Root(a, k integer.Int) (x integer.Int, err error) {
	// A square root that is checked needs no proof that m is prime. Nor does a Jacobi symbol of -1, which shows that
	// there is no root.
	if k.Is(2) && c.mayBePrimeWord() {
		a := a.Mod(c.m)
		if root, ok := tonelli.OfWord(a.Word(), c.m.Word()); ok {
			return integer.Of(root), nil
		}
		if c.m.IsOdd() && word.Jacobi(a.Word(), c.m.Word()) == -1 {
			return zero, c.unsolvable(fault.NoRoot, k, a)
		}
	}
	if err := c.factor(); err != nil {
		return zero, err
	}
	var roots []integer.Int // If m is past a word, the roots are kept here, and glued at the end.
	for _, q := range c.parts {
		root, err := q.Root(c.meter, a, k)
		switch {
		case err != nil:
			return zero, err
		case c.m.IsWord():
			x = glue.Include(x, root, q.Value(), c.m)
		default:
			roots = append(roots, root)
		}
	}
	if c.m.IsWord() {
		return x, nil
	}
	return c.glueOnce(roots)
}

// CountRoots returns how many x have xᵏ = a.
func (c Metered) CountRoots(a, k integer.Int) (integer.Int, error) {
	if err := c.factor(); err != nil {
		return zero, err
	}
	count := one
	for _, q := range c.parts {
		n, err := q.CountRoots(c.meter, a, k)
		if err != nil {
			return zero, err
		}
		count = count.Mul(n)
	}
	return count, nil
}

// Roots returns every x with xᵏ = a.
func (c Metered) Roots(a, k integer.Int) (fault.Sequence, error) {
	if err := c.factor(); err != nil {
		return nil, err
	}
	sets := make([]residueSet, len(c.parts))
	for i, q := range c.parts {
		all, err := q.Roots(c.meter, a, k)
		if err := cmp.Or(err, c.meter.Tick(0)); err != nil {
			return nil, err
		}
		sets[i] = residueSet{each: all.Each, modulus: all.Modulus}
	}
	return combinations(c.m, sets), nil
}

// glueOnce returns the number that has those residues modulo the parts of a long modulus.
func (c Metered) glueOnce(residues []integer.Int) (integer.Int, error) {
	moduli := make([]integer.Int, len(c.parts))
	for i, q := range c.parts {
		moduli[i] = q.Value()
	}
	if err := c.meter.Overhead(glue.Cost(c.m, len(moduli)), glue.Task(c.m)); err != nil {
		return zero, err
	}
	g, err := glue.New(c.meter, c.m, moduli)
	if err != nil {
		return zero, err
	}
	return g.Glue(residues), nil
}
