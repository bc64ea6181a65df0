// Package tonelli takes square roots in a finite field, by Tonelli and Shanks's method.
package tonelli

import (
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Roots takes square roots in one field. It is safe for concurrent use.
type Roots struct {
	r    *bulk.Ring
	size integer.Int // of the group of units
	// With size = 2ˢt for an odd t, the exponent is (t-1)/2, or (t+1)/2 if s is at most 1.
	exponent integer.Int
	z        atomic.Pointer[bulk.Elem] // the sylowGenerator, which is kept only where finding it allocates

	nonSquare func() bulk.Elem // nil for Z/p
	sylow     atomic.Pointer[sylow]
	// plainRoots counts the square roots that were taken before sylow was built.
	plainRoots atomic.Int32
}

// Init makes g take roots in Z/p, which is r. If the modulus is a word, g may have served another one before.
func (g *Roots) Init(r *bulk.Ring) {
	g.setSize(r, r.IntModulus().Sub(integer.Of(1)))
	// An atomic store is slow, so it stores only what has changed.
	if g.plainRoots.Load() != 0 {
		g.plainRoots.Store(0)
	}
	if g.sylow.Load() != nil {
		g.sylow.Store(nil)
	}
}

// InitExtension makes g take roots in r, or in a subfield of r, with that many units. The function finds one that is no square.
func (g *Roots) InitExtension(r *bulk.Ring, size integer.Int, nonSquare func() bulk.Elem) {
	g.setSize(r, size)
	g.nonSquare = nonSquare
}

func (g *Roots) setSize(r *bulk.Ring, size integer.Int) {
	s := size.TrailingZeros()
	g.r, g.size, g.exponent = r, size, size.Rsh(s+1)
	if s <= 1 {
		g.exponent = g.exponent.Add(integer.Of(1))
	}
}

func (g *Roots) isOne(a bulk.Elem) bool { return g.r.Equal(a, g.r.One) }

// Sqrt returns a square root of a canonical a, in a room that is not a, and reports whether there is one.
//
// Let p-1 = 2ˢt with an odd t. Then x = a^((t+1)/2)
// has x² = ab, where b = aᵗ lies in the subgroup of order 2ˢ. With z a generator of that
// subgroup and b = zˡ, the root is x/z^(l/2).
//
// Every loop is bounded and x² = ab holds throughout, even if p is in truth composite. So a
// root that it reports is always one.
func (g *Roots) Sqrt(room, a bulk.Elem) (x bulk.Elem, ok bool) {
	r, s := g.r, g.size.TrailingZeros()
	if m := r.Plain(); m != nil {
		return g.sqrtOfWord(a.Bits(), m.M, s)
	}
	if r.IsZero(a) || g.size.Is(1) {
		return r.AddTo(room, a, r.Zero), true
	}
	spare := r.BorrowRoom()
	defer r.ReturnRoom(spare)
	if s <= 1 {
		x = r.PowIntTo(room, a, g.exponent)
		return x, r.Equal(r.MulTo(spare, x, x), a)
	}
	w := r.PowIntTo(spare, a, g.exponent)
	x = r.MulTo(room, w, a)
	return g.correct(x, r.MulTo(spare, w, x), s)
}

// sqrtOfWord is Sqrt in a plain ring.
func (g *Roots) sqrtOfWord(a, p uint64, s int) (_ bulk.Elem, ok bool) {
	x, b := firstGuess(a, p)
	if b == 1 || s <= 1 {
		return opaque.FromBits(x), b == 1
	}
	if tables := g.repaidSylow(s); tables != nil {
		return g.correctByWindows(tables, opaque.FromBits(x), opaque.FromBits(b))
	}
	x, ok = correctWord(x, b, p)
	return opaque.FromBits(x), ok
}

// correct turns x, with x² = ab, into a square root of a. It overwrites x and b.
func (g *Roots) correct(x, b bulk.Elem, s int) (_ bulk.Elem, ok bool) {
	if g.isOne(b) {
		return x, true
	}
	if tables := g.repaidSylow(s); tables != nil {
		return g.correctByWindows(tables, x, b)
	}
	return g.correctByBits(x, b, s)
}

// correctByBits ends Sqrt with no table, for b ≠ 1. Each turn multiplies b by the power of
// z that clears the lowest set bit of l, and x by the square root of that power. It overwrites x and b.
func (g *Roots) correctByBits(x, b bulk.Elem, s int) (_ bulk.Elem, ok bool) {
	r, level := g.r, g.level(b, s)
	if level == s {
		return x, false
	}
	z, ok := g.sylowGenerator(s)
	if !ok {
		return x, false
	}
	room := r.BorrowRoom()
	defer r.ReturnRoom(room)
	for zLevel := s; level > 0; {
		root := g.square(room, z, zLevel-level-1)
		x = r.MulTo(x, x, root)
		z, zLevel = r.MulTo(room, root, root), level
		b = r.MulTo(b, b, z)
		level = g.level(b, zLevel)
		if level == zLevel {
			return x, false
		}
	}
	// The factors of x have made z^((2ˢ-l)/2), which is -1/z^(l/2).
	return r.NegTo(x, x), true
}

// level returns the i for which b has the order 2ⁱ, or the bound if that is less.
func (g *Roots) level(b bulk.Elem, bound int) (i int) {
	room := g.r.BorrowRoom()
	for ; i < bound && !g.isOne(b); i++ {
		b = g.r.MulTo(room, b, b)
	}
	g.r.ReturnRoom(room)
	return i
}

// sylowGenerator returns z: the least non-residue to the power t. It fails only if p is composite.
func (g *Roots) sylowGenerator(s int) (bulk.Elem, bool) {
	if g.r.Plain() != nil {
		return g.findSylowGenerator(s)
	}
	if g.z.Load() == nil {
		z, _ := g.findSylowGenerator(s) // If there is no non-residue, the caller's loop fails.
		g.z.Store(&z)
	}
	return *g.z.Load(), true
}

func (g *Roots) findSylowGenerator(s int) (z bulk.Elem, ok bool) {
	if g.nonSquare != nil {
		return g.r.PowInt(g.nonSquare(), g.size.Rsh(s)), true
	}
	nonResidue, ok := leastNonResidue(g.r.IntModulus())
	return g.r.PowInt(g.r.FromUint64(nonResidue), g.size.Rsh(s)), ok
}

// leastNonResidue returns the least number whose Jacobi symbol is -1. It fails only if the odd p is composite.
func leastNonResidue(p integer.Int) (candidate uint64, ok bool) {
	// If p is in truth a perfect square, no candidate has the symbol -1. For any other p, one of the first few has.
	const suspectASquareAt = 12
	for candidate = 2; ; candidate++ {
		switch symbol := integer.Of(candidate).Jacobi(p); {
		case symbol == -1:
			return candidate, true
		case symbol == 0, candidate == suspectASquareAt && p.Sqrt().Pow(2).Equal(p):
			return candidate, false
		}
	}
}

// square squares a that many times. The result is a itself, or lies in the room.
func (g *Roots) square(room, a bulk.Elem, times int) bulk.Elem {
	const mostOneByOne, mostInAPower = 3, 63
	for ; times > mostOneByOne; times -= mostInAPower {
		a = g.r.PowTo(room, a, 1<<min(times, mostInAPower))
	}
	for range times {
		a = g.r.MulTo(room, a, a)
	}
	return a
}
