package gauss

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// A hessenberg finds AL = LH a column at a time, where L is lower triangular with ones on its diagonal, and H is 0 below its
// subdiagonal. H then has the characteristic polynomial of A. A move on the rows of A comes with its inverse on the columns.
//
// Column j of that equation says that A·lⱼ - h₁ⱼl₁ - … - hⱼⱼlⱼ - h₀ⱼl₀ is hⱼ₊₁,ⱼ·lⱼ₊₁, where l₀ is the first unit vector.
// It needs only the columns of A from j on, so lₖ takes the place of column k-1. Each entry of the left side is then one dot
// product of a row with the weights (-h₁ⱼ, …, -hⱼⱼ, lⱼ). The first j+1 entries give the h, and the others give the next pivot.
type hessenberg struct {
	p *dense.Multiplier
	a dense.Matrix

	weights, column bulk.Vec
	// chain[i] is the product of the subdiagonal of H from row i+1 to the present row.
	chain bulk.Vec
	// Row j+1 of factors is column j of H down to the diagonal, times the chain.
	factors dense.Matrix
	spare   dense.Matrix
}

// CharPolyCost returns the cost of CharPoly, with its matrix.
func CharPolyCost(p *dense.Multiplier, n int) budget.Cost {
	const matrices = 3
	c, side := p.Costs, float64(n)
	work := side*(side*c.RowByVector(n)+c.Inv) + substitutionWork(p, n, n)/2
	return budget.Cost{Work: work, Memory: matrices*side*side*c.Bytes + p.Scratch(n/2, n/2, n/2)}
}

// CharPoly returns det(xI - A), the lowest coefficient first. It takes over a matrix of reduced entries, from dense.Spaced.
func CharPoly(p *dense.Multiplier, a dense.Matrix) (bulk.Vec, error) {
	r, n := p.Ring, a.Rows
	vectors, padded := dense.Spaced(r, 5, n+1), a
	padded.Cols = min(a.Stride, bulk.WholeVectors(n)) // The gaps hold zeros, and a dot product is fastest on whole vectors.
	h := &hessenberg{
		p: p, a: padded, weights: dense.Zeros(r, 1, padded.Cols).Data, column: vectors.Row(0).To(n), chain: vectors.Row(1),
		factors: dense.Spaced(r, n+1, n+1), spare: vectors.Part(2, 0, 3, n+1),
	}
	for j := range n {
		if err := h.findColumn(j); err != nil {
			return bulk.Vec{}, err
		}
		h.chain.Set(j, r.One)
		r.MulVec(h.factors.Row(j+1).To(j+1), h.column, h.chain)
		if err := h.findMultipliers(j); err != nil {
			return bulk.Vec{}, err
		}
	}
	return expand(p, h.factors)
}

// findColumn writes the left side of the equation to the column. The weights past j hold lⱼ.
func (h *hessenberg) findColumn(j int) error {
	r, n := h.p.Ring, h.a.Rows
	dense.ClearVec(r, h.weights.To(j))
	h.weights.Set(j, r.One)
	// Row i has L only before column i-1. The weights from there to j are still 0 when its turn comes.
	err := h.p.Meter.EachAlone(j+1, 1, h.p.Costs.RowByVector(n), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			r.DotAt(h.column, i, h.a.Row(i), h.weights)
			if i > 0 {
				r.NegAt(h.weights, i-1, h.column.Peek(i))
			}
		}
	})
	if err != nil {
		return err
	}
	return dense.Apply(h.p.Meter, r, h.column.From(j+1), h.a.Part(j+1, 0, n-j-1, h.a.Cols), h.weights)
}

// expand expands a determinant along its last column. If pᵢ is the characteristic polynomial of the first i rows
// and columns of H, then pⱼ₊₁ = x·pⱼ - Σ factors[j+1][i]·pᵢ. That is a forward substitution, with a row for each pᵢ.
func expand(p *dense.Multiplier, factors dense.Matrix) (bulk.Vec, error) {
	r, table := p.Ring, dense.Spaced(p.Ring, factors.Rows, factors.Cols)
	table.Set(0, 0, r.One)
	addShifted := func(k int, row bulk.Vec) {
		if k > 0 {
			r.AddVec(row.Part(1, k), row.From(1), table.Row(k-1))
		}
	}
	err := substitution{p: p, isLower: true, finish: addShifted, inOnePiece: true}.solve(factors, table)
	return table.Row(table.Rows - 1).Clone(), err
}

// findMultipliers divides the rest of the column by its pivot, which gives lⱼ₊₁.
func (h *hessenberg) findMultipliers(j int) error {
	r, top := h.p.Ring, j+1
	if top == h.a.Rows {
		return nil
	}
	p, found, err := findPivot(h.p.Meter, r, h.column, top, h.makeMove)
	if err != nil {
		return err
	}
	r.ScaleVec(h.chain.To(top), h.chain, h.column.Peek(top))
	multipliers := h.column.From(top + 1)
	if found {
		err = r.Each(h.p.Meter, multipliers.Len(), h.p.Costs.Grain(), h.p.Costs.RowStep(), func(lo, hi int) { p.divide(r, multipliers.Slice(lo, hi)) })
	}
	bulk.Copy(h.weights.From(top+1), multipliers)
	h.a.SetColumn(top+1, j, multipliers)
	return err
}

func (h *hessenberg) makeMove(mv move) {
	r, n := h.p.Ring, h.a.Rows
	spare, to, from := h.spare.Row(0), h.spare.Row(1).To(n), h.spare.Row(2).To(n)
	mv.applyToColumn(r, h.column, spare)
	mv.apply(r, h.a.Row(mv.to).To(n), h.a.Row(mv.from).To(n), spare)
	if !mv.isSwap {
		mv.factor = r.Neg(mv.factor)
	}
	h.a.GetColumn(to, 0, mv.to)
	h.a.GetColumn(from, 0, mv.from)
	mv.apply(r, from, to, spare)
	h.a.SetColumn(0, mv.to, to)
	h.a.SetColumn(0, mv.from, from)
}
