package polyfactor

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// residues are the polynomials modulo one monic f of degree n ≥ 1.
type residues struct {
	*factorer
	modulus *polynomial.Modulus
	n       int
	mulWork float64 // of one product
}

// modulo prepares f. End its use with release.
func (s *factorer) modulo(f bulk.Vec) *residues {
	return &residues{factorer: s, modulus: s.NewModulus(f), n: f.Len() - 1, mulWork: s.MulModWork(f.Len())}
}

func (z *residues) release() { z.ReleaseModulus(z.modulus) }

func (z *residues) reduce(a bulk.Vec) bulk.Vec { return z.Residue(a, z.modulus) }

// reserveProducts is reserve for that many products.
func (z *residues) reserveProducts(count int) bool {
	return z.reserve(budget.Cost{Work: float64(count) * z.mulWork})
}

// powerProducts returns the products that a power takes.
func powerProducts(e integer.Int) (count int) {
	for _, word := range e.View().Bits() {
		count += bits.OnesCount(uint(word))
	}
	return count + e.BitLen() - 2
}

// pow returns aᵉ, for e ≥ 1.
func (z *residues) pow(a bulk.Vec, e integer.Int) bulk.Vec {
	power, exponent := a.Clone(), e.View()
	z.reserveProducts(powerProducts(e))
	for bit := e.BitLen() - 2; bit >= 0 && z.Err() == nil; bit-- {
		z.MulModTo(power, power, power, z.modulus)
		if exponent.Bit(bit) == 1 {
			z.MulModTo(power, power, a, z.modulus)
		}
	}
	return power
}

// frobenius returns x^q.
func (z *residues) frobenius() bulk.Vec {
	z.reserveProducts(z.q.BitLen())
	return z.PowLinear(z.r.Zero, z.q.View(), z.modulus)
}

// A conjugation takes each residue g to g^(qᵏ). That is also g(h), where h = x^(qᵏ).
//
// Brent and Kung's method finds g(h) from a table of the first t powers of h. It cuts g into blocks of t terms. One product of
// matrices gives the value of each block at h, and Horner's rule in hᵗ joins those values.
type conjugation struct {
	*residues
	exponent integer.Int // qᵏ, if the power is the cheaper way; else 0
	powers   dense.Matrix
	step     bulk.Vec // hᵗ
}

const (
	// tableRoots times √n is the most powers in a table, so that its memory grows as n^1.5.
	tableRoots = 4
	// tablesAtATime is how many such tables, and lists of as many residues, a stage holds.
	tablesAtATime = 3
)

// newConjugation prepares for about that many uses.
func (z *residues) newConjugation(h bulk.Vec, k, uses int) *conjugation {
	n, c := float64(z.n), &conjugation{residues: z}
	rowBytes := n * z.r.Costs().Bytes
	affordable := z.m.Room() / tablesAtATime / rowBytes
	t := int(math.Ceil(max(min(math.Sqrt(n*float64(uses)), tableRoots*math.Sqrt(n), affordable, n), 1)))
	blocks := (z.n-1)/t + 1
	byTable := float64(t+uses*(blocks-1))*z.mulWork + float64(uses)*z.matrices.Work(blocks, t, z.n)
	if leastProducts := float64(uses) * float64(k) * float64(z.q.BitLen()-1); leastProducts*z.mulWork < byTable {
		if e := z.q.Pow(k); float64(uses*powerProducts(e))*z.mulWork < byTable {
			c.exponent = e
			return c
		}
	}
	if !z.reserve(budget.Cost{Work: float64(t) * z.mulWork, Memory: float64(t+blocks) * rowBytes}) {
		return c
	}
	table := dense.Zeros(z.r, t+1, z.n)
	table.Set(0, 0, z.r.One)
	bulk.Copy(table.Row(1), h)
	for i := 2; i <= t && z.Err() == nil; i++ {
		z.MulModTo(table.Row(i), table.Row(i/2), table.Row(i-i/2), z.modulus) // Every other product is a square, which is faster.
	}
	c.powers, c.step = table.Part(0, 0, t, z.n), table.Row(t)
	return c
}

// of returns the conjugate of g.
func (c *conjugation) of(g bulk.Vec) bulk.Vec {
	switch {
	case c.Err() != nil:
		return g
	case c.exponent.IsPositive():
		return c.pow(g, c.exponent)
	}
	t := c.powers.Rows
	blocks := (c.n-1)/t + 1
	if !c.reserve(budget.Cost{Work: float64(blocks-1)*c.mulWork + c.matrices.Work(blocks, t, c.n)}) {
		return g
	}
	values := dense.Zeros(c.r, blocks, c.n)
	c.fail(c.matrices.MulAdd(values, dense.Of(c.Padded(g, blocks*t), blocks, t), c.powers))
	sum := values.Row(blocks - 1).Clone()
	for i := blocks - 2; i >= 0 && c.Err() == nil; i-- {
		c.MulModTo(sum, sum, c.step, c.modulus)
		c.r.AddVec(sum, sum, values.Row(i))
	}
	return sum
}

// iterate returns x^(qᵈ), given x^q, for d ≥ 1. Unless g is empty, it also returns the trace g + g^q + … + g^(qᵈ⁻¹).
// Both double their d from one bit to the next.
func (z *residues) iterate(frobenius, g bulk.Vec, d int) (h, trace bulk.Vec) {
	uses := 1 + min(g.Len(), 1)
	var once *conjugation
	h, trace = frobenius, g
	for bit := bits.Len(uint(d)) - 2; bit >= 0 && z.Err() == nil; bit-- {
		doubling := z.newConjugation(h, d>>(bit+1), uses)
		h = doubling.of(h)
		if g.Len() > 0 {
			trace = z.Add(trace, doubling.of(trace))
		}
		if d>>bit&1 == 0 {
			continue
		}
		if once == nil {
			once = z.newConjugation(frobenius, 1, uses*(bits.OnesCount(uint(d))-1))
		}
		h = once.of(h)
		if g.Len() > 0 {
			trace = z.Add(g, once.of(trace))
		}
	}
	return h, trace
}
