package polynomial

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// Eval returns a(x). A long polynomial is cut into blocks, each of which is a dot product with
// the powers of x, and Horner's rule joins them.
func Eval(r *bulk.Ring, a bulk.Vec, x bulk.Elem) bulk.Elem { return EvalTo(r, bulk.Elem{}, a, x) }

// EvalTo is Eval into a room, which is not x.
func EvalTo(r *bulk.Ring, room bulk.Elem, a bulk.Vec, x bulk.Elem) bulk.Elem {
	const longestPlain = 64
	if a.Len() <= longestPlain {
		return r.HornerTo(room, a, x)
	}
	block := evalBlock(a.Len())
	space := r.Borrow(block + 2)
	defer r.Return(space)
	powers, spare := space.To(block+1), space.RoomAt(block+1)
	r.SetPowers(powers, x)
	value := r.Assign(room, r.Zero)
	for lo := (a.Len() - 1) / block * block; lo >= 0; lo -= block {
		value = r.MulTo(value, value, powers.Peek(block))
		value = r.AddTo(value, value, r.DotTo(spare, terms(a, lo, lo+block), powers))
	}
	return value
}

// Horner sets each value to a(x), by Horner's rule in lanes.
func Horner(r *bulk.Ring, values, a, xs bulk.Vec) {
	switch a.Len() {
	case 0:
		values.Fill(r.Zero)
		return
	case 1:
		values.Fill(a.Peek(0))
		return
	}
	r.ScaleVec(values, xs, a.Peek(a.Len()-1))
	for i := a.Len() - 2; i > 0; i-- {
		r.OffsetVec(values, values, a.Peek(i))
		r.MulVec(values, values, xs)
	}
	r.OffsetVec(values, values, a.Peek(0))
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
func (p Ring) planEvaluation(terms, points int) evaluation {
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
func (p Ring) EvalVec(a, xs bulk.Vec) bulk.Vec {
	a = p.Trim(a)
	if a.Len() == 0 || xs.Len() == 0 {
		return p.Zeros(xs.Len())
	}
	return p.evaluate(a, xs, p.planEvaluation(a.Len(), xs.Len()))
}

func (p Ring) evaluate(a, xs bulk.Vec, plan evaluation) bulk.Vec {
	const hornerGroup = 1024 // So many points stay in the first-level cache.
	values := p.Zeros(xs.Len())
	group := [...]int{byHorner: hornerGroup, oneByOne: 1, byTrees: plan.group}[plan.method]
	groups := (xs.Len()-1)/group + 1
	p.parts(groups, plan.work/float64(groups), func(p Ring, i int) {
		values, xs := terms(values, i*group, (i+1)*group), terms(xs, i*group, (i+1)*group)
		switch plan.method {
		case byHorner:
			Horner(p.r, values, a, xs)
		case oneByOne:
			values.Set(0, EvalTo(p.r, values.RoomAt(0), a, xs.Peek(0)))
		case byTrees:
			bulk.Copy(values, p.descend(p.newTree(xs), a))
		}
	})
	return values
}

// treeWork returns about the work of building a tree and descending it with that many coefficients.
func (p Ring) treeWork(points, coefficients int) float64 {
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
func (p Ring) Interpolate(xs, ys bulk.Vec) (bulk.Vec, error) {
	n := xs.Len()
	if n == 0 {
		return xs, nil
	}
	t := p.newTree(xs)
	padding := t.points.Len() - n // The root is P times this power of x, and so is the sum.
	weights := p.descend(t, p.Derivative(p.root(t).From(padding)))
	if i := p.InvertAll(weights.To(n)); i >= 0 {
		return bulk.Vec{}, p.closePoints(xs, i)
	}
	p.r.MulVec(weights.To(n), weights.To(n), ys)
	weights.From(n).Fill(p.r.Zero)
	return p.ascend(t, weights).From(padding), nil
}

// closePoints returns the error for point i, the first whose difference from another is no unit.
func (p Ring) closePoints(xs bulk.Vec, i int) error {
	if err := p.Err(); err != nil {
		return err
	}
	differences := p.r.New(xs.Len() - i - 1)
	p.r.OffsetVec(differences, xs.From(i+1), p.r.Neg(xs.Peek(i)))
	j := p.firstNonUnit(differences)
	_, err := p.invert(differences.At(j), fmt.Sprintf("the difference of points %d and %d", i+1+j, i))
	return err
}
