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
		rest = dense.Columns(r, u, loose)
		err = e.backSubstitute(p, dense.Columns(r, u, ofPivots), rest)
	default:
		rest, err = e.reduceAbovePivots(p, u, ofPivots, loose, task)
	}
	if err != nil {
		return u, err
	}
	for k, pivot := range e.pivots {
		row := u.Row(k)
		dense.ClearVec(r, row)
		row.Set(pivot.column, r.One)
		for j, col := range loose {
			row.Set(int(col), rest.Peek(k, j))
		}
	}
	return u, nil
}

// reduceAbovePivots returns the loose columns of U - QU, once each pivot of U is its gcd with m. Row i takes away Q[i][k] times
// row k, for each later k in turn, which leaves the remainder by the pivot of row k. So the transpose of Q comes from a forward
// substitution that rounds down.
func (e *Elimination) reduceAbovePivots(p *dense.Multiplier, u dense.Matrix, ofPivots, loose []uint64, task func() string) (dense.Matrix, error) {
	r, rank := e.r, u.Rows
	more := budget.Cost{Work: substitutionWork(p, rank, rank)/2 + substitutionWork(p, rank, len(loose)), Memory: 2 * float64(rank) * float64(rank) * p.Costs.Bytes}
	if err := p.Meter.Reserve(more, task); err != nil {
		return u, err
	}
	for k, pivot := range e.pivots {
		r.ScaleVec(u.Row(k), u.Row(k), pivot.inverse)
	}
	square, transposed := dense.Columns(r, u, ofPivots), dense.Spaced(r, rank, rank)
	for k := range rank {
		square.Set(k, k, r.Zero)
	}
	dense.Transpose(transposed, square)
	dense.Copy(square, transposed)
	s := substitution{p: p, isLower: true, finish: func(k int, row bulk.Vec) { e.pivots[k].divideByGCD(r, row) }}
	if err := s.solve(square, transposed); err != nil {
		return u, err
	}
	quotients := square
	dense.Transpose(quotients, transposed)
	// U is needed no more, so it can hold the result.
	before, after := dense.Columns(r, u, loose), u.Part(0, 0, rank, len(loose))
	dense.Copy(after, before)
	err := p.MulSub(after, quotients, before)
	dense.Copy(before, after)
	return before, err
}
