package product

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/memory"
)

// By Wilson's theorem, n!·(p-1-n)! ≡ (-1)ⁿ⁺¹ modulo a prime p. So the factorials up to
// p/2 give all the others.

// Reflect returns the lesser of n and p-1-n, for n < p.
func Reflect(n, p uint64) uint64 { return min(n, p-1-n) }

var reflections memory.Pool[uint64]

// FactorialsModPrime is Vec for any n[i] < p, where the checkpoints start at 1, the modulus
// is the prime p, and they reach every Reflect(n[i], p).
func (c *Checkpoints) FactorialsModPrime(dst bulk.Vec, n []uint64, p uint64) {
	if c.Reaches(p-1) || c.Reaches(slices.Max(n)) {
		c.Vec(dst, n)
		return
	}
	reflected := reflections.Borrow(len(n))
	defer reflections.Return(reflected)
	for i, x := range n {
		(*reflected)[i] = Reflect(x, p)
	}
	c.Vec(dst, *reflected)
	Unreflect(c.r, dst, n, p)
}

// Unreflect turns each Reflect(n[i], p)! in factorials into n[i]!, modulo the prime p.
func Unreflect(r *bulk.Ring, factorials bulk.Vec, n []uint64, p uint64) {
	count, half := len(n), (p-1)/2
	// It is faster to invert every factorial and then pick than to branch on each.
	space := r.Borrow(3*count + bulk.InvertScratch(count))
	defer r.Return(space)
	choices, scratch := space.To(3*count), space.From(3*count)
	inverses, negated := choices.Part(count, count), choices.From(2*count)
	bulk.Copy(choices, factorials)
	_ = r.InvertUnits(inverses, factorials, scratch) // Every factorial below p is a unit.
	r.ScaleVec(negated, inverses, r.Neg(r.One))
	picks := reflections.Borrow(count)
	defer reflections.Return(picks)
	for i, x := range n {
		_, reflected := bits.Sub64(half, x, 0)
		row := reflected + reflected&^x // 0, or 1 for an odd x, or 2 for an even one
		(*picks)[i] = row*uint64(count) + uint64(i)
	}
	opaque.Gather(factorials, choices, *picks)
}
