package gauss

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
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
	// Column i of polynomials is the characteristic polynomial of the first i rows and columns of H.
	polynomials dense.Matrix
	spare       dense.Matrix
}

// CharPolyCost returns the cost of CharPoly, with its matrix.
func CharPolyCost(c cost.Ring, n int) budget.Cost {
	const matrices, ofPolynomials = 2, 7.0 / 6
	side := float64(n)
	return budget.Cost{Work: side * (ofPolynomials*side*c.RowByVector(n) + c.Inv), Memory: matrices * side * side * c.Bytes}
}

// CharPoly returns det(xI - A), the lowest coefficient first. It takes over a matrix of reduced entries, from dense.Spaced.
func CharPoly(p *dense.Multiplier, a dense.Matrix) (bulk.Vec, error) {
	r, n := p.Ring, a.Rows
	vectors, padded := dense.Spaced(r, 5, n+1), a
	padded.Cols = min(a.Stride, bulk.WholeVectors(n)) // The gaps hold zeros, and a dot product is fastest on whole vectors.
	h := &hessenberg{
		p: p, a: padded, weights: dense.Zeros(r, 1, padded.Cols).Data, column: vectors.Row(0).To(n), chain: vectors.Row(1),
		polynomials: dense.Spaced(r, n+1, n+1), spare: vectors.Part(2, 0, 3, n+1),
	}
	h.polynomials.Set(0, 0, r.One)
	for j := range n {
		if err := h.findColumn(j); err != nil {
			return bulk.Vec{}, err
		}
		if err := h.findPolynomial(j); err != nil {
			return bulk.Vec{}, err
		}
		if err := h.findMultipliers(j); err != nil {
			return bulk.Vec{}, err
		}
	}
	coefficients := r.New(n + 1)
	h.polynomials.GetColumn(coefficients, 0, n)
	return coefficients, nil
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

// findPolynomial expands a determinant along its last column: pⱼ₊₁ = x·pⱼ - Σ hᵢⱼ·chain[i]·pᵢ.
func (h *hessenberg) findPolynomial(j int) error {
	r, table, factors := h.p.Ring, h.polynomials, h.spare.Row(0).To(j+1)
	h.chain.Set(j, r.One)
	r.MulVec(factors, h.column, h.chain)
	table.Set(j+1, j+1, r.One)
	return r.Each(h.p.Meter, j+1, 1, h.p.Costs.RowByVector(j/2), func(lo, hi int) {
		for degree := lo; degree < hi; degree++ {
			row, shifted := table.Row(degree), r.Zero
			if degree > 0 {
				shifted = table.Peek(degree-1, j)
			}
			r.DotAt(row, j+1, row.Slice(degree, j+1), factors.From(degree))
			r.SubAt(row, j+1, shifted, row.Peek(j+1))
		}
	})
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
		p.divide(r, multipliers)
	}
	bulk.Copy(h.weights.From(top+1), multipliers)
	h.a.SetColumn(top+1, j, multipliers)
	return nil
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
