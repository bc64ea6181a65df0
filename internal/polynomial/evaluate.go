package polynomial

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// Eval returns a(x). A long polynomial is cut into blocks, each of which is a dot product with
// the powers of x, and Horner's rule joins them.
func Eval[E any](r *bulk.Ring[E], a []E, x E) E {
	const longestPlain = 64
	value := r.Zero
	if len(a) <= longestPlain {
		for _, c := range slices.Backward(a) {
			value = r.Add(r.Mul(value, x), c)
		}
		return value
	}
	block := evalBlock(len(a))
	powers := r.Borrow(block + 1)
	defer r.Return(powers)
	r.SetPowers(*powers, x)
	for lo := (len(a) - 1) / block * block; lo >= 0; lo -= block {
		part := terms(a, lo, lo+block)
		value = r.Add(r.Mul(value, (*powers)[block]), r.Dot(part, (*powers)[:len(part)]))
	}
	return value
}

// Horner sets each value to a(x), by Horner's rule in lanes.
func Horner[E any](r *bulk.Ring[E], values, a, xs []E) {
	switch len(a) {
	case 0:
		bulk.Fill(values, r.Zero)
		return
	case 1:
		bulk.Fill(values, a[0])
		return
	}
	r.ScaleVec(values, xs, a[len(a)-1])
	for _, c := range slices.Backward(a[1 : len(a)-1]) {
		r.OffsetVec(values, values, c)
		r.MulVec(values, values, xs)
	}
	r.OffsetVec(values, values, a[0])
}

// evalBlock returns the length of a block of Eval.
func evalBlock(n int) int {
	const leastBlocks, longest = 4, 1024
	return min(bulk.WholeVectors(n/leastBlocks), longest)
}

// An evaluation is a way to evaluate at many points, with its work.
type evaluation struct {
	method evaluationMethod
	work   float64
	group  int // the points in a tree, which are about as many as the terms
}

type evaluationMethod int

const (
	byHorner evaluationMethod = iota
	oneByOne
	byTrees
)

// planEvaluation returns the cheapest way.
func (p Ring[E]) planEvaluation(terms, points int) evaluation {
	n, costs, groups := float64(terms), p.c.Costs(), max(points/terms, 1)
	group := (points-1)/groups + 1
	onePoint := min(2*n*costs.Mul, n*costs.Dot+float64(evalBlock(terms))*costs.Vec+cost.EvalCalls)
	return slices.MinFunc([]evaluation{
		{method: byHorner, work: n * (2*cost.SliceCall + float64(points)*costs.Horner())},
		{method: oneByOne, work: float64(points) * onePoint},
		{method: byTrees, work: float64(groups) * p.treeWork(group, terms), group: group},
	}, func(a, b evaluation) int { return cmp.Compare(a.work, b.work) })
}

// EvalVec returns a(x) for each x.
func (p Ring[E]) EvalVec(a, xs []E) []E {
	a = p.Trim(a)
	if len(a) == 0 || len(xs) == 0 {
		return p.Zeros(len(xs))
	}
	return p.evaluate(a, xs, p.planEvaluation(len(a), len(xs)))
}

func (p Ring[E]) evaluate(a, xs []E, plan evaluation) []E {
	const hornerGroup = 1024 // So many points stay in the first-level cache.
	values := p.Zeros(len(xs))
	group := [...]int{byHorner: hornerGroup, oneByOne: 1, byTrees: plan.group}[plan.method]
	groups := (len(xs)-1)/group + 1
	p.parts(groups, plan.work/float64(groups), func(p Ring[E], i int) {
		values, xs := terms(values, i*group, (i+1)*group), terms(xs, i*group, (i+1)*group)
		switch plan.method {
		case byHorner:
			Horner(p.r, values, a, xs)
		case oneByOne:
			values[0] = Eval(p.r, a, xs[0])
		case byTrees:
			copy(values, p.descend(p.newTree(xs), a))
		}
	})
	return values
}

// treeWork returns about the work of building a tree and descending it with that many coefficients.
func (p Ring[E]) treeWork(points, coefficients int) float64 {
	const productsInALevel, productsInAQuotient, callsInALeafStep = 2.5, 4, 10
	leaf, _ := treeShape(points)
	work := float64(leaf) * (2*float64(points)*p.c.Costs().Horner() + callsInALeafStep*cost.SliceCall)
	for h := leaf; h < points; h *= 2 {
		work += productsInALevel * float64(points) / float64(2*h) * p.c.Work(2*h)
	}
	return work + productsInAQuotient*p.c.Work(coefficients)
}

// Interpolate returns the polynomial of len(xs) coefficients that has the values ys. With P the product
// of x - xᵢ, Lagrange's formula makes it the sum of yᵢ/P'(xᵢ) · P/(x - xᵢ).
func (p Ring[E]) Interpolate(xs, ys []E) ([]E, error) {
	n := len(xs)
	if n == 0 {
		return xs, nil
	}
	t := p.newTree(xs)
	padding := len(t.points) - n // The root is P times this power of x, and so is the sum.
	weights := p.descend(t, p.Derivative(p.root(t)[padding:]))
	if i := p.InvertAll(weights[:n]); i >= 0 {
		return nil, p.closePoints(xs, i)
	}
	p.r.MulVec(weights[:n], weights[:n], ys)
	bulk.Fill(weights[n:], p.r.Zero)
	return p.ascend(t, weights)[padding:], nil
}

// closePoints returns the error for point i, the first whose difference from another is no unit.
func (p Ring[E]) closePoints(xs []E, i int) error {
	if err := p.Err(); err != nil {
		return err
	}
	differences := memory.New[E](len(xs) - i - 1)
	p.r.OffsetVec(differences, xs[i+1:], p.r.Neg(xs[i]))
	j := p.firstNonUnit(differences)
	_, err := p.invert(differences[j], fmt.Sprintf("the difference of points %d and %d", i+1+j, i))
	return err
}
