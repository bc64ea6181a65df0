package polynomial

import (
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

// evalBlock returns the length of a block of Eval.
func evalBlock(n int) int {
	const leastBlocks, longest = 4, 1024
	return min(bulk.WholeVectors(n/leastBlocks), longest)
}

// EvalVec returns a(x) for each x, in the cheapest of three ways.
func (p Ring[E]) EvalVec(a, xs []E) []E {
	a = p.Trim(a)
	values, costs := p.Zeros(len(xs)), p.c.Costs()
	if len(a) == 0 || len(xs) == 0 {
		return values
	}
	// One tree takes about as many points as there are coefficients.
	groups := max(len(xs)/len(a), 1)
	group := (len(xs)-1)/groups + 1
	n, points := float64(len(a)), float64(len(xs))
	byTrees := float64(groups) * p.treeWork(group, len(a))
	byHorner := n * (2*cost.SliceCall + points*costs.Horner())
	oneByOne := points * min(2*n*costs.Mul, n*costs.Dot+float64(evalBlock(len(a)))*costs.Vec+cost.EvalCalls)
	switch min(byTrees, byHorner, oneByOne) {
	case byHorner:
		p.horner(values, a, xs)
	case oneByOne:
		p.parts(len(xs), oneByOne/points, func(p Ring[E], i int) { values[i] = Eval(p.r, a, xs[i]) })
	default:
		p.parts((len(xs)-1)/group+1, byTrees/float64(groups), func(p Ring[E], i int) {
			lo, hi := i*group, (i+1)*group
			copy(terms(values, lo, hi), p.descend(p.newTree(terms(xs, lo, hi)), a))
		})
	}
	return values
}

// treeWork returns about the work of building a tree and descending it with that many coefficients.
func (p Ring[E]) treeWork(points, coefficients int) float64 {
	const productsInALevel, productsInAQuotient, callsInALeafStep = 2.5, 4, 10
	leaf, height := treeShape(points)
	work := float64(leaf) * (2*float64(points)*p.c.Costs().Horner() + callsInALeafStep*cost.SliceCall)
	for j := range height {
		work += productsInALevel * float64(int(1)<<j) * p.c.Work(leaf<<(height-j))
	}
	return work + productsInAQuotient*p.c.Work(coefficients)
}

// horner takes Horner's rule at many points at once, from values that are 0.
func (p Ring[E]) horner(values, a, xs []E) {
	const piece = 1024 // It stays in the first-level cache.
	p.parts((len(xs)-1)/piece+1, float64(min(piece, len(xs)))*float64(len(a))*p.c.Costs().Horner(), func(p Ring[E], i int) {
		values, xs := terms(values, i*piece, (i+1)*piece), terms(xs, i*piece, (i+1)*piece)
		for _, c := range slices.Backward(a) {
			p.r.MulVec(values, values, xs)
			p.r.OffsetVec(values, values, c)
		}
	})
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
	if i := p.invertAll(weights[:n]); i >= 0 {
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
