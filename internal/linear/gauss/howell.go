package gauss

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// ReductionCost returns the cost that Howell and Kernel add to an elimination with that rank and so many loose columns.
func ReductionCost(p *dense.Multiplier, rank, loose int) budget.Cost {
	if loose == 0 {
		return budget.Cost{}
	}
	return budget.Cost{Work: substitutionWork(p, rank, loose), Memory: float64(rank) * (float64(rank) + float64(loose)) * p.Costs.Bytes}
}

// Loose returns the number of columns that have no unit as their pivot.
func (e *Elimination) Loose() int {
	loose := e.lu.Cols
	for k := range e.pivots {
		if e.pivots[k].isUnit() {
			loose--
		}
	}
	return loose
}

// Howell returns the Howell form, in which each pivot divides m, and each entry above a pivot is less than that pivot. It
// uses up a complete elimination, whose memory the result shares.
func (e *Elimination) Howell(p *dense.Multiplier, task func() string) (dense.Matrix, error) {
	r, u := e.r, e.upper()
	ofPivots, loose := e.classify()
	var rest dense.Matrix // the loose columns of the result
	var err error
	switch {
	case len(loose) == 0 || u.Rows == 0:
	case len(loose)+len(ofPivots) == u.Cols: // Each pivot is a unit.
		rest, err = e.solveForLoose(p, u, ofPivots, loose, bulk.Vec{})
	default:
		rest, err = e.reduceAbovePivots(p, u, ofPivots, loose, task)
	}
	if err != nil {
		return u, err
	}
	return u, p.EachRow(u, func(k int) {
		row := u.Row(k)
		dense.ClearVec(r, row)
		row.Set(e.pivots[k].column, r.One)
		for j, col := range loose {
			row.Set(int(col), rest.Peek(k, j))
		}
	})
}

// reduceAbovePivots returns the loose columns of U - QU, once each pivot of U is its gcd with m.
func (e *Elimination) reduceAbovePivots(p *dense.Multiplier, u dense.Matrix, ofPivots, loose []uint64, task func() string) (dense.Matrix, error) {
	r, rank := e.r, u.Rows
	more := budget.Cost{Work: substitutionWork(p, rank, rank)/2 + substitutionWork(p, rank, len(loose)), Memory: 2 * float64(rank) * float64(rank) * p.Costs.Bytes}
	if err := p.Meter.Reserve(more, task); err != nil {
		return u, err
	}
	if err := p.EachRow(u, func(k int) { r.ScaleVec(u.Row(k), u.Row(k), e.pivots[k].inverse) }); err != nil {
		return u, err
	}
	quotients, err := e.quotients(p, u, ofPivots)
	if err != nil {
		return u, err
	}
	rest, err := p.Columns(u, loose)
	if err != nil {
		return u, err
	}
	factor := u.Part(0, 0, rank, len(loose)) // U is needed no more, so it can hold a copy.
	dense.Copy(factor, rest)
	return rest, p.MulSub(rest, quotients, factor)
}

// quotients returns Q. Row i of U takes away Q[i][k] times row k, for each later k in turn, which leaves a remainder above
// the pivot of row k. So the transpose of Q comes from a forward substitution that rounds down.
func (e *Elimination) quotients(p *dense.Multiplier, u dense.Matrix, ofPivots []uint64) (dense.Matrix, error) {
	square, err := p.Columns(u, ofPivots)
	if err != nil {
		return u, err
	}
	for k := range square.Rows {
		square.Set(k, k, e.r.Zero)
	}
	transposed := dense.Spaced(e.r, square.Rows, square.Rows)
	if err := p.Transpose(transposed, square); err != nil {
		return u, err
	}
	dense.Copy(square, transposed)
	s := substitution{p: p, isLower: true, finish: func(k int, row bulk.Vec) { e.pivots[k].divideByGCD(e.r, row) }}
	if err := s.solve(square, transposed); err != nil {
		return u, err
	}
	return square, p.Transpose(square, transposed)
}
