package gauss

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// Back substitution chooses the last unknown first. Howell's property says that any choice which suits the rows so far can be
// finished. So these functions take the complete elimination of A with its columns reversed. They then choose the first unknown
// first, and take the least value that each unknown can have.

// Solve returns the lexicographically least x with Ax = b, or a bare ErrNoSolution. It changes nothing in the elimination.
func (e *Elimination) Solve(m *budget.Meter, b bulk.Vec) (bulk.Vec, error) {
	r, rank := e.r, e.Rank()
	y, x := dense.Zeros(r, 1, e.lu.Rows).Data, dense.Zeros(r, 1, e.lu.Cols).Data
	bulk.Copy(y, b)
	spare, room := r.New(1), r.BorrowRoom()
	defer r.ReturnRoom(room)
	for _, mv := range e.moves {
		mv.applyToColumn(r, y, spare)
	}
	for i := 0; i < y.Len() && rank > 0; i++ {
		known := min(i, rank)
		r.SubAt(y, i, y.Peek(i), r.DotTo(room, e.lu.Row(i).To(known), y.To(known)))
		if err := m.Tick(0); err != nil {
			return x, err
		}
	}
	if r.IndexNonzero(y.From(rank)) >= 0 {
		return x, fault.ErrNoSolution
	}
	for k, p := range slices.Backward(e.pivots) {
		r.SubAt(x, p.column, y.Peek(k), r.DotTo(room, e.lu.Row(k).From(p.column+1), x.From(p.column+1)))
		p.divide(r, x.Part(p.column, 1))
		if err := m.Tick(0); err != nil {
			return x, err
		}
	}
	r.Reverse(x)
	return x, nil
}

// Over returns the same elimination over another ring with that modulus. It reports false if a pivot is no unit, since the other
// ring may have elements that are not integers, and those have no quotient by such a pivot.
func (e *Elimination) Over(other *bulk.Ring) (*Elimination, bool) {
	convert := func(x bulk.Elem) bulk.Elem { return other.FromInt(e.r.ToInt(x)) }
	f := &Elimination{r: other, lu: dense.Zeros(other, e.lu.Rows, e.lu.Cols), givenRows: e.givenRows, pivots: slices.Clone(e.pivots), moves: slices.Clone(e.moves)}
	dense.Convert(other, f.lu, e.r, e.lu)
	for k, p := range e.pivots {
		f.pivots[k].inverse = convert(p.inverse)
	}
	for i, mv := range e.moves {
		if !mv.isSwap {
			f.moves[i].factor = convert(mv.factor)
		}
	}
	return f, e.lu.Cols-e.Loose() == e.Rank()
}

// Kernel returns the Howell form of all x with Ax = 0, with no gaps between its rows. It uses up the elimination.
//
// Each loose column gives a row. Its unknown has the least positive value that it can have where the unknowns before it are 0. That is
// 1 with no pivot, and else the pivot's annihilator. Each later unknown is the least, and so below the leading entry of its own row.
func (e *Elimination) Kernel(p *dense.Multiplier) (dense.Matrix, error) {
	r, u, last := e.r, e.upper(), e.lu.Cols-1
	ofPivots, loose := e.classify()
	slices.Reverse(loose)
	if len(loose) == 0 {
		return dense.Zeros(r, 0, e.lu.Cols), nil
	}
	leading := r.New(len(loose))
	for i, col := range loose {
		leading.Set(i, r.One)
		if k, hasPivot := slices.BinarySearch(ofPivots, col); hasPivot {
			leading.Set(i, e.pivots[k].annihilator(r))
		}
	}
	negated := r.New(len(loose))
	r.ScaleVec(negated, leading, r.Neg(r.One))
	x, err := e.solveForLoose(p, u, ofPivots, loose, negated)
	if err != nil {
		return x, err
	}
	kernel := dense.Zeros(r, len(loose), e.lu.Cols)
	return kernel, p.EachRow(kernel, func(i int) {
		for k, col := range ofPivots {
			kernel.Set(i, last-int(col), x.Peek(k, i))
		}
		kernel.Set(i, last-int(loose[i]), leading.Peek(i))
	})
}
