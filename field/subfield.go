package field

import (
	"fmt"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/ring"
)

// A ring from outside zmod may be a field of pᵏ elements, and nothing in its methods tells k. But an element θ that is
// not an integer generates a subfield, whose degree d is the least with θ^(pᵈ) = θ. A question about θ is answered in
// the pᵈ - 1 units of that subfield, by arithmetic alone.
//
// The ring may also be no field at all. So an answer is checked before it is returned.
type subfield[E any] struct {
	generator E // θ
	degree    int
}

// mostSubfieldBits bounds the length of pᵈ. Outside a field, the powers of θ may never come back to θ.
const mostSubfieldBits = 1 << 15

// holding returns a group that has a among its units: g itself, unless a is not an integer.
func holding[E any](g *group[E], a E) (*group[E], error) {
	r := g.r
	if bulk.IsInteger(r, a) {
		return g, nil
	}
	degree, conjugate := 1, r.PowInt(a, g.p)
	for !r.Equal(conjugate, a) && degree*g.p.BitLen() < mostSubfieldBits {
		degree, conjugate = degree+1, r.PowInt(conjugate, g.p)
	}
	// In a field a is a unit, and only the integers are their own p-th powers.
	if _, err := r.Inv(a); err != nil || degree == 1 || !r.Equal(conjugate, a) {
		cause := fmt.Sprintf("the element is not an integer, and generates no field of up to 2^%d elements", mostSubfieldBits)
		return g, fault.New(ring.ErrDomain, cause)
	}
	larger := &group[E]{r: r, p: g.p, costs: g.costs, factors: newFactorization(), subfield: &subfield[E]{generator: a, degree: degree}}
	larger.setSize(g.p.Pow(degree).Sub(one))
	return larger, nil
}

// hold makes the call work in a group that has a among its units.
func (c *meteredGroup[E]) hold(a E) {
	if c.err == nil {
		c.group, c.err = holding(c.group, a)
	}
}

// candidate returns element number i of a sequence in which searches soon succeed: the integer i, or in a subfield
// a random polynomial in θ that is not 0.
func (g *group[E]) candidate(i uint64) E {
	r := g.r
	if g.subfield == nil {
		return r.FromUint64(i)
	}
	random, x := rand.NewPCG(i, 0), r.Zero
	for g.isZero(x) {
		for range g.subfield.degree {
			x = r.Add(r.Mul(x, g.subfield.generator), r.FromUint64(random.Uint64()))
		}
	}
	return x
}

// noRootInSubfield returns the error for a θ that has no root in its own subfield. That is no ErrNoSolution, since
// a larger field may have one.
func noRootInSubfield[E any](g *group[E]) error {
	return fault.New(ring.ErrDomain, fmt.Sprintf("the element is not an integer, and has no such root among the %v^%d elements that it generates; "+
		"zmod cannot tell whether the ring has more", g.p, g.subfield.degree))
}
