package gauss

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// A substitution solves TX = B in place, for a triangular T. It reads neither the diagonal of T nor its other triangle.
type substitution struct {
	p *dense.Multiplier
	// backward is for an upper triangle. Otherwise the triangle is lower.
	backward bool
	// finish, if set, is the last step on a part of row k, such as a division by the diagonal. Otherwise the diagonal is 1.
	finish func(k int, row bulk.Vec)
	// inOnePiece says that finish needs whole rows.
	inOnePiece bool
	// isLower says that B is lower triangular, and so is X, which spares half of the work of a forward substitution.
	isLower bool
}

// substitutionWork returns the work for a triangle of that side, and so many columns.
func substitutionWork(p *dense.Multiplier, side, cols int) float64 {
	entries := float64(side) * float64(cols)
	return triangularWork(p, side, cost.SubstitutedRows, entries*float64(side)/2, entries)
}

func (s substitution) solve(t, b dense.Matrix) error {
	if b.IsEmpty() {
		return nil
	}
	return s.rows(t, b, 0, t.Rows)
}

// rows solves for the rows from lo to hi, which have had the work of all rows that come before them.
func (s substitution) rows(t, x dense.Matrix, lo, hi int) error {
	if s.isLower {
		x.Cols = hi
	}
	if hi-lo <= cost.SubstitutedRows {
		return s.oneByOne(t, x, lo, hi)
	}
	middle := lo + half(hi-lo, cost.SubstitutedRows)
	early, late := [2]int{lo, middle}, [2]int{middle, hi}
	if s.backward {
		early, late = late, early
	}
	if err := s.rows(t, x, early[0], early[1]); err != nil {
		return err
	}
	known, rest, width := early[1]-early[0], late[1]-late[0], x.Cols
	if s.isLower {
		width = middle
	}
	if err := s.p.MulSub(x.Part(late[0], 0, rest, width), t.Part(late[0], early[0], rest, known), x.Part(early[0], 0, known, width)); err != nil {
		return err
	}
	return s.rows(t, x, late[0], late[1])
}

// oneByOne takes a few rows, in strips that stay in the first-level cache and that the cores share.
func (s substitution) oneByOne(t, x dense.Matrix, lo, hi int) error {
	r, count, grain, stripWidth := s.p.Ring, hi-lo, s.p.Costs.Grain(), cost.ElementsInCache
	if s.inOnePiece {
		grain, stripWidth = x.Cols, x.Cols
	}
	nth := func(i int) int {
		if s.backward {
			return hi - 1 - i
		}
		return lo + i
	}
	return r.Each(s.p.Meter, x.Cols, grain, float64(count*count)/2*s.p.Costs.RowStep(), func(left, right int) {
		spare := r.Borrow(min(right-left, stripWidth))
		defer r.Return(spare)
		for ; left < right; left += stripWidth {
			strip := x.Part(0, left, x.Rows, min(right-left, stripWidth))
			for i := range count {
				row := strip.Row(nth(i))
				for earlier := range i {
					// One piece runs on the caller's goroutine, and may be long. Each then reports the error.
					if s.inOnePiece && s.p.Meter.Tick(0) != nil {
						return
					}
					subtractMultiple(r, row, strip.Row(nth(earlier)), t.Peek(nth(i), nth(earlier)), spare.Vec)
				}
				if s.finish != nil {
					s.finish(nth(i), row)
				}
			}
		}
	})
}

// solveForLoose returns the least X with UX = B, where X has a row for each pivot. B is the loose columns of U, each times its
// factor if there are any.
func (e *Elimination) solveForLoose(p *dense.Multiplier, u dense.Matrix, ofPivots, loose []uint64, factors bulk.Vec) (dense.Matrix, error) {
	x, err := p.Columns(u, loose)
	if err == nil && factors.Len() > 0 {
		err = p.EachRow(x, func(k int) { e.r.MulVec(x.Row(k), x.Row(k), factors) })
	}
	if err != nil {
		return x, err
	}
	triangle, err := p.Columns(u, ofPivots)
	if err != nil {
		return x, err
	}
	return x, e.backSubstitute(p, triangle, x)
}

// backSubstitute solves UX = B, with the least quotient by each pivot. The triangle has the columns of the pivots.
func (e *Elimination) backSubstitute(p *dense.Multiplier, triangle, b dense.Matrix) error {
	return substitution{p: p, backward: true, finish: func(k int, row bulk.Vec) { e.pivots[k].divide(e.r, row) }}.solve(triangle, b)
}
