package gauss

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// An Elimination is a matrix A in the form TA = LU. T is a list of moves, L is lower triangular with ones on its
// diagonal, and U is in row echelon form.
//
// If it is complete, then U also has Howell's property: its rows from any pivot on span all the sums of multiples of rows of A
// that are 0 before that pivot's column. A pivot that is no unit would break that property, since its annihilator times
// its row starts later. So that multiple joins the rows without a pivot. It is a new row of zeros in A, with minus the
// annihilator as its entry of L.
type Elimination struct {
	r *bulk.Ring
	// lu has L below its diagonal, in one column for each pivot, and U in the rest of its first rows.
	lu        dense.Matrix
	givenRows int
	pivots    []pivot
	moves     []move
}

// An eliminator is an Elimination in progress.
type eliminator struct {
	*Elimination
	p        *dense.Multiplier
	complete bool
	task     func() string
	capacity int // the rows that lu has memory for

	panelSpace, spare bulk.Vec
}

// EliminationCost returns the cost of Eliminate, with its matrix, where every pivot is a unit.
func EliminationCost(p *dense.Multiplier, rows, cols int) budget.Cost {
	rank, entries := min(rows, cols), float64(rows)*float64(cols)
	// The part of the matrix that is left shrinks, and on average it is about that of the first products.
	terms := float64(rank) * (entries - (float64(rows)+float64(cols))*float64(rank)/2 + float64(rank)*float64(rank)/3)
	work := triangularWork(p, rank, cost.PanelWidth, terms, entries) + float64(rank)*p.Costs.Inv
	panel := float64(rows) * float64(min(cols, cost.PanelWidth))
	return budget.Cost{Work: work, Memory: (entries+panel)*p.Costs.Bytes + p.Scratch(rows, rank/2, cols/2)}
}

// triangularWork returns the work of a recursion on a triangle of that side, with so many terms in its products, and so many
// entries that it changes. It takes that many steps one at a time.
func triangularWork(p *dense.Multiplier, side, steps int, terms, entries float64) float64 {
	oneByOne := entries * float64(min(side, steps)) / 2 * p.Costs.RowStep()
	if side <= steps {
		return oneByOne
	}
	const typicalShare = 4 // Most terms lie in products of a half or of a quarter of the side.
	typical := side / typicalShare
	return oneByOne + terms*p.Work(typical, typical, typical)/math.Pow(float64(typical), 3)
}

// Eliminate takes over a matrix of reduced entries. The rows that complete it are reserved on the meter as they arise.
func Eliminate(p *dense.Multiplier, a dense.Matrix, complete bool, task func() string) (*Elimination, error) {
	e := &eliminator{Elimination: &Elimination{r: p.Ring, lu: a, givenRows: a.Rows}, p: p, complete: complete, task: task, capacity: a.Rows}
	if a.IsEmpty() {
		return e.Elimination, nil
	}
	e.pivots = make([]pivot, 0, min(a.Rows, a.Cols))
	return e.Elimination, e.columns(0, a.Cols)
}

// Rank returns the number of pivots.
func (e *Elimination) Rank() int { return len(e.pivots) }

// half returns about n/2, in whole units.
func half(n, unit int) int { return (n/2 + unit - 1) / unit * unit }

// columns eliminates in the columns from lo to hi, which have had the work of all earlier pivots. It takes the left half, then
// does that half's work on the right half by products, and then takes the right half.
func (e *eliminator) columns(lo, hi int) error {
	first := e.Rank()
	switch {
	case first == e.lu.Rows:
		return nil
	case hi-lo <= cost.PanelWidth:
		return e.panel(lo, hi)
	}
	middle := lo + half(hi-lo, cost.PanelWidth)
	if err := e.columns(lo, middle); err != nil {
		return err
	}
	rank := e.Rank()
	count, below := rank-first, e.lu.Rows-rank
	upper := e.lu.Part(first, middle, count, hi-middle)
	if err := (substitution{p: e.p}).solve(e.lu.Part(first, first, count, count), upper); err != nil {
		return err
	}
	if err := e.p.MulSub(e.lu.Part(rank, middle, below, hi-middle), e.lu.Part(rank, first, below, count), upper); err != nil {
		return err
	}
	return e.columns(middle, hi)
}

// addRow appends a row of zeros, for a pivot in that column.
func (e *eliminator) addRow(column int) error {
	a, later := e.lu, e.lu.Cols-column
	need := budget.Cost{Work: float64(later) * float64(min(later, e.givenRows)) / 2 * e.p.TermWork()}
	if a.Rows == e.capacity {
		// Most matrices add a few rows. One that adds more may add a row for each column.
		more := a.Rows
		if e.capacity == e.givenRows {
			more = cost.PanelWidth
		}
		e.capacity += min(more, later)
		need.Memory = float64(e.capacity) * float64(a.Cols) * e.p.Costs.Bytes
	}
	if err := e.p.Meter.Reserve(need, e.task); err != nil {
		return err
	}
	if need.Memory > 0 {
		e.lu = dense.Spaced(e.r, e.capacity, a.Cols).Part(0, 0, a.Rows, a.Cols)
		dense.Copy(e.lu, a)
	}
	e.lu.Rows++
	return nil
}

// Det returns the determinant of a square matrix, whose elimination is not complete.
func (e *Elimination) Det() bulk.Elem {
	r := e.r
	if e.Rank() < e.givenRows {
		return r.Zero
	}
	product := r.Copy(r.One)
	for k := range e.pivots {
		product = r.MulTo(product, product, e.lu.Peek(k, k))
	}
	for _, mv := range e.moves {
		if mv.isSwap {
			product = r.NegTo(product, product)
		}
	}
	return product
}

// upper erases L, and returns U. It lets go of the memory of the rows that were added.
func (e *Elimination) upper() dense.Matrix {
	u := e.lu.Part(0, 0, e.Rank(), e.lu.Cols)
	if e.lu.Rows > e.givenRows {
		u = dense.Spaced(e.r, u.Rows, u.Cols)
		dense.Copy(u, e.lu.Part(0, 0, u.Rows, u.Cols))
		e.lu = u
	}
	for k := range u.Rows {
		dense.ClearVec(e.r, u.Row(k).To(k))
	}
	return u
}

// classify returns the columns of the pivots, and the loose columns: those with no pivot, or with one that is no unit.
func (e *Elimination) classify() (ofPivots, loose []uint64) {
	for col := range e.lu.Cols {
		k := len(ofPivots)
		hasPivot := k < e.Rank() && e.pivots[k].column == col
		if hasPivot {
			ofPivots = append(ofPivots, uint64(col))
		}
		if !hasPivot || !e.pivots[k].isUnit() {
			loose = append(loose, uint64(col))
		}
	}
	return ofPivots, loose
}
