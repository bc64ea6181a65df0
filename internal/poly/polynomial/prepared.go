package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A Prepared is a residue b that is ready for many products modulo f, by Shoup's method. The quotient of ab by f is the upper half
// of a times ⌊xᵈb/f⌋, and the remainder then takes one sum of two short cyclic products. That is 3.5 transforms in place of 6.
type Prepared struct {
	b                 bulk.Vec
	quotient, wrapped convolve.Factor // They are empty, unless the modulus takes transforms.
}

// Prepare takes a residue, which must not change afterwards. ReleasePrepared may end its use.
func (p Ring) Prepare(b bulk.Vec, m *Modulus) Prepared {
	if !m.takesTransforms() {
		return Prepared{b: b}
	}
	d := m.Degree()
	quotient := p.r.New(d)
	p.c.Times(quotient, d-1, b, m.reciprocal)
	return Prepared{b: b, quotient: p.c.Prepare(quotient, p.c.Length(2*d)), wrapped: p.c.Prepare(b, m.cyclicLength)}
}

// ReleasePrepared returns the memory of their transforms to the pool.
func (p Ring) ReleasePrepared(list ...Prepared) {
	for _, b := range list {
		p.c.Release(b.quotient, b.wrapped)
	}
}

// MulPreparedTo is MulModTo for a prepared factor.
func (p Ring) MulPreparedTo(dst, a bulk.Vec, b Prepared, m *Modulus) {
	if !m.takesTransforms() {
		p.MulModTo(dst, a, b.b, m)
		return
	}
	d := m.Degree()
	quotient := p.r.Borrow(d - 1)
	defer p.r.Return(quotient)
	p.c.Times(quotient.Vec, d, a, b.quotient)
	p.remainderTo(dst, a, b.wrapped, quotient.Vec, m)
}

// MulSumTo is MulPreparedTo for the factor b + c. The quotient of a sum is the sum of the quotients.
func (p Ring) MulSumTo(dst, a bulk.Vec, b, c Prepared, m *Modulus) {
	d := m.Degree()
	space := p.r.Borrow(2*d - 1)
	defer p.r.Return(space)
	sum, quotient := space.To(d), space.From(d)
	p.r.AddVec(sum, b.b, c.b)
	if !m.takesTransforms() {
		p.MulModTo(dst, a, sum, m)
		return
	}
	byA, bySum := p.c.Prepare(a, p.c.Length(2*d)), p.c.Prepare(sum, m.cyclicLength)
	p.c.CyclicSum(quotient, d, byA, b.quotient, byA, c.quotient)
	p.remainderTo(dst, a, bySum, quotient, m)
	p.c.Release(byA, bySum)
}

// remainderTo writes ab less the quotient times f.
func (p Ring) remainderTo(dst, a bulk.Vec, b convolve.Factor, quotient bulk.Vec, m *Modulus) {
	byA, byQuotient := p.c.Prepare(a, m.cyclicLength), p.c.Prepare(quotient, m.cyclicLength)
	p.c.CyclicSum(dst, 0, byA, b, byQuotient, m.negated)
	p.c.Release(byA, byQuotient)
}

// Weights are residues that are ready for many weighted sums modulo f.
type Weights []convolve.Factor

// AddWeight appends a residue, which must not change afterwards. ReleaseWeights may end its use.
func (p Ring) AddWeight(w Weights, b bulk.Vec, m *Modulus) Weights {
	return append(w, p.c.Prepare(b, p.c.Length(2*m.Degree())))
}

// ReleaseWeights returns the memory of their transforms to the pool.
func (p Ring) ReleaseWeights(w Weights) { p.c.Release(w...) }

// WeightedSumTo writes the sum of each weight times the next residue of a list. It reduces once, and two products share an inverse transform.
func (p Ring) WeightedSumTo(dst, list bulk.Vec, w Weights, m *Modulus) {
	d := m.Degree()
	space, length := p.r.Borrow(2*(2*d-1)), p.c.Length(2*d)
	defer p.r.Return(space)
	sum, products := space.To(2*d-1), space.From(2*d-1)
	sum.Fill(p.r.Zero)
	if len(w)%2 == 1 {
		p.c.Times(sum, 0, list.To(d), w[0])
	}
	for i := len(w) % 2; i < len(w); i += 2 {
		first, second := p.c.Prepare(list.Part(i*d, d), length), p.c.Prepare(list.Part((i+1)*d, d), length)
		p.c.CyclicSum(products, 0, first, w[i], second, w[i+1])
		p.c.Release(first, second)
		p.r.AddVec(sum, sum, products)
	}
	p.ReduceTo(dst, sum, m)
}

// PreparedBytes returns about what one Prepared or one weight holds, modulo a polynomial of n terms.
func (p Ring) PreparedBytes(n int) float64 {
	bytes := 2 * float64(n) * p.c.Costs().Bytes
	if !p.c.IsShort(2 * n) {
		bytes += p.c.Bytes(2 * n)
	}
	return bytes
}
