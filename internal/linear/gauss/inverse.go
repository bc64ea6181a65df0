package gauss

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// InverseCost returns the cost of an elimination and then Inverse.
func InverseCost(p *dense.Multiplier, n int) budget.Cost {
	const triangles = 1.5 // The forward substitution has half of the work.
	inversion := budget.Cost{Work: triangles * substitutionWork(p, n, n), Memory: float64(n) * float64(n) * p.Costs.Bytes}
	return EliminationCost(p, n, n).Plus(inversion)
}

// IsInvertible reports whether each row of a square matrix has a unit as its pivot.
func (e *Elimination) IsInvertible() bool {
	return e.Rank() == e.givenRows && !slices.ContainsFunc(e.pivots, func(p pivot) bool { return !p.isUnit() })
}

// Inverse returns U⁻¹L⁻¹T for an invertible matrix, with no gaps between its rows. It uses up the elimination.
func (e *Elimination) Inverse(p *dense.Multiplier) (dense.Matrix, error) {
	x := dense.Identity(e.r, e.givenRows)
	if err := (substitution{p: p, isLower: true}).solve(e.lu, x); err != nil {
		return x, err
	}
	if err := e.backSubstitute(p, e.lu, x); err != nil || len(e.moves) == 0 {
		return x, err
	}
	// On the right, a move changes columns in the opposite direction. They are the rows of the transpose.
	columns, spare := e.lu, e.r.New(x.Rows)
	if err := p.Transpose(columns, x); err != nil {
		return x, err
	}
	for _, mv := range slices.Backward(e.moves) {
		mv.apply(e.r, columns.Row(mv.from), columns.Row(mv.to), spare)
		if err := p.Meter.Tick(0); err != nil {
			return x, err
		}
	}
	return x, p.Transpose(x, columns)
}
