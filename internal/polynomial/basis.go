package polynomial

// Newton's basis for some points is 1, (x - x₀), (x - x₀)(x - x₁), …. In a subproduct tree, the sum over a node is
// that over its left child, plus the left child times the sum over the right one. So a change of basis costs
// O(M(n) log n), and divides by nothing.

// FromNewton returns the polynomial that has those weights in the basis of as many points, of which there is at
// least one. It also returns the product of all the x - xᵢ.
func (p Ring[E]) FromNewton(weights, xs []E) (sum, product []E) {
	t := p.newTree(xs)
	sums := p.Padded(weights, len(t.points))
	p.eachBatch(t, func(b batch[E]) { b.write(sums, b.fromNewton(b.read(sums))) })
	for j := range len(t.levels) - 1 {
		// u + (xʰ + a)v = (u + xʰv) + av, and the level holds the first of those already.
		p.eachParent(t, j, func(p Ring[E], f family) {
			p.addTo(of(sums, f.parent), p.Mul(of(t.levels[j], f.left), of(sums, f.right)))
		})
	}
	return sums[:len(xs)], p.root(t)[len(t.points)-len(xs):]
}

// ToNewton returns the weights of a polynomial in the basis of as many points as it has coefficients.
func (p Ring[E]) ToNewton(a, xs []E) []E {
	t := p.newTree(xs)
	sums := p.Padded(a, len(t.points))
	for j := len(t.levels) - 2; j >= 0; j-- {
		// The right child gets the quotient by the left child, which keeps the remainder.
		p.eachParent(t, j, func(p Ring[E], f family) {
			left, remainder, quotient := of(t.levels[j], f.left), of(sums, f.left), of(sums, f.right)
			if len(quotient) == 0 {
				return
			}
			divisor := append([]E{p.r.One}, p.Reversed(left)...)
			copy(quotient, p.Reversed(p.DivSeries(p.Reversed(quotient), divisor, len(quotient))))
			p.subtractFrom(remainder, p.MulSeries(left, quotient, len(remainder)))
		})
	}
	p.eachBatch(t, func(b batch[E]) { b.write(sums, b.toNewton(b.read(sums))) })
	return sums[:len(xs)]
}

// fromNewton changes the basis in each leaf, in place, by Horner's rule.
func (b *batch[E]) fromNewton(a []E) []E {
	for i := b.leaf - 2; i >= 0; i-- {
		b.p.subtractFrom(b.rows(a, i, b.leaf-1), b.timesRow(b.rows(a, i+1, b.leaf), b.row(b.points, i)))
	}
	return a
}

// toNewton undoes fromNewton, by synthetic division.
func (b *batch[E]) toNewton(a []E) []E {
	for i := range b.leaf - 1 {
		for j := b.leaf - 2; j >= i; j-- {
			b.p.addTo(b.row(a, j), b.timesRow(b.row(a, j+1), b.row(b.points, i)))
		}
	}
	return a
}
