package gauss

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// panel eliminates in a few columns, one at a time. It works on their transpose, so that each step is on long slices.
func (e *eliminator) panel(lo, hi int) error {
	r, first, width := e.r, e.Rank(), hi-lo
	columns := e.loadPanel(lo, hi)
	for j := 0; j < width && e.Rank() < e.lu.Rows; j++ {
		top, column := e.Rank()-first, columns.Row(j)
		p, found, err := findPivot(e.p.Meter, r, column.To(e.lu.Rows-first), top, func(mv move) { e.makeMove(mv, first, columns) })
		if err != nil {
			return err
		}
		if !found {
			continue
		}
		p.column = lo + j
		e.pivots = append(e.pivots, p)
		if err := e.clearBelow(&p, columns, j, top); err != nil {
			return err
		}
	}
	e.storePanel(columns, first, lo)
	return nil
}

// clearBelow replaces the entries below the pivot of column j with their multipliers, and does that pivot's work on the later columns.
func (e *eliminator) clearBelow(p *pivot, columns dense.Matrix, j, top int) error {
	r, column, below := e.r, columns.Row(j), e.lu.Rows-e.Rank()
	update := func(row, count int) {
		for later := j + 1; later < columns.Rows; later++ {
			other := columns.Row(later)
			subtractMultiple(r, other.Part(row, count), column.Part(row, count), other.Peek(top), e.spare)
		}
	}
	rowWork, length := float64(columns.Rows-j)*e.p.Costs.RowStep(), e.padded(below)
	piece := budget.PieceLength(length, e.padded(1), rowWork)
	for lo := 0; lo < length; lo += piece {
		count := min(piece, length-lo)
		p.divide(r, column.Part(top+1+lo, count))
		update(top+1+lo, count)
		if err := e.p.Meter.Tick(float64(count) * rowWork); err != nil {
			return err
		}
	}
	if !e.complete || p.isUnit() {
		return nil
	}
	if err := e.addRow(p.column); err != nil {
		return err
	}
	r.NegAt(column, top+1+below, p.annihilator(r))
	update(top+1+below, 1)
	return nil
}

// padded returns the length for a step on n entries of a column. Zeros follow those entries, and the kernels on plain
// integers are fastest on whole vectors.
func (e *eliminator) padded(n int) int {
	if e.r.Plain() == nil {
		return n
	}
	return bulk.WholeVectors(n)
}

// loadPanel returns the transpose of the columns, below the pivots so far. Each has zeros at its end: one for each row
// that the panel may add, and the padding.
func (e *eliminator) loadPanel(lo, hi int) dense.Matrix {
	width, height := hi-lo, e.lu.Rows-e.Rank()
	length := e.padded(height+width) + e.padded(1)
	if e.panelSpace.Len() < width*length || e.spare.Len() < length {
		space := e.r.New(width*length + max(length, e.lu.Cols))
		e.panelSpace, e.spare = space.To(width*length), space.From(width*length)
	}
	columns := dense.Of(e.panelSpace, width, length)
	dense.Transpose(columns.Part(0, 0, width, height), e.lu.Part(e.Rank(), lo, height, width))
	dense.Clear(e.r, columns.Part(0, height, width, length-height))
	return columns
}

// storePanel writes the columns back, and moves the multipliers of each new pivot to their column of L.
func (e *eliminator) storePanel(columns dense.Matrix, first, lo int) {
	height := e.lu.Rows - first
	dense.Untranspose(e.lu.Part(first, lo, height, columns.Rows), columns)
	for k := first; k < e.Rank(); k++ {
		if col := e.pivots[k].column; col != k {
			multipliers := columns.Row(col-lo).Slice(k+1-first, height)
			e.lu.SetColumn(k+1, k, multipliers)
			dense.ClearVec(e.r, multipliers)
			e.lu.SetColumn(k+1, col, multipliers)
		}
	}
}

// makeMove takes a move whose rows are counted from first. It changes whole rows. Those hold entries of L, and columns
// that still lack the work of some pivots, but that work is linear in both.
func (e *eliminator) makeMove(mv move, first int, columns dense.Matrix) {
	for j := range columns.Rows {
		mv.applyToColumn(e.r, columns.Row(j), e.spare)
	}
	mv.to, mv.from = first+mv.to, first+mv.from
	mv.apply(e.r, e.lu.Row(mv.to), e.lu.Row(mv.from), e.spare)
	e.moves = append(e.moves, mv)
}
