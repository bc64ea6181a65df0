package polynomial

import "github.com/zmod-go/zmod/internal/arith/bulk"

// Newton's basis for some points is 1, (x - x₀), (x - x₀)(x - x₁), …. In a subproduct tree, the sum over a node is
// the sum over its left child, plus the left child times the sum over the right child. So a change of basis costs
// O(M(n) log n), and divides by nothing.

// FromNewton returns the polynomial that has those weights in the basis of as many points, of which there is at
// least one. It also returns the product of all the x - xᵢ.
func (p Ring) FromNewton(weights, xs bulk.Vec) (sum, product bulk.Vec) {
	t := p.newTree(xs)
	sums := p.Padded(weights, t.points.Len())
	p.eachBatch(t, func(b batch) { b.write(sums, b.fromNewton(b.read(sums))) })
	for j := range len(t.levels) - 1 {
		// u + (xʰ + a)v = (u + xʰv) + av, and the level holds the first of those already.
		p.eachParent(t, j, func(p Ring, f family) {
			p.addTo(of(sums, f.parent), p.Mul(of(t.levels[j], f.left), of(sums, f.right)))
		})
	}
	return sums.To(xs.Len()), p.root(t).From(t.points.Len() - xs.Len())
}

// ToNewton returns the weights of a polynomial in the basis of as many points as it has coefficients.
func (p Ring) ToNewton(a, xs bulk.Vec) bulk.Vec {
	t := p.newTree(xs)
	sums := p.Padded(a, t.points.Len())
	for j := len(t.levels) - 2; j >= 0; j-- {
		// The right child gets the quotient by the left child, which keeps the remainder.
		p.eachParent(t, j, func(p Ring, f family) {
			if f.right.length() == 0 {
				return
			}
			divisor := p.r.Concat(of(t.levels[j], f.left), p.r.VecOf(p.r.One))
			quotient, remainder := p.divide(of(sums, f.parent), divisor, p.r.One)
			bulk.Copy(of(sums, f.left), remainder)
			bulk.Copy(of(sums, f.right), quotient)
		})
	}
	p.eachBatch(t, func(b batch) { b.write(sums, b.toNewton(b.read(sums))) })
	return sums.To(xs.Len())
}

// fromNewton changes the basis in each leaf, in place, by Horner's rule.
func (b *batch) fromNewton(a bulk.Vec) bulk.Vec {
	for i := b.leaf - 2; i >= 0; i-- {
		b.p.subtractFrom(b.rows(a, i, b.leaf-1), b.timesRow(b.rows(a, i+1, b.leaf), b.row(b.points, i)))
	}
	return a
}

// toNewton undoes fromNewton, by synthetic division.
func (b *batch) toNewton(a bulk.Vec) bulk.Vec {
	for i := range b.leaf - 1 {
		for j := b.leaf - 2; j >= i; j-- {
			b.p.addTo(b.row(a, j), b.timesRow(b.row(a, j+1), b.row(b.points, i)))
		}
	}
	return a
}
