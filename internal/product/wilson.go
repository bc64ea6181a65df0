package product

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/memory"
)

// By Wilson's theorem, n!·(p-1-n)! ≡ (-1)ⁿ⁺¹ modulo a prime p. So the factorials up to
// p/2 give all the others.

// Reflect returns the lesser of n and p-1-n, for n < p.
func Reflect(n, p uint64) uint64 { return min(n, p-1-n) }

var reflections memory.Pool[uint64]

// FactorialsModPrime is Vec for any n[i] < p, where the checkpoints start at 1, the modulus
// is the prime p, and they reach every Reflect(n[i], p).
func (c *Checkpoints[E]) FactorialsModPrime(dst []E, n []uint64, p uint64) {
	if slices.Max(n) <= (p-1)/2 {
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
func Unreflect[E any](r *bulk.Ring[E], factorials []E, n []uint64, p uint64) {
	count, half := len(n), (p-1)/2
	// Inverting them all, and then picking, is faster than a branch for each.
	space := r.Borrow(3*count + bulk.InvertScratch(count))
	defer r.Return(space)
	choices, scratch := (*space)[:3*count], (*space)[3*count:]
	inverses, negated := choices[count:][:count], choices[2*count:]
	copy(choices, factorials)
	_ = r.InvertUnits(inverses, factorials, scratch) // Every factorial below p is a unit.
	r.ScaleVec(negated, inverses, r.Neg(r.One))
	for i, x := range n {
		_, reflected := bits.Sub64(half, x, 0)
		row := reflected + reflected&^x // 0, or 1 for an odd x, or 2 for an even one
		factorials[i] = choices[int(row)*count+i]
	}
}
