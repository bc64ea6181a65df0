package units

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Sqrt returns a square root of a user's element, in a room that is not that element.
func (g *Group) Sqrt(room, a bulk.Elem) (x bulk.Elem, err error) {
	if g.r.Foreign {
		g, err = holding(g, a)
		if err != nil {
			return g.r.Zero, err
		}
	}
	a = g.r.Canonical(a)
	x, ok := g.roots.Sqrt(room, a)
	switch {
	case ok:
		return x, nil
	case g.subfield != nil:
		return g.r.Zero, noRootInSubfield(g)
	case g.isExtension():
		return g.r.Zero, fault.Unsolvable(integer.Whole(g.p), g.r.Describe(a)+" is not a square"+g.r.Within())
	}
	return g.r.Zero, fault.Unsolvable(integer.Whole(g.p), "%v is not a square", g.r.ToInt(a))
}

// sqrtIsShort reports whether a square root, which looks at no context, is over soon. The
// answer depends on the size of the field alone, so that every ring and CPU finds the same root.
func (g *Group) sqrtIsShort() bool {
	switch {
	case g.isExtension():
		return g.size.IsWord()
	case g.p.IsWord():
		return true
	}
	costs, s := cost.Big(g.p.BitLen()), float64(g.size.TrailingZeros())
	return 2*costs.Pow(g.p.BitLen())+(s*s/16+32*s)*costs.Mul < cost.Uninterrupted
}
