package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A tree is a subproduct tree: a node is the product of x - xᵢ over its points. Those are padded with zeros
// to whole leaves. Only the last node of a level can be short, or lack a right child.
type tree struct {
	points bulk.Vec
	leaf   int // the points in a leaf
	// levels[j] holds the nodes of degree leaf·2ʲ side by side, each without its leading 1. After a stop,
	// the upper levels are missing.
	levels []bulk.Vec
}

// treeShape returns the points in a leaf, and the leaves, for n ≥ 1 points.
func treeShape(n int) (leaf, leaves int) {
	leaves = (n-1)/cost.LongestLeaf + 1
	return (n-1)/leaves + 1, leaves
}

func (p Ring) newTree(xs bulk.Vec) *tree {
	leaf, leaves := treeShape(xs.Len())
	t := &tree{points: p.Padded(xs, leaf*leaves), leaf: leaf}
	t.levels = append(t.levels, p.Zeros(t.points.Len()))
	p.eachBatch(t, func(b batch) { b.write(t.levels[0], b.multiplyOut(bulk.Vec{}, bulk.Vec{})) })
	for j := 0; leaf<<j < t.points.Len() && p.Err() == nil; j++ {
		parents := p.Zeros(t.points.Len())
		// (xʰ + a)(xᵍ + b) = xʰ⁺ᵍ + xᵍa + xʰb + ab
		p.eachParent(t, j, func(p Ring, f family) {
			a, b := of(t.levels[j], f.left), of(t.levels[j], f.right)
			p.c.Mul(of(parents, f.parent), 0, a, b)
			p.addShifted(of(parents, f.parent), a, b)
		})
		t.levels = append(t.levels, parents)
	}
	return t
}

// addShifted adds a and b to the top of dst, which is as long as both.
func (p Ring) addShifted(dst, a, b bulk.Vec) {
	p.addTo(dst.From(b.Len()), a)
	p.addTo(dst.From(a.Len()), b)
}

// A span is where a node lies in its level.
type span struct{ lo, hi int }

func (s span) length() int { return s.hi - s.lo }

func of(level bulk.Vec, s span) bulk.Vec { return level.Slice(s.lo, s.hi) }

// A family is a node with its two children.
type family struct{ parent, left, right span }

// isLopsided reports whether the right child is too short for the products to share transforms.
func (f family) isLopsided() bool { return f.right.length() <= f.left.length()/cost.ChunkRatio }

// eachParent calls f on each family whose children are in level j.
func (p Ring) eachParent(t *tree, j int, f func(p Ring, f family)) {
	h, n := t.leaf<<j, t.points.Len()
	p.parts((n-1)/(2*h)+1, p.c.Work(min(2*h, n)), func(p Ring, i int) {
		lo := 2 * h * i
		middle, hi := min(lo+h, n), min(lo+2*h, n)
		f(p, family{parent: span{lo, hi}, left: span{lo, middle}, right: span{middle, hi}})
	})
}

// root returns the product over all the points, the padding too, with its leading 1.
func (p Ring) root(t *tree) bulk.Vec {
	root := p.Padded(t.levels[len(t.levels)-1], t.points.Len()+1)
	root.Set(t.points.Len(), p.r.One)
	return root
}

// FromRoots returns the product of x - xs[i].
func (p Ring) FromRoots(xs bulk.Vec) bulk.Vec {
	if xs.Len() == 0 {
		return p.r.VecOf(p.r.One)
	}
	t := p.newTree(xs)
	return p.root(t).From(t.points.Len() - xs.Len())
}

// descend returns the value of a nonempty polynomial at each point, by Bernstein's scaled remainders.
//
// For a node P of degree h it keeps the first h terms of (a mod P)/P, as a series in 1/x, the last
// term first. The terms for a child are the terms for its parent times the other child, so no level divides.
func (p Ring) descend(t *tree, a bulk.Vec) bulk.Vec {
	n := t.points.Len()
	quotient := p.DivSeries(p.Reversed(a), p.Reversed(p.root(t)), a.Len())
	scaled, next := p.Padded(p.Reversed(quotient.From(max(a.Len()-n, 0))), n), p.Zeros(n)
	for j := len(t.levels) - 2; j >= 0; j-- {
		p.eachParent(t, j, func(p Ring, f family) {
			series := of(scaled, f.parent)
			bySeries := p.newMultiplier(series, series.Len(), f.isLopsided())
			defer bySeries.release()
			for _, children := range [...][2]span{{f.left, f.right}, {f.right, f.left}} {
				child := of(next, children[0])
				bySeries.times(child, children[1].length(), of(t.levels[j], children[1]))
				p.addTo(child, series.To(child.Len()))
			}
		})
		scaled, next = next, scaled
	}
	p.eachBatch(t, func(b batch) { b.write(next, b.evaluate(b.read(t.levels[0]), b.read(scaled))) })
	return next
}

// ascend returns the sum of weights[i]·root/(x - xᵢ).
func (p Ring) ascend(t *tree, weights bulk.Vec) bulk.Vec {
	sums, next := p.Zeros(t.points.Len()), p.Zeros(t.points.Len())
	p.eachBatch(t, func(b batch) { b.write(sums, b.combine(b.read(weights))) })
	for j := range len(t.levels) - 1 {
		// u(xᵍ + b) + v(xʰ + a) = xᵍu + xʰv + ub + va
		p.eachParent(t, j, func(p Ring, f family) {
			u, v := of(sums, f.left), of(sums, f.right)
			a, b, dst := of(t.levels[j], f.left), of(t.levels[j], f.right), of(next, f.parent)
			if !f.isLopsided() {
				n := p.c.Length(dst.Len())
				fu, fb, fv, fa := p.c.Prepare(u, n), p.c.Prepare(b, n), p.c.Prepare(v, n), p.c.Prepare(a, n)
				p.c.CyclicSum(dst, 0, fu, fb, fv, fa)
				p.c.Release(fu, fb, fv, fa)
			} else {
				p.c.Mul(dst, 0, u, b)
				p.addTo(dst, p.Mul(v, a))
			}
			p.addShifted(dst, u, v)
		})
		sums, next = next, sums
	}
	return sums
}
