package units

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// An extension tells its degree d, so its group has all the pᵈ - 1 units.

func (g *Group) isExtension() bool { return g.r.Extension() != nil }

// isModuloP reports whether the group is the units among the integers.
func (g *Group) isModuloP() bool { return g.subfield == nil && !g.isExtension() }

// Numbered returns the element whose coordinates are the digits of n in base p.
func Numbered(r *bulk.Ring, n integer.Int) bulk.Elem {
	bottom, p := r.Bottom(), r.IntModulus()
	digits := bottom.New(r.Degree())
	for i := range digits.Len() {
		bottom.FromIntAt(digits, i, n.Mod(p))
		n = n.Quo(p)
	}
	return r.FromCoordinates(digits).Peek(0)
}

// Random returns n elements, each about uniform. The answers of field.Irreducible rest on them, so they may never change.
func Random(r *bulk.Ring, random *rand.PCG, n int) bulk.Vec {
	bottom := r.Bottom()
	coordinates, words := bottom.New(n*r.Degree()), (r.IntModulus().BitLen()+63)/64
	for i := range coordinates.Len() {
		x := integer.Of(random.Uint64())
		for range words - 1 {
			x = x.Mul(two.Pow(64)).Add(integer.Of(random.Uint64()))
		}
		bottom.FromIntAt(coordinates, i, x)
	}
	return r.FromCoordinates(coordinates)
}

// numberedCandidates is how many elements a search takes in order, from the first that is not an integer. In a tower they may
// all lie in a subfield, so random elements follow them.
const numberedCandidates = 64

// extensionCandidate is candidate in an extension.
func (g *Group) extensionCandidate(i uint64) bulk.Elem {
	if number := g.p.Add(integer.Of(i - 1)); i <= numberedCandidates && !g.size.Less(number) {
		return Numbered(g.r, number)
	}
	random, x := rand.NewPCG(i, 0), g.r.Zero
	for g.r.IsZero(x) {
		x = Random(g.r, random, 1).Peek(0)
	}
	return x
}

// integerRootOfUnity is rootOfUnity for a divisor of p-1. It is the root that Z/p has, with which transforms are the fastest.
func (c *Metered) integerRootOfUnity(n integer.Int) bulk.Elem {
	integers := Open(c.p)
	defer integers.Close()
	root, err := integers.RootOfUnity(c.m, n)
	c.fail(err)
	return c.r.FromInt(root)
}

// seekPrimesByParts adds to the meter's primes those of pᵈ - 1, or at least those in the order of a unit. That number is the product
// of the cyclotomic polynomials Φₖ(p) over the divisors k of d, and those parts are easier to factor.
func (c *Metered) seekPrimesByParts(unit *bulk.Elem) {
	degree, earlier := c.r.Degree(), one
	parts := make([]integer.Int, degree+1)
	for k := 1; k <= degree && c.err == nil; k++ {
		if degree%k != 0 {
			continue
		}
		parts[k] = c.p.Pow(k).Sub(one)
		for j := 1; j < k; j++ {
			if k%j == 0 {
				parts[k] = parts[k].Quo(parts[j])
			}
		}
		earlier = earlier.Mul(parts[k])
		isEnough := func(rest *big.Int) bool {
			unknown := c.size.CoprimePart(earlier.Quo(integer.Adopt(rest)))
			return unit != nil && c.isOne(c.pow(*unit, c.size.Quo(unknown)))
		}
		found, _, err := factor.Until(c.m, parts[k].View(), isEnough)
		c.fail(err)
		for _, q := range found {
			c.m.Primes = append(slices.Clip(c.m.Primes), q.P)
		}
		if isEnough(integer.One) {
			return
		}
	}
}

// explainedInExtension is explained, where each %v of the cause stands for a text.
func (c *Metered) explainedInExtension(cause string, texts ...string) error {
	for _, text := range texts {
		cause = strings.Replace(cause, "%v", text, 1)
	}
	return fault.Explain(c.err, integer.Whole(c.p), cause+c.r.Within())
}
