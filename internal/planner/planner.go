// Package planner makes every choice among methods. It knows nothing of what they find.
//
// A caller lists its methods with their costs. A [Method] keeps nothing for later, and [Cheapest] picks one. A [Design]
// is a method that builds a table. A [Planner] decides which tables are worth building, builds each once, and shares
// them among goroutines.
//
// A Planner follows the rule of ski rental: queries go without a table until that table would
// have saved them more than it costs to build. A batch shows at once what it will save.
//
// Throughout, S is the size of a query, and T is a table.
package planner

import (
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
)

// A Size is what decides whether a table covers a query, and what the query then costs.
type Size[S any] interface {
	// Class groups sizes that are alike. It grows with the size, and is below Classes.
	Class() int
	// Covering returns a size that is as large as both, and otherwise like the receiver.
	Covering(S) S
}

// Classes is the number of classes of sizes.
const Classes = 66

// A Design describes a table that could be built. Equal designs give equal tables.
type Design[S, T any] interface {
	// Method names the kind of table. A new table replaces any other of its method.
	Method() string
	// SetUp returns the cost of building, and the bytes that the table then keeps.
	SetUp() (c budget.Cost, kept float64)
	// Work returns what one query costs with the table: infinity if it does not cover it.
	Work(S) float64
	Build(*budget.Meter) (T, error)
	// String describes the table to people.
	String() string
}

// A Catalogue lists the designs that are worth weighing for queries up to a size. If
// those are recurring, the designs should allow for later ones that are a little larger.
type Catalogue[S Size[S], T any] interface {
	Designs(size S, recurring bool, built *Tables[S, T]) []Design[S, T]
}

// A Planner keeps the tables of one catalogue. It is safe for concurrent use.
type Planner[S Size[S], T any] struct {
	catalogue Catalogue[S, T]
	tables    atomic.Pointer[Tables[S, T]]
	building  budget.Gate // Only the goroutine inside replaces the tables.
}

// New returns a planner with no tables.
func New[S Size[S], T any](catalogue Catalogue[S, T]) *Planner[S, T] {
	p := &Planner[S, T]{catalogue: catalogue}
	p.tables.Store(new(Tables[S, T]))
	return p
}

// Tables returns what has been built so far.
func (p *Planner[S, T]) Tables() *Tables[S, T] { return p.tables.Load() }

// A Choice is one way to answer a query.
type Choice[S, T any] struct {
	budget.Cost              // It includes the building, if that is still to do.
	Design      Design[S, T] // It is nil for a way that needs no table.
	Table       *Table[S, T] // It is nil until the design is built.

	kept float64 // the bytes that building will leave
}

// NeedsBuilding reports whether the choice has a design that is not built.
func (c Choice[S, T]) NeedsBuilding() bool { return c.Design != nil && c.Table == nil }

// building returns the choice of building a design, and then doing that much work.
func building[S, T any](d Design[S, T], work float64) Choice[S, T] {
	c := Choice[S, T]{Design: d}
	c.Cost, c.kept = d.SetUp()
	c.Work += work
	return c
}

// build adds the table of a choice to the current ones. The caller is inside the gate.
func (p *Planner[S, T]) build(m *budget.Meter, c Choice[S, T]) (*Table[S, T], error) {
	value, err := c.Design.Build(m)
	if err != nil {
		return nil, err
	}
	table := &Table[S, T]{Design: c.Design, Value: value, bytes: c.kept}
	p.tables.Store(p.Tables().with(table))
	return table, nil
}
