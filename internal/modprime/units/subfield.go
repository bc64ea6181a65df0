package units

import (
	"fmt"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
)

// A ring from outside zmod may be a field of pᵏ elements, and nothing in its methods tells k. But an element θ that is
// not an integer generates a subfield, whose degree d is the least with θ^(pᵈ) = θ. A question about θ is answered in
// the pᵈ - 1 units of that subfield, by arithmetic alone.
//
// The ring may also be no field at all. So an answer is checked before it is returned.
type subfield struct {
	generator bulk.Elem // θ
	degree    int
}

// mostSubfieldBits bounds the length of pᵈ. Outside a field, the powers of θ may never come back to θ.
const mostSubfieldBits = 1 << 15

// holding returns a group that has a among its units: g itself, unless a is not an integer.
func holding(g *Group, a bulk.Elem) (*Group, error) {
	r := g.r
	if g.isExtension() || r.IsInteger(a) {
		return g, nil
	}
	degree, conjugate := 1, r.PowInt(a, g.p)
	for !r.Equal(conjugate, a) && degree*g.p.BitLen() < mostSubfieldBits {
		degree, conjugate = degree+1, r.PowInt(conjugate, g.p)
	}
	// In a field a is a unit, and only the integers are their own p-th powers.
	if _, err := r.Inv(a); err != nil || degree == 1 || !r.Equal(conjugate, a) {
		cause := fmt.Sprintf("the element is not an integer, and generates no field of up to 2^%d elements", mostSubfieldBits)
		return g, fault.New(fault.ErrDomain, cause)
	}
	larger := &Group{r: r, p: g.p, costs: g.costs, factors: new(factorization), subfield: &subfield{generator: a, degree: degree}}
	larger.size = g.p.Pow(degree).Sub(one)
	larger.roots.InitExtension(r, larger.size, larger.nonSquare)
	return larger, nil
}

// nonSquare returns a unit of an extension or a subfield that is no square. If it finds none, it returns 1: either every unit is
// a square, or the ring is no field.
func (g *Group) nonSquare() bulk.Elem {
	const mostCandidates = 128 // Half of the candidates are no squares.
	first := uint64(2)
	if g.r.Degree() > 1 {
		first = numberedCandidates + 1
	}
	for i := first; i < first+mostCandidates && !g.size.IsOdd(); i++ {
		if z := g.candidate(i); g.legendre(z) == -1 {
			return z
		}
	}
	return g.r.One
}

// hold makes the call work in a group that has a among its units.
func (c *Metered) hold(a bulk.Elem) {
	if c.err == nil {
		c.Group, c.err = holding(c.Group, a)
	}
}

// candidate returns element number i of a sequence in which searches soon succeed: the integer i, or in a subfield
// a random polynomial in θ that is not 0.
func (g *Group) candidate(i uint64) bulk.Elem {
	r := g.r
	switch {
	case r.Degree() > 1:
		return g.extensionCandidate(i)
	case g.subfield == nil:
		return r.FromUint64(i)
	}
	random, x := rand.NewPCG(i, 0), r.Zero
	for g.r.IsZero(x) {
		for range g.subfield.degree {
			x = r.Add(r.Mul(x, g.subfield.generator), r.FromUint64(random.Uint64()))
		}
	}
	return x
}

// noRootInSubfield returns the error for a θ that has no root in its own subfield. That is no ErrNoSolution, since
// a larger field may have one.
func noRootInSubfield(g *Group) error {
	return fault.New(fault.ErrDomain, fmt.Sprintf("the element is not an integer, and has no such root among the %v^%d elements that it generates; "+
		"zmod cannot tell whether the ring has more", g.p, g.subfield.degree))
}
