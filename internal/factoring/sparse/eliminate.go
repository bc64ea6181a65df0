// Package sparse solves the linear systems that sieves collect: modulo 2 for factoring, and modulo
// a number with large primes for logarithms.
//
// Both start with structured Gaussian elimination, which removes the columns that few rows have. What
// is left is several times smaller. It goes to dense elimination on bits, or to Lanczos's method.
package sparse

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// An Entry is a coefficient that is not 0.
type Entry struct{ Column, Count int32 }

// A Row has at most one entry for each column, in any order.
type Row []Entry

// count returns the coefficient of a column.
func (r Row) count(column int32) int32 {
	for _, e := range r {
		if e.Column == column {
			return e.Count
		}
	}
	return 0
}

const (
	// heaviest is the most rows that a column may have, if it is to be eliminated.
	heaviest = 40
	// largestMerged bounds the coefficients of the rows that are combined, so that those
	// of the result are below 2¹⁴.
	largestMerged = 120
)

// An elimination is a matrix on its way to a smaller one. No row is changed in place.
type elimination struct {
	rows    []Row
	live    []int32 // the rows that are still in the matrix, ascending
	columns int
	binary  bool // Coefficients count modulo 2.

	pivots []pivot
	sum    []int32 // scratch space for a row, by column; all 0 between uses
	free   []Entry // memory for new rows
}

// A pivot is a row that has left the matrix, after it cleared a column in the targets.
type pivot struct {
	row, column int32
	targets     []int32
}

func newElimination(rows []Row, columns int, binary bool) *elimination {
	e := &elimination{rows: slices.Clone(rows), live: make([]int32, len(rows)), columns: columns, binary: binary, sum: make([]int32, columns)}
	e.pivots = make([]pivot, 0, len(rows))
	for i, row := range rows {
		e.live[i] = int32(i)
		if binary {
			e.rows[i] = e.oddPart(row)
		}
	}
	return e
}

// emptyRow returns a row that can take n entries. Pass the finished row to keep.
func (e *elimination) emptyRow(n int) Row {
	const chunk = 1 << 12
	if len(e.free) < n {
		e.free = make([]Entry, max(n, chunk))
	}
	return e.free[:0:n]
}

func (e *elimination) keep(row Row) Row {
	e.free = e.free[len(row):]
	return row
}

// oddPart returns a row modulo 2.
func (e *elimination) oddPart(row Row) Row {
	odd, n := e.emptyRow(len(row))[:len(row)], 0
	for _, entry := range row {
		odd[n] = Entry{Column: entry.Column, Count: 1}
		n += int(entry.Count & 1)
	}
	return e.keep(odd[:n])
}

// weights returns how many rows have each column, and the sum of those.
func (e *elimination) weights() (weights []int32, entries int) {
	weights = make([]int32, e.columns)
	for _, i := range e.live {
		entries += len(e.rows[i])
		for _, entry := range e.rows[i] {
			weights[entry.Column]++
		}
	}
	return weights, entries
}

// run eliminates in passes, the lightest columns first. For a matrix of a given size, worth says how
// many new entries the loss of a row is worth. If that is negative, the matrix is small enough.
func (e *elimination) run(m *budget.Meter, worth func(rows, entries int) int, task func() string) error {
	const leastGain = 50 // A pass over all the weights that removes under 1 row in this many is the last.
	for limit := int32(4); ; limit = min(limit+limit/2, heaviest) {
		weights, entries := e.weights()
		before := len(e.live)
		fill := worth(before, entries)
		if fill < 0 {
			return nil
		}
		if err := m.Spend(cost.EliminationPass*float64(entries), task); err != nil {
			return err
		}
		e.pass(weights, limit, fill)
		if limit == heaviest && (before-len(e.live))*leastGain <= before {
			return nil
		}
	}
}

// pass eliminates columns up to a weight, each for at most fill new entries. It changes no
// row twice, so the rows that it has listed for a column are right while none of them has changed.
func (e *elimination) pass(weights []int32, limit int32, fill int) {
	const changed, removed = 1, 2
	states := make([]byte, len(e.rows))
	light, holders := e.lightColumns(weights, limit)
	for _, column := range light {
		rows := holders[:weights[column]]
		holders = holders[len(rows):]
		if slices.ContainsFunc(rows, func(i int32) bool { return states[i] != 0 }) || !e.choosePivot(rows, column, fill) {
			continue
		}
		p := pivot{row: rows[0], column: column, targets: rows[1:]}
		for _, i := range p.targets {
			e.rows[i], states[i] = e.cleared(e.rows[i], e.rows[p.row], column), changed
		}
		e.pivots, states[p.row] = append(e.pivots, p), removed
	}
	e.live = slices.DeleteFunc(e.live, func(i int32) bool { return states[i] == removed })
}

// lightColumns returns the columns up to a weight, the lightest first, and then the rows of each in turn.
func (e *elimination) lightColumns(weights []int32, limit int32) (light, holders []int32) {
	var byWeight [heaviest + 1][]int32
	for column, weight := range weights {
		if 0 < weight && weight <= limit {
			byWeight[weight] = append(byWeight[weight], int32(column))
		}
	}
	light = slices.Concat(byWeight[:]...)
	next, total := make([]int32, e.columns), int32(0)
	for _, column := range light {
		next[column] = total
		total += weights[column]
	}
	holders = make([]int32, total)
	for _, i := range e.live {
		for _, entry := range e.rows[i] {
			if weights[entry.Column] <= limit {
				holders[next[entry.Column]] = i
				next[entry.Column]++
			}
		}
	}
	return light, holders
}

// choosePivot moves to the front the shortest of the rows that has ±1 in the column. It
// reports whether there is one, and whether it adds at most fill entries.
func (e *elimination) choosePivot(rows []int32, column int32, fill int) bool {
	best := -1
	for k, i := range rows {
		row := e.rows[i]
		if !e.binary && slices.ContainsFunc(row, func(x Entry) bool { return max(x.Count, -x.Count) > largestMerged }) {
			return false
		}
		if best >= 0 && len(row) >= len(e.rows[rows[best]]) {
			continue
		}
		if e.binary || row.count(column)*row.count(column) == 1 {
			best = k
		}
	}
	if best < 0 {
		return false
	}
	rows[0], rows[best] = rows[best], rows[0]
	length := len(e.rows[rows[0]])
	// Each other row gains the pivot row's other entries, and loses its own entry in the column.
	added := (len(rows) - 1) * (length - 2)
	removed := length // The pivot row leaves the matrix.
	return added-removed <= fill
}

// cleared returns the target, less the multiple of the pivot's row that clears the column.
func (e *elimination) cleared(target, pivot Row, column int32) Row {
	multiple, mask := int32(1), int32(1)
	if !e.binary {
		multiple, mask = target.count(column)*pivot.count(column), -1
	}
	for _, entry := range target {
		e.sum[entry.Column] = entry.Count
	}
	for _, entry := range pivot {
		e.sum[entry.Column] -= multiple * entry.Count
	}
	row := e.emptyRow(len(target) + len(pivot))
	for _, part := range [...]Row{target, pivot} {
		for _, entry := range part {
			if count := e.sum[entry.Column] & mask; count != 0 {
				row = append(row, Entry{Column: entry.Column, Count: count})
			}
			e.sum[entry.Column] = 0
		}
	}
	return e.keep(row)
}

// remaining numbers the columns that are left, the lightest first. It returns them, and the number of each.
func (e *elimination) remaining() (columns, numbers []int32) {
	weights, _ := e.weights()
	for column, weight := range weights {
		if weight > 0 {
			columns = append(columns, int32(column))
		}
	}
	slices.SortFunc(columns, func(a, b int32) int { return int(weights[a] - weights[b]) })
	numbers = make([]int32, e.columns)
	for number, column := range columns {
		numbers[column] = int32(number)
	}
	return columns, numbers
}
