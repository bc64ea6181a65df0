package polynomial

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// A tree is a subproduct tree: a node is the product of x - xᵢ over its points. It is perfect, since the
// points are padded with zeros, by less than one for each leaf.
type tree[E any] struct {
	points []E
	leaf   int // the points in a leaf
	// levels[j] holds the nodes of degree leaf·2ʲ side by side, each without its leading 1.
	levels [][]E
}

// treeShape returns the points in a leaf, and the levels above the leaves, for n ≥ 1 points.
func treeShape(n int) (leaf, height int) {
	for leaf = n; leaf > cost.LongestLeaf; leaf = (leaf + 1) / 2 {
		height++
	}
	return leaf, height
}

func (p Ring[E]) newTree(xs []E) *tree[E] {
	leaf, height := treeShape(len(xs))
	t := &tree[E]{points: p.Padded(xs, leaf<<height), leaf: leaf}
	t.levels = append(t.levels, p.Zeros(len(t.points)))
	p.eachBatch(t, func(b batch[E]) { b.write(t.levels[0], b.multiplyOut(nil, nil)) })
	for j := range height {
		parents := p.Zeros(len(t.points))
		// (xʰ + a)(xʰ + b) = x²ʰ + xʰ(a + b) + ab
		p.eachParent(t, j, func(p Ring[E], node, left, right span) {
			a, b, parent := of(t.levels[j], left), of(t.levels[j], right), of(parents, node)
			p.c.Mul(parent, 0, a, b)
			p.addTo(parent[len(a):], a)
			p.addTo(parent[len(a):], b)
		})
		t.levels = append(t.levels, parents)
	}
	return t
}

// A span is where a node lies in its level.
type span struct{ lo, hi int }

func of[E any](level []E, s span) []E { return level[s.lo:s.hi] }

// eachParent calls f on each pair of nodes of level j, with their parent.
func (p Ring[E]) eachParent(t *tree[E], j int, f func(p Ring[E], node, left, right span)) {
	h := t.leaf << j
	p.parts(len(t.points)/(2*h), p.c.Work(2*h), func(p Ring[E], i int) {
		lo := 2 * h * i
		f(p, span{lo, lo + 2*h}, span{lo, lo + h}, span{lo + h, lo + 2*h})
	})
}

// root returns the product over all the points, the padding too, with its leading 1.
func (p Ring[E]) root(t *tree[E]) []E {
	root := p.Padded(t.levels[len(t.levels)-1], len(t.points)+1)
	root[len(t.points)] = p.r.One
	return root
}

// FromRoots returns the product of x - xs[i].
func (p Ring[E]) FromRoots(xs []E) []E {
	if len(xs) == 0 {
		return []E{p.r.One}
	}
	t := p.newTree(xs)
	return p.root(t)[len(t.points)-len(xs):]
}

// descend returns the value of a nonempty polynomial at each point, by Bernstein's scaled remainders.
//
// For a node P of degree h it keeps the first h terms of (a mod P)/P, as a series in 1/x, the last
// term first. Those of a child are the node's times the other child, so no level divides.
func (p Ring[E]) descend(t *tree[E], a []E) []E {
	n := len(t.points)
	quotient := p.divideSeries(reversed(a), reversed(p.root(t)), p.r.One, len(a))
	scaled, next := p.Padded(reversed(quotient[max(len(a)-n, 0):]), n), memory.New[E](n)
	for j := len(t.levels) - 2; j >= 0; j-- {
		h := t.leaf << j
		length := p.c.Length(2 * h)
		p.eachParent(t, j, func(p Ring[E], node, left, right span) {
			series := of(scaled, node)
			factor := p.c.Prepare(series, length)
			for _, child := range [...][2]span{{left, right}, {right, left}} {
				p.c.Times(of(next, child[0]), h, of(t.levels[j], child[1]), factor)
				p.addTo(of(next, child[0]), series[:h])
			}
			p.c.Release(factor)
		})
		scaled, next = next, scaled
	}
	p.eachBatch(t, func(b batch[E]) { b.write(next, b.evaluate(b.read(t.levels[0]), b.read(scaled))) })
	return next
}

// ascend returns the sum of weights[i]·root/(x - xᵢ).
func (p Ring[E]) ascend(t *tree[E], weights []E) []E {
	sums, next := p.Zeros(len(t.points)), memory.New[E](len(t.points))
	p.eachBatch(t, func(b batch[E]) { b.write(sums, b.combine(b.read(weights))) })
	for j := range len(t.levels) - 1 {
		h := t.leaf << j
		length := p.c.Length(2 * h)
		// u(xʰ + b) + v(xʰ + a) = xʰ(u + v) + ub + va
		p.eachParent(t, j, func(p Ring[E], node, left, right span) {
			u, v := p.c.Prepare(of(sums, left), length), p.c.Prepare(of(sums, right), length)
			a, b := p.c.Prepare(of(t.levels[j], left), length), p.c.Prepare(of(t.levels[j], right), length)
			p.c.CyclicSum(of(next, node), 0, u, b, v, a)
			p.c.Release(u, v, a, b)
			p.addTo(of(next, right), of(sums, left))
			p.addTo(of(next, right), of(sums, right))
		})
		sums, next = next, sums
	}
	return sums
}
