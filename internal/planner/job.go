package planner

import (
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// A Query is one query, as the planner sees it.
type Query[S Size[S], T any] interface {
	Size() S
	// Cheapest returns the best choice that builds nothing and fits in room bytes: one
	// of the tables, or a way without any.
	Cheapest(built *Tables[S, T], room float64) Choice[S, T]
	// Announce hears the final choice, before any work on it starts.
	Announce(Choice[S, T])
	// String names the query in a refusal.
	String() string
}

// A Job is a query that may need a table, or more than brief work. It is planned first
// and run later, so that a call with several can be refused before it starts any.
// Other goroutines may build tables in between.
type Job[S Size[S], T any] struct {
	planner *Planner[S, T]
	m       *budget.Meter
	query   Query[S, T]

	built  *Tables[S, T] // what there was when the choice was made
	choice Choice[S, T]
}

// Plan makes the cheapest choice for a query and reserves its cost, or refuses.
func (p *Planner[S, T]) Plan(m *budget.Meter, q Query[S, T]) (*Job[S, T], error) {
	j := &Job[S, T]{planner: p, m: m, query: q}
	return j, j.plan()
}

func (j *Job[S, T]) plan() error {
	j.built = j.planner.Tables()
	return j.adopt(j.planner.cheapest(j.m, j.query, j.built))
}

// adopt reserves the cost of a choice, and makes it the job's.
func (j *Job[S, T]) adopt(c Choice[S, T]) error {
	if err := j.m.Reserve(c.Cost, j.query.String); err != nil {
		return err
	}
	j.m.Keep(c.kept)
	j.choice = c
	return nil
}

// Cheapest returns the best choice for a query that comes alone, and reserves nothing.
func (p *Planner[S, T]) Cheapest(m *budget.Meter, q Query[S, T]) Choice[S, T] {
	return p.cheapest(m, q, p.Tables())
}

func (p *Planner[S, T]) cheapest(m *budget.Meter, q Query[S, T], built *Tables[S, T]) Choice[S, T] {
	best := q.Cheapest(built, m.Room())
	if best.Work < min(cost.Candidates, m.Left()) { // Weighing the designs would take longer.
		return best
	}
	weigh := func(c Choice[S, T]) {
		if IsBetter(m, c.Cost, best.Cost) {
			best = c
		}
	}
	weigh(q.Cheapest(built, math.Inf(1)))
	for _, d := range p.catalogue.Designs(q.Size(), false, built) {
		weigh(building(d, d.Work(q.Size())))
	}
	return best
}

// Prepare returns the final choice, with its table built. One goroutine builds at a
// time, so that nothing is built twice. A job waits for its turn only if its own plan
// needs a new table; otherwise it goes on with what there is.
func (j *Job[S, T]) Prepare() (Choice[S, T], error) {
	gate, inside := &j.planner.building, j.choice.NeedsBuilding()
	if inside {
		if err := gate.Enter(j.m); err != nil {
			return j.choice, err
		}
		defer gate.Leave()
		if err := j.replanIfStale(); err != nil {
			return j.choice, err
		}
	}
	reviewDue := j.built.usage.record(Load[S]{Size: j.query.Size(), Count: 1, Work: j.choice.Work})
	if reviewDue && !inside {
		inside = gate.TryEnter()
		if inside {
			defer gate.Leave()
		}
	}
	if reviewDue && inside && j.planner.Tables() == j.built {
		j.review()
	}
	j.query.Announce(j.choice)
	var err error
	if j.choice.NeedsBuilding() {
		j.choice.Table, err = j.planner.build(j.m, j.choice)
	}
	return j.choice, err
}

// replanIfStale chooses again if another goroutine has built a table meanwhile.
func (j *Job[S, T]) replanIfStale() error {
	current := j.planner.Tables()
	if current == j.built {
		return nil
	}
	j.m.Release(j.choice.Work)
	j.m.Keep(current.Bytes() - j.built.Bytes() - j.choice.kept)
	return j.plan()
}

// review changes to a new table, if the queries so far would have repaid it and this
// call can afford it.
func (j *Job[S, T]) review() {
	defer j.built.usage.endReview()
	size, byClass := j.query.Size(), j.built.usage.with()
	design, found := j.planner.worthBuilding(j.built, byClass[:], size, limitsOf(j.m))
	if found && design != j.choice.Design {
		_ = j.adopt(building(design, design.Work(size))) // If it is refused, the old choice stands.
	}
}
