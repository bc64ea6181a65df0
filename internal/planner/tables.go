package planner

import (
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
)

// A Table is a design that has been built.
type Table[S, T any] struct {
	Design Design[S, T]
	Value  T
	bytes  float64
}

// Tables are at most one table of each method, with the usage so far.
// Only the usage changes: a new table makes a new Tables.
type Tables[S Size[S], T any] struct {
	All   []*Table[S, T]
	usage usage[S]
}

// Bytes returns the memory that the tables hold.
func (t *Tables[S, T]) Bytes() (total float64) {
	for _, table := range t.All {
		total += table.bytes
	}
	return total
}

// Design returns the design of the table of that method, or nil if there is none.
func (t *Tables[S, T]) Design(method string) Design[S, T] {
	for _, table := range t.All {
		if table.Design.Method() == method {
			return table.Design
		}
	}
	return nil
}

// Fastest returns the best of the tables for a query. If none covers it, the choice has
// no design, and is impossible.
func (t *Tables[S, T]) Fastest(size S) Choice[S, T] {
	best := Choice[S, T]{Cost: budget.Impossible}
	for _, table := range t.All {
		if work := table.Design.Work(size); work < best.Work {
			best = Choice[S, T]{Cost: budget.Cost{Work: work}, Design: table.Design, Table: table}
		}
	}
	return best
}

// reprice lowers the work of each load to what the tables would take for it. A new table then gets no credit for
// the savings of the old tables, nor for the fixed work of every query.
func (t *Tables[S, T]) reprice(loads []Load[S]) {
	for i, load := range loads {
		if load.Count > 0 {
			loads[i].Work = min(load.Work, load.Count*t.Fastest(load.Size).Work)
		}
	}
}

// with returns the tables with a new one in the place of any other of its method. The new tables inherit the usage.
// Otherwise a series of small tables could keep putting off the table that is best in the end.
func (t *Tables[S, T]) with(added *Table[S, T]) *Tables[S, T] {
	replaced := func(old *Table[S, T]) bool { return old.Design.Method() == added.Design.Method() }
	next := &Tables[S, T]{All: append(slices.DeleteFunc(slices.Clone(t.All), replaced), added)}
	byClass := t.usage.with()
	next.reprice(byClass[:])
	for _, load := range byClass {
		if load.Count > 0 {
			next.usage.record(load)
		}
	}
	next.usage.endReview()
	return next
}
