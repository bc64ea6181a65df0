package sieve

import (
	"context"
	"errors"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
)

// ErrBarren says that a sieve has taken many times its estimate.
var ErrBarren = errors.New("the sieve finds too few relations")

// GaveUp reports whether an error of a sieve means that another method should try: the sieve found too few
// relations, or passed the memory limit.
func GaveUp(err error) bool {
	var refusal *budget.LimitError
	return errors.Is(err, ErrBarren) || errors.As(err, &refusal) && refusal.Resource == budget.Memory
}

// patience is how many times its estimate a sieve may take.
const patience = 12

// An Origin says where a relation was found.
type Origin struct {
	Job, Line int32
	Position  uint32
}

// A Siever does a job, which is to sieve a few lines. The job's number determines which lines. It may stop early if
// the context is cancelled.
type Siever func(ctx context.Context, job int32, found *Finds)

// Finds are the relations of one job.
type Finds struct {
	relations []relation
	entries   sparse.Row // of all their rows
}

type relation struct {
	Origin
	key   uint64
	large uint32
	end   int // of its row, in the entries
}

// Add records a relation. Its row has the columns of the base, and large is one more prime, or 1.
// Of several relations with the same key, only the first counts.
func (f *Finds) Add(row sparse.Row, large, key uint64, at Origin) {
	f.entries = append(f.entries, row...)
	if large > 1 {
		f.entries = append(f.entries, sparse.Entry{Count: 1}) // The collection will give it a column.
	}
	f.relations = append(f.relations, relation{Origin: at, key: key, large: uint32(large), end: len(f.entries)})
}

// A Collection is the relations of the first jobs, in their order. So it does not depend on how many
// goroutines did them.
type Collection struct {
	Rows    []sparse.Row
	Origins []Origin // of each row
	// Primes has the prime of each column: those of the base, and then the large ones.
	Primes []uint32

	plan      cost.Sieve
	jobWork   float64
	newSiever func() Siever

	jobs   int32
	inUse  []bool // for each column of the base
	used   int    // how many columns the rows have
	column map[uint32]int32
	keys   map[uint64]struct{}
	bytes  float64 // that the sieve holds
}

// NewCollection takes the prime of each column of the factor base, the work of a job, and the function that
// makes each goroutine's siever.
func NewCollection(primes []uint32, plan cost.Sieve, jobWork float64, newSiever func() Siever) *Collection {
	expected := int(plan.Relations)
	return &Collection{
		Rows: make([]sparse.Row, 0, expected), Origins: make([]Origin, 0, expected), Primes: primes,
		plan: plan, jobWork: jobWork, newSiever: newSiever, bytes: plan.BaseBytes(),
		inUse: make([]bool, len(primes)), column: make(map[uint32]int32, expected*2/3), keys: make(map[uint64]struct{}, expected),
	}
}

// Excess returns how many more rows there are than columns in them.
func (c *Collection) Excess() int { return len(c.Rows) - c.used }

// A worker is a siever, with the jobs of its turn.
type worker struct {
	siever Siever
	first  int32
	finds  []Finds
}

// Gather sieves on all the meter's cores until the relations have that excess.
func (c *Collection) Gather(m *budget.Meter, excess int, task func() string) error {
	ctx, workers := m.Context(), c.workers(m)
	for {
		next := c.jobs
		for _, w := range workers {
			w.first = next
			next += int32(len(w.finds))
		}
		budget.Together(workers, func(w *worker) {
			for i := range w.finds {
				w.finds[i] = Finds{relations: w.finds[i].relations[:0], entries: w.finds[i].entries[:0]}
				w.siever(ctx, w.first+int32(i), &w.finds[i])
			}
		})
		for _, w := range workers {
			for i := range w.finds {
				if err := c.take(m, &w.finds[i], task); err != nil || c.Excess() >= excess {
					return err
				}
			}
		}
	}
}

// workers returns as many workers as the work repays, and as the memory holds beside the relations.
func (c *Collection) workers(m *budget.Meter) []*worker {
	fit := 1 + (m.Room()-c.plan.Bytes())/c.plan.WorkerBytes()
	workers := make([]*worker, int(max(min(float64(m.Cores()), fit, c.plan.Sieving/(2*cost.Parallel)), 1)))
	jobs := 1
	if len(workers) > 1 {
		const leastTurns = 8 // The last one is partly wasted.
		jobs += int(min(cost.Turn, c.plan.Sieving/float64(leastTurns*len(workers))) / c.jobWork)
	}
	for i := range workers {
		workers[i] = &worker{siever: c.newSiever(), finds: make([]Finds, jobs)}
	}
	return workers
}

// take pays for the next job, and adds its relations.
func (c *Collection) take(m *budget.Meter, found *Finds, task func() string) error {
	c.jobs++
	if float64(c.jobs-1)*c.jobWork > patience*c.plan.Sieving {
		return ErrBarren
	}
	c.bytes += cost.RelationBytes(float64(len(found.relations)), float64(len(found.entries)))
	if err := m.Check(budget.Cost{Memory: c.bytes}, task); err != nil {
		return err
	}
	entries, start := append(sparse.Row(nil), found.entries...), 0
	for _, r := range found.relations {
		c.add(r, entries[start:r.end])
		start = r.end
	}
	return m.Spend(c.jobWork, task)
}

func (c *Collection) add(r relation, row sparse.Row) {
	known := len(c.keys)
	c.keys[r.key] = struct{}{}
	if len(c.keys) == known {
		return
	}
	c.Rows, c.Origins = append(c.Rows, row), append(c.Origins, r.Origin)
	if r.large > 1 {
		row[len(row)-1].Column = c.largeColumn(r.large)
		row = row[:len(row)-1]
	}
	for _, entry := range row {
		if !c.inUse[entry.Column] {
			c.inUse[entry.Column] = true
			c.used++
		}
	}
}

// largeColumn returns the column of a large prime, which may be a new one.
func (c *Collection) largeColumn(prime uint32) int32 {
	column, ok := c.column[prime]
	if !ok {
		column = int32(len(c.Primes))
		c.column[prime], c.Primes = column, append(c.Primes, prime)
		c.used++
	}
	return column
}
