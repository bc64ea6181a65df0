package polynomial

import "github.com/zmod-go/zmod/internal/arith/bulk"

// A leaf is too short for slice operations, so a batch of leaves is transposed: row i holds
// coefficient i, or point i, of each. One operation on slices then takes a step in all of them.
type batch struct {
	p           Ring
	span            // of its leaves in a level
	leaf, lanes int // the rows, and the leaves
	points      bulk.Vec
	spare       bulk.Vec  // room for all the rows
	room        *bulk.Vec // what is left for more
}

// eachBatch calls f on batches that cover the leaves.
func (p Ring) eachBatch(t *tree, f func(b batch)) {
	const mostLanes, mostMatrices = 32, 6
	size := min(t.points.Len(), mostLanes*t.leaf)
	p.parts((t.points.Len()-1)/size+1, float64(size*t.leaf)*p.c.Costs().Horner(), func(p Ring, i int) {
		leaves := span{i * size, min((i+1)*size, t.points.Len())}
		lanes := leaves.length() / t.leaf
		space := p.r.Borrow(mostMatrices * (size + lanes))
		defer p.r.Return(space)
		room := space.Vec
		b := batch{p: p, span: leaves, leaf: t.leaf, lanes: lanes, room: &room}
		b.points, b.spare = b.read(t.points), b.take(t.leaf)
		f(b)
	})
}

// take returns room for that many rows.
func (b *batch) take(rows int) bulk.Vec {
	taken := b.room.To(rows * b.lanes)
	*b.room = b.room.From(taken.Len())
	return taken
}

func (b *batch) rows(a bulk.Vec, lo, hi int) bulk.Vec { return a.Slice(lo*b.lanes, hi*b.lanes) }

func (b *batch) row(a bulk.Vec, i int) bulk.Vec { return b.rows(a, i, i+1) }

// read returns the batch's part of a level, in rows.
func (b *batch) read(level bulk.Vec) bulk.Vec {
	rows := b.take(b.leaf)
	b.p.r.Transpose(rows, of(level, b.span), b.lanes)
	return rows
}

// write undoes read.
func (b *batch) write(level, rows bulk.Vec) { b.p.r.Transpose(of(level, b.span), rows, b.leaf) }

// timesRow returns each row of a times one row. The result lasts until the next call.
func (b *batch) timesRow(a, row bulk.Vec) bulk.Vec {
	product := b.spare.To(a.Len())
	product.Repeat(row)
	b.p.r.MulVec(product, product, a)
	return product
}

// multiplyOut returns the leaves, without their leading 1. It takes in a point at a time, with the product
// so far at the top of the rows. Unless sums is nil, it also adds the weighted quotients of combine to it.
func (b *batch) multiplyOut(sums, weights bulk.Vec) bulk.Vec {
	n, product := b.leaf, b.take(b.leaf+1)
	b.rows(product, 0, n).Fill(b.p.r.Zero)
	b.row(product, n).Fill(b.p.r.One)
	for i := range n {
		point, soFar := b.row(b.points, i), b.rows(product, n-i, n+1)
		if sums.Len() > 0 {
			b.p.subtractFrom(b.rows(sums, n-i-1, n), b.timesRow(b.rows(sums, n-i, n), point))
			b.p.addTo(b.rows(sums, n-i-1, n), b.timesRow(soFar, b.row(weights, i)))
		}
		b.p.subtractFrom(b.rows(product, n-i-1, n), b.timesRow(soFar, point))
	}
	return b.rows(product, 0, n)
}

// combine returns the sum of weights[i]·leaf/(x - xᵢ), for each leaf.
func (b *batch) combine(weights bulk.Vec) bulk.Vec {
	sums := b.take(b.leaf)
	sums.Fill(b.p.r.Zero)
	b.multiplyOut(sums, weights)
	return sums
}

// evaluate returns the values at the points, given the scaled remainders. The remainder of a leaf is the upper half
// of its scaled remainder times the leaf, and Horner's rule evaluates it.
func (b *batch) evaluate(leaves, scaled bulk.Vec) bulk.Vec {
	n, remainder, values := b.leaf, b.take(b.leaf), b.take(b.leaf)
	bulk.Copy(remainder, scaled)
	for j := 1; j < n; j++ {
		b.p.addTo(remainder, b.timesRow(b.rows(scaled, n-j, n), b.row(leaves, j)))
	}
	values.Repeat(b.row(remainder, n-1))
	for i := n - 2; i >= 0; i-- {
		b.p.r.MulVec(values, values, b.points)
		b.spare.Repeat(b.row(remainder, i))
		b.p.addTo(values, b.spare)
	}
	return values
}
