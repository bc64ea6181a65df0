package polynomial

import "github.com/zmod-go/zmod/internal/bulk"

// A leaf is too short for slice operations, so a batch of leaves is transposed: row i holds
// coefficient i, or point i, of each. One operation on slices then takes a step in all of them.
type batch[E any] struct {
	p           Ring[E]
	span            // of its leaves in a level
	leaf, lanes int // the rows, and the leaves
	points      []E
	spare       []E  // room for all the rows
	room        *[]E // what is left for more
}

// eachBatch calls f on batches that cover the leaves.
func (p Ring[E]) eachBatch(t *tree[E], f func(b batch[E])) {
	const mostLanes, mostMatrices = 32, 6
	size := min(len(t.points), mostLanes*t.leaf)
	p.parts((len(t.points)-1)/size+1, float64(size*t.leaf)*p.c.Costs().Horner(), func(p Ring[E], i int) {
		leaves := span{i * size, min((i+1)*size, len(t.points))}
		lanes := leaves.length() / t.leaf
		space := p.r.Borrow(mostMatrices * (size + lanes))
		defer p.r.Return(space)
		room := *space
		b := batch[E]{p: p, span: leaves, leaf: t.leaf, lanes: lanes, room: &room}
		b.points, b.spare = b.read(t.points), b.take(t.leaf)
		f(b)
	})
}

// take returns room for that many rows.
func (b *batch[E]) take(rows int) []E {
	taken := (*b.room)[:rows*b.lanes]
	*b.room = (*b.room)[len(taken):]
	return taken
}

func (b *batch[E]) rows(a []E, lo, hi int) []E { return a[lo*b.lanes : hi*b.lanes] }

func (b *batch[E]) row(a []E, i int) []E { return b.rows(a, i, i+1) }

// read returns the batch's part of a level, in rows.
func (b *batch[E]) read(level []E) []E {
	rows := b.take(b.leaf)
	b.p.r.Transpose(rows, of(level, b.span), b.lanes)
	return rows
}

// write undoes read.
func (b *batch[E]) write(level, rows []E) { b.p.r.Transpose(of(level, b.span), rows, b.leaf) }

// timesRow returns each row of a times one row. The result lasts until the next call.
func (b *batch[E]) timesRow(a, row []E) []E {
	product := b.spare[:len(a)]
	bulk.Repeat(product, row)
	b.p.r.MulVec(product, product, a)
	return product
}

// multiplyOut returns the leaves, without their leading 1. It takes in a point at a time, with the product
// so far at the top of the rows. Unless sums is nil, it also adds the weighted quotients of combine to it.
func (b *batch[E]) multiplyOut(sums, weights []E) []E {
	n, product := b.leaf, b.take(b.leaf+1)
	bulk.Fill(b.rows(product, 0, n), b.p.r.Zero)
	bulk.Fill(b.row(product, n), b.p.r.One)
	for i := range n {
		point, soFar := b.row(b.points, i), b.rows(product, n-i, n+1)
		if sums != nil {
			b.p.subtractFrom(b.rows(sums, n-i-1, n), b.timesRow(b.rows(sums, n-i, n), point))
			b.p.addTo(b.rows(sums, n-i-1, n), b.timesRow(soFar, b.row(weights, i)))
		}
		b.p.subtractFrom(b.rows(product, n-i-1, n), b.timesRow(soFar, point))
	}
	return b.rows(product, 0, n)
}

// combine returns the sum of weights[i]·leaf/(x - xᵢ), for each leaf.
func (b *batch[E]) combine(weights []E) []E {
	sums := b.take(b.leaf)
	bulk.Fill(sums, b.p.r.Zero)
	b.multiplyOut(sums, weights)
	return sums
}

// evaluate returns the values at the points, given the scaled remainders. A remainder is the upper
// half of that times the leaf, and Horner's rule evaluates it.
func (b *batch[E]) evaluate(leaves, scaled []E) []E {
	n, remainder, values := b.leaf, b.take(b.leaf), b.take(b.leaf)
	copy(remainder, scaled)
	for j := 1; j < n; j++ {
		b.p.addTo(remainder, b.timesRow(b.rows(scaled, n-j, n), b.row(leaves, j)))
	}
	bulk.Repeat(values, b.row(remainder, n-1))
	for i := n - 2; i >= 0; i-- {
		b.p.r.MulVec(values, values, b.points)
		bulk.Repeat(b.spare, b.row(remainder, i))
		b.p.addTo(values, b.spare)
	}
	return values
}
