package repeated

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/planner"
)

// A lookUp gives the entry at n and k modulo one part, for k ≤ n. It may ask the part's engine for binomials.
type lookUp func(m *budget.Meter, n, k uint64) (bulk.Elem, error)

// A way is how one part would cover some rows. All the memory of its set-up stays.
type way struct {
	setUp budget.Cost
	work  float64 // of a look-up
	build func(m *budget.Meter) (lookUp, error)
}

// cheaper returns the way with less work in its set-up.
func cheaper(a, b way) way {
	if b.setUp.Work < a.setUp.Work {
		return b
	}
	return a
}

// A row is the n of a question, which is its size to the planner.
type row uint64

// everyRow is the reach of a table that repeats with a period.
const everyRow = math.MaxUint64

// Class implements planner.Size.
func (n row) Class() int { return bits.Len64(uint64(n)) }

// Covering implements planner.Size.
func (n row) Covering(other row) row { return max(n, other) }

type load = planner.Load[row]

// A family is a sequence with two indexes, with its table.
type family struct {
	keeper  *keeper
	name    string
	wayFor  func(p *part, reach uint64) way
	planner *planner.Planner[row, []lookUp]
}

func (t *keeper) newFamily(name string, wayFor func(p *part, reach uint64) way) *family {
	f := &family{keeper: t, name: name, wayFor: wayFor}
	f.planner = planner.New[row, []lookUp](f)
	return f
}

// provide builds a table that covers row n, if the questions so far repay one.
func (f *family) provide(m *budget.Meter, n row) error {
	const share = 0.25 // of the memory. The tables of the binomials may take the rest.
	announce := func(c planner.Choice[row, []lookUp]) {
		if m.Explain != nil {
			m.ExplainModulo(f.keeper.modulus.String(), c.Describe(c.Design.String()))
		}
	}
	m.Settle()
	err := m.Briefly(func() error {
		m.Keep((1-share)*m.Room() + f.keeper.held())
		_, err := f.planner.Provide(m, f.planner.Tables(), []load{{Size: n, Count: 1}}, announce)
		return err
	})
	if errors.Is(err, budget.ErrLimit) { // The question can do without the table.
		return nil
	}
	return err
}

// Designs implements planner.Catalogue. A table that has to grow grows by half at least.
func (f *family) Designs(n row, _ bool, built *planner.Tables[row, []lookUp]) (designs []planner.Design[row, []lookUp]) {
	const headroom = 8
	old, _ := built.Design(f.name).(design)
	reaches := []uint64{everyRow}
	if n < math.MaxInt32/2 {
		reaches = append(reaches, max(uint64(n+n/headroom), old.reach+old.reach/2))
	}
	for _, reach := range reaches {
		d := design{family: f, reach: reach, setUp: budget.Cost{Work: cost.NewTable}, work: cost.Query}
		for i := range f.keeper.parts {
			w := f.wayFor(&f.keeper.parts[i], reach)
			d.setUp, d.work = d.setUp.Plus(w.setUp), d.work+w.work
		}
		designs = append(designs, d)
	}
	return designs
}

// A design is the planner.Design of a family's table, up to some row.
type design struct {
	family *family
	reach  uint64
	setUp  budget.Cost
	work   float64
}

func (d design) Method() string { return d.family.name }

func (d design) SetUp() (budget.Cost, float64) { return d.setUp, d.setUp.Memory }

func (d design) Work(n row) float64 {
	if uint64(n) > d.reach {
		return math.Inf(1)
	}
	return d.work
}

func (d design) String() string {
	if d.reach == everyRow {
		return "a table of one period of the " + d.family.name
	}
	return fmt.Sprintf("a table of the %s up to row %d", d.family.name, d.reach)
}

func (d design) Build(m *budget.Meter) (lookUps []lookUp, err error) {
	parts := d.family.keeper.parts
	lookUps = make([]lookUp, len(parts))
	for i := 0; i < len(parts) && err == nil; i++ {
		lookUps[i], err = d.family.wayFor(&parts[i], d.reach).build(m)
	}
	return lookUps, err
}
