package shortest

import (
	"cmp"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// This is Reeds and Sloane's algorithm modulo pᵉ, in the form that Byrne and Fitzpatrick gave it.
//
// After i terms of the sequence S, consider the pairs of polynomials with C·S ≡ N modulo xⁱ. The order of a pair is the
// greater of deg C and deg N + 1. Its leading term is the one that sets that order, in N if there is a tie. The
// algorithm keeps a Gröbner basis of the pairs: every leading term is a multiple of that of some pair in the basis.
// The basis has at most 2e pairs, and at most about two for each term, however great e is.

// A pair is an element of the basis. It does not keep N.
type pair struct {
	c    bulk.Vec  // It is never changed, and has at most the order's coefficients and one more.
	top  bulk.Elem // coefficient i of N
	rank int       // twice the order, and one more if N has the leading term
	// level is the exponent of p in the leading coefficient.
	level int
}

// A pivot is a pair whose discrepancy, which is coefficient i of C·S - N, is a unit times p to a level.
type pivot struct {
	c           bulk.Vec
	level       int
	inverseUnit integer.Int
}

// A solver works modulo a power of a base, which it takes for a prime.
type solver struct {
	integer.Power
	r *bulk.Ring
	// divisor is 1, or a proper divisor of the base that has turned up. The solver's results then mean nothing.
	divisor integer.Int
}

// levelOf writes x as a unit times the base to a level. The level of 0 is e.
func (s *solver) levelOf(x bulk.Elem) (unit integer.Int, level int) {
	if s.r.IsZero(x) {
		return integer.Of(1), s.E
	}
	unit, level = s.r.ToInt(x).Remove(s.P)
	if shared := unit.GCD(s.P); !shared.Is(1) {
		s.divisor = shared
	}
	return unit, level
}

// relations returns those of a part, or nil if a divisor has turned up.
func (s *solver) relations(terms bulk.Vec) (relations []relation) {
	r, n := s.r, terms.Len()
	backward := terms.Clone()
	r.Reverse(backward)
	basis := []pair{{c: r.VecOf(r.One), top: r.Zero}, {c: r.VecOf(r.Zero), top: r.One, rank: 3}}
	for i := 0; i < n && s.divisor.Is(1); i++ {
		basis = s.step(basis, backward.From(n-1-i))
	}
	least := s.E
	for _, x := range basis {
		if _, level := s.levelOf(x.c.Peek(0)); level < least {
			relations, least = append(relations, relation{polynomial: x.c, order: x.rank / 2, content: s.P.Pow(level)}), level
		}
	}
	if !s.divisor.Is(1) {
		return nil
	}
	return relations
}

// step returns the basis for one more term. The terms so far come backward, and the basis ascends by rank.
//
// Only a pair of a lower rank can cancel a discrepancy and leave the leading term as it is. If none of those can, the
// pair gives way to two: x times the pair, and the least power of p times the pair whose discrepancy can be cancelled.
func (s *solver) step(basis []pair, terms bulk.Vec) (next []pair) {
	r, best := s.r, pivot{level: s.E}
	for _, x := range basis {
		length := min(x.c.Len(), terms.Len())
		unit, level := s.levelOf(r.Sub(r.Dot(x.c.To(length), terms.To(length)), x.top))
		if raise := max(best.level-level, 0); x.level+raise < s.E {
			next = append(next, pair{c: s.cancelled(x.c, unit, level, raise, best), top: r.Zero, rank: x.rank, level: x.level + raise})
		}
		if level < best.level {
			next = append(next, pair{c: r.Concat(r.VecOf(r.Zero), x.c), top: x.top, rank: x.rank + 2, level: x.level})
			best = pivot{c: x.c, level: level}
			best.inverseUnit, _ = unit.Inverse(r.IntModulus())
		}
	}
	// A pair is not needed if the leading term of an earlier one divides its own.
	slices.SortStableFunc(next, func(a, b pair) int { return cmp.Or(a.rank-b.rank, a.level-b.level) })
	least := [2]int{s.E, s.E}
	return slices.DeleteFunc(next, func(x pair) bool {
		isNeeded := x.level < least[x.rank%2]
		least[x.rank%2] = min(least[x.rank%2], x.level)
		return !isNeeded
	})
}

// cancelled returns p^raise times c, less the multiple of the pivot that has the same discrepancy.
func (s *solver) cancelled(c bulk.Vec, unit integer.Int, level, raise int, by pivot) bulk.Vec {
	r := s.r
	if raise > 0 {
		c = c.Clone()
		r.ScaleVec(c, c, r.FromInt(s.P.Pow(raise)))
	}
	if level+raise == s.E {
		return c
	}
	result := r.New(max(c.Len(), by.c.Len()))
	result.From(by.c.Len()).Fill(r.Zero)
	multiple := unit.MulMod(by.inverseUnit, r.IntModulus()).Mul(s.P.Pow(level + raise - by.level))
	r.ScaleVec(result.To(by.c.Len()), by.c, r.FromInt(multiple.Neg()))
	r.AddVec(result.To(c.Len()), result.To(c.Len()), c)
	return result
}
