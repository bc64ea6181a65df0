package primepower

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
)

// A job is one question on its way through an engine: planned first, and run later.
// Other goroutines may build tables in between.
type job[E any] struct {
	*engine[E]
	m    *budget.Meter
	q    *question
	task func() string

	seen *shelf[E] // what was built when the way was chosen
	way  way[E]
}

// plan chooses the cheapest way, and reserves its cost.
func (j *job[E]) plan() error {
	j.seen = j.shelf.Load()
	j.way = j.cheapest(j.seen, j.q, j.m.Left(), j.m.Room())
	if err := j.m.Reserve(j.way.Cost, j.task); err != nil {
		return err
	}
	j.m.Keep(j.way.keep)
	return nil
}

// replan chooses again, now that another goroutine has built something.
func (j *job[E]) replan() error {
	j.m.Release(j.way.Work)
	j.m.Keep(j.Held() - j.seen.held() - j.way.keep)
	return j.plan()
}

func (j *job[E]) run() (*big.Int, error) {
	if err := j.prepare(); err != nil {
		return nil, err
	}
	x, err := j.follow(j.m, j.way, j.q)
	if err != nil {
		return nil, err
	}
	return j.r.ToBig(x), nil
}

// prepare settles the way, and builds its method if that is new. Only one goroutine
// builds at a time, so that nothing is built twice. A job waits for its turn only
// if its plan needs a new method; otherwise it answers with what there is.
func (j *job[E]) prepare() error {
	if j.way.needsBuilding() {
		if err := j.building.Enter(j.m); err != nil {
			return err
		}
		defer j.building.Leave()
		if j.shelf.Load() != j.seen {
			if err := j.replan(); err != nil {
				return err
			}
		}
		if j.seen.ledger.charge(j.q, j.way.Work) {
			j.invest()
		}
	} else if j.seen.ledger.charge(j.q, j.way.Work) && j.building.TryEnter() {
		defer j.building.Leave()
		if j.shelf.Load() == j.seen {
			j.invest()
		}
	}
	j.explain(j.m, j.way)
	if !j.way.needsBuilding() {
		return nil
	}
	built, err := j.build(j.m, j.way.spec)
	if err != nil {
		return err
	}
	j.way.method = built
	j.shelf.Store(j.seen.with(j.way))
	return nil
}

// invest changes to a new method, if the questions so far would have repaid it and
// this call can afford it.
func (j *job[E]) invest() {
	defer j.seen.ledger.postpone()
	better, repays := j.investment(j.seen, j.q, j.m.Room())
	if !repays || better.spec == j.way.spec {
		return
	}
	if err := j.m.Reserve(better.Cost, j.task); err != nil {
		return
	}
	j.m.Keep(better.keep)
	j.way = better
}
