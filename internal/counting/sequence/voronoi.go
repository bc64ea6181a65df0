package sequence

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modprime/units"
	"github.com/zmod-go/zmod/internal/planner"
)

// voronoi finds B(n) modulo a prime p, for an even n that p-1 does not divide. It takes O(p) steps, and no table.
//
// For a primitive root g, Voronoi's congruence is
//
//	(gⁿ - 1)·B(n) ≡ n·gⁿ⁻¹ · Σ xⁿ⁻¹·⌊gx/p⌋, for x from 1 to p-1.
//
// The x are taken as the powers of g, so that their powers xⁿ⁻¹ are those of h = gⁿ⁻¹. The terms at x and at p-x add
// up to xⁿ⁻¹·(2⌊gx/p⌋ - (g-1)), so half of the powers are enough. Those powers of h add up to 2/(1-h).
func (c *counter) voronoi(n integer.Int) planner.Method[bulk.Elem] {
	const mostBits = 48 // Such a prime has a primitive root so small that gx fits a word.
	if c.modulus.BitLen() > mostBits {
		return planner.Method[bulk.Elem]{Cost: budget.Impossible}
	}
	r, p := c.r, word.New(c.modulus.Word())
	termWork := cost.VoronoiStep + c.costs.Convert + c.costs.Dot
	return planner.Method[bulk.Elem]{Name: "Voronoi's congruence", Cost: c.pieceCost(integer.Of(p.M/2), termWork), Run: func() bulk.Elem {
		g := units.LeastGenerator(p.M)
		h := r.PowInt(r.FromUint64(g), n.Sub(one))
		powers := r.Powers(h, int(min(p.M/2, longestPiece)))
		sum := c.combine(p.M/2, termWork, r.Zero, r.Add, func(piece bulk.Vec, first uint64) bulk.Elem {
			var quotients [longestPiece]uint64
			x := p.Pow(g, first)
			for i := range piece.Len() {
				quotients[i], x = p.DivMod(g * x)
			}
			r.FromWords(piece, quotients[:piece.Len()])
			return r.Mul(r.Dot(piece, powers.To(piece.Len())), r.Pow(h, first))
		})
		sum = r.Sub(sum, c.over(r.FromUint64(g-1), r.Sub(r.One, h)))
		scale := r.Mul(r.FromInt(n.Add(n)), h)
		return c.over(r.Mul(sum, scale), r.Sub(r.Mul(h, r.FromUint64(g)), r.One))
	}}
}
