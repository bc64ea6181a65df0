package field

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Sqrt returns a square root of a, or [ring.ErrNoSolution]. The other is its
// negative. The same field and a always give the same root.
//
// Where 2ˢ divides p-1, it costs up to two powers and about s²/4 more products. Once
// its calls have repaid tables of 32s elements, that falls to one power and s²/16
// products. It cannot be cancelled, as [Root] can.
//
// In a field that is not Z/p, it looks only in the subfield that a generates: see [From].
func Sqrt[E any](f Field[E], a E) (E, error) {
	g, err := unitsOf(f)
	if err == nil && g.r.Serial {
		g, err = holding(g, a)
	}
	if err != nil {
		return f.FromUint64(0), err
	}
	a = g.r.Canonical(a)
	x, ok := g.sqrt(a)
	switch {
	case !ok && g.subfield != nil:
		return f.FromUint64(0), noRootInSubfield(g)
	case !ok:
		return f.FromUint64(0), fault.Unsolvable(integer.Whole(g.p), "%v is not a square", g.r.ToInt(a))
	}
	return x, nil
}

// sqrtIsShort reports whether sqrt, which looks at no context, is over soon. The
// answer depends on p alone, so that every ring and CPU finds the same root.
func (g *group[E]) sqrtIsShort() bool {
	if g.p.IsWord() {
		return true
	}
	costs, s := cost.Big(g.p.BitLen()), float64(g.size.TrailingZeros())
	return 2*costs.Pow(g.p.BitLen())+(s*s/16+32*s)*costs.Mul < cost.Uninterrupted
}

// sqrt is Tonelli and Shanks's method. Let p-1 = 2ˢt with an odd t. Then x = a^((t+1)/2)
// has x² = ab, where b = aᵗ lies in the subgroup of order 2ˢ. With z a generator of that
// subgroup and b = zˡ, the root is x/z^(l/2).
//
// Every loop is bounded and x² = ab holds throughout, even if p is in truth composite. So a
// root that it reports is always one.
func (g *group[E]) sqrt(a E) (x E, ok bool) {
	r, s := g.r, g.size.TrailingZeros()
	if g.isZero(a) || g.size.Is(1) {
		return r.Copy(a), true
	}
	w := r.PowInt(a, g.rootExponent)
	if s <= 1 {
		return w, r.Equal(r.Mul(w, w), a)
	}
	x = r.Mul(w, a)
	b := r.Mul(w, x)
	if g.isOne(b) {
		return x, true
	}
	if tables := g.repaidSylow(s); tables != nil {
		return g.correctByWindows(tables, x, b)
	}
	return g.correctByBits(x, b, s)
}

// correctByBits ends sqrt with no table, for b ≠ 1. Each turn multiplies b by the power of
// z that clears the lowest set bit of l, and x by its square root.
func (g *group[E]) correctByBits(x, b E, s int) (_ E, ok bool) {
	r, level := g.r, g.level(b, s)
	if level == s {
		return x, false
	}
	z, ok := g.sylowGenerator(s)
	if !ok {
		return x, false
	}
	for zLevel := s; level > 0; {
		root := g.square(z, zLevel-level-1)
		z, zLevel = r.Mul(root, root), level
		x, b = r.Mul(x, root), r.Mul(b, z)
		level = g.level(b, zLevel)
		if level == zLevel {
			return x, false
		}
	}
	// The factors of x have made z^((2ˢ-l)/2), which is -1/z^(l/2).
	return r.Neg(x), true
}

// level returns the i for which b has the order 2ⁱ, or the bound if that is less.
func (g *group[E]) level(b E, bound int) (i int) {
	if m := g.r.Plain(); m != nil {
		return m.SquaringsToOne(g.r.Key(b), bound)
	}
	for ; i < bound && !g.isOne(b); i++ {
		b = g.r.Mul(b, b)
	}
	return i
}

// sylowGenerator returns z: the least non-residue to the power t. It fails only if p is composite.
func (g *group[E]) sylowGenerator(s int) (E, bool) {
	if g.r.Plain() != nil {
		return g.findSylowGenerator(s)
	}
	if g.z.Load() == nil {
		z, _ := g.findSylowGenerator(s) // If there is none, the caller's loop fails.
		g.z.Store(&z)
	}
	return *g.z.Load(), true
}

func (g *group[E]) findSylowGenerator(s int) (z E, ok bool) {
	// Only a square has no non-residue. Any other number has one within a few turns.
	const suspectASquareAt = 12
	// Half of a subfield's candidates are non-residues, so this many residues show that it is no field.
	const mostInSubfield = 128
	for candidate := uint64(2); g.subfield == nil || candidate < mostInSubfield; candidate++ {
		z = g.candidate(candidate)
		switch symbol := g.legendre(z); {
		case symbol == -1:
			return g.r.PowInt(z, g.size.Rsh(s)), true
		case symbol == 0, candidate == suspectASquareAt && g.p.Sqrt().Pow(2).Equal(g.p):
			return z, false
		}
	}
	return z, false
}

// square squares a that many times.
func (g *group[E]) square(a E, times int) E {
	const mostOneByOne, mostInAPower = 3, 63
	for ; times > mostOneByOne; times -= mostInAPower {
		a = g.r.Pow(a, 1<<min(times, mostInAPower))
	}
	for range times {
		a = g.r.Mul(a, a)
	}
	return a
}
