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

// A conjugation takes each residue g to g^(qᵏ). That is also g(h), where h = x^(qᵏ).
//
// Brent and Kung's method finds g(h) from a table of the first t powers of h. It cuts g into blocks of t terms. One product of
// matrices gives the value of each block at h, and the powers of hᵗ are the weights of those values.
type conjugation struct {
	*residues
	exponent integer.Int // qᵏ, if the power is the cheaper way; else 0
	powers   dense.Matrix
	weights  polynomial.Weights // from hᵗ on
	bytes    float64            // what the meter keeps aside for the table and the weights
}

const (
	// tableRoots times √n is the most powers in a table, so that its memory grows as n^1.5.
	tableRoots = 4
	// tablesAtATime is how many such tables a stage may hold, which share the memory.
	tablesAtATime = 3
	// These are the work of a prepared product, and of one term of a weighted sum, over that of a plain product.
	preparedShare, weightedShare = 0.6, 0.3
)

// newConjugation prepares for about that many uses. End its use with release.
func (z *residues) newConjugation(h bulk.Vec, k, uses int) *conjugation {
	n, c := float64(z.n), &conjugation{residues: z}
	rowBytes, blockShare := n*z.r.Costs().Bytes, preparedShare+float64(uses+1)*weightedShare
	affordable := max(z.m.Room()/tablesAtATime/rowBytes, math.Sqrt(n))
	t := int(math.Ceil(min(math.Sqrt(n*blockShare/preparedShare), tableRoots*math.Sqrt(n), affordable, n)))
	blocks := (z.n-1)/t + 1
	byTable := (float64(t)*preparedShare+float64(blocks)*blockShare)*z.mulWork + float64(uses)*z.matrices.Work(blocks, t, z.n)
	if leastProducts := float64(uses) * float64(k) * float64(z.q.BitLen()-1); leastProducts*z.mulWork < byTable {
		if e := z.q.Pow(k); float64(uses*powerProducts(e))*z.mulWork < byTable {
			c.exponent = e
			return c
		}
	}
	c.bytes = float64(t+2*blocks)*rowBytes + float64(blocks)*z.poly.PreparedBytes(z.n)
	if !z.keep(c.bytes) || !z.reserve(budget.Cost{Work: float64(t+blocks) * preparedShare * z.mulWork}) {
		return c
	}
	table, steps := dense.Zeros(z.r, t+1, z.n), dense.Zeros(z.r, blocks, z.n)
	z.fillWithPowers(table, h)
	z.fillWithPowers(steps, table.Row(t))
	for i := 1; i < blocks; i++ {
		c.weights = z.poly.AddWeight(c.weights, steps.Row(i), z.modulus)
	}
	c.powers = table.Part(0, 0, t, z.n)
	return c
}

func (c *conjugation) release() {
	if c != nil {
		c.poly.ReleaseWeights(c.weights)
		c.m.Keep(-c.bytes)
		*c = conjugation{}
	}
}

// of returns the conjugate of g.
func (c *conjugation) of(g bulk.Vec) bulk.Vec {
	switch {
	case c.Err() != nil:
		return g
	case c.exponent.IsPositive():
		return c.pow(g, c.exponent)
	}
	t, blocks := c.powers.Rows, len(c.weights)+1
	if !c.reserve(budget.Cost{Work: float64(blocks+1)*weightedShare*c.mulWork + c.matrices.Work(blocks, t, c.n)}) {
		return g
	}
	space, sum := c.r.Borrow(blocks*c.n), c.r.New(c.n)
	defer c.r.Return(space)
	values := dense.Of(space.Vec, blocks, c.n)
	dense.Clear(c.r, values)
	c.fail(c.matrices.MulAdd(values, dense.Of(c.poly.Padded(g, blocks*t), blocks, t), c.powers))
	c.poly.WeightedSumTo(sum, space.From(c.n), c.weights, c.modulus)
	c.r.AddVec(sum, sum, values.Row(0))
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
			trace = z.poly.Add(trace, doubling.of(trace))
		}
		doubling.release()
		if d>>bit&1 == 0 {
			continue
		}
		if once == nil {
			once = z.newConjugation(frobenius, 1, uses*(bits.OnesCount(uint(d))-1))
		}
		h = once.of(h)
		if g.Len() > 0 {
			trace = z.poly.Add(g, once.of(trace))
		}
	}
	once.release()
	return h, trace
}
