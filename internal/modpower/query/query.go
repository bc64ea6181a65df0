// Package query answers binomials on the engines of several prime powers together. It
// plans for all of them before it starts any, and glues answers that are words.
// Packages primepower and crt both answer through it.
package query

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// An Engine answers C(n, k) modulo one prime power, for 0 ≤ k ≤ n.
type Engine interface {
	// Brief answers if the modulus fits a word, and the answer takes brief work and
	// no new table. It needs no meter.
	Brief(n, k uint64) (x uint64, ok bool)
	// BriefFactorialUnit is Brief for the p-free part of n!.
	BriefFactorialUnit(n uint64) (x uint64, ok bool)
	// Plan reserves the work on m, or refuses. A nil k asks for the p-free part of n!.
	Plan(m *budget.Meter, n, k *big.Int) (Job, error)
	// PlanBatch builds the tables that a batch repays. The modulus must fit a word.
	PlanBatch(m *budget.Meter, s *Survey) (Batch, error)
	// Held returns the bytes in its tables.
	Held() float64
	// Shed drops the scratch space that it keeps for the next query.
	Shed()
}

// A Job is a planned query.
type Job func() (*big.Int, error)

// Run returns each engine's answer to one query. The caller finishes the meter.
func Run(m *budget.Meter, engines []Engine, n, k *big.Int) (answers []*big.Int, err error) {
	keepTables(m, engines)
	jobs := make([]Job, len(engines))
	for i, e := range engines {
		jobs[i], err = e.Plan(m, n, k)
		if err != nil {
			return nil, err
		}
	}
	answers = make([]*big.Int, len(jobs))
	for i, job := range jobs {
		answers[i], err = job()
		if err != nil {
			return nil, err
		}
		if len(engines) > integer.WordPrimes {
			engines[i].Shed()
		}
	}
	return answers, nil
}

// RunOnce returns the answer of an engine that is dropped afterwards, with any table that it has built.
func RunOnce(m *budget.Meter, e Engine, n, k *big.Int) (answer *big.Int, err error) {
	defer e.Shed()
	err = m.Briefly(func() error {
		job, err := e.Plan(m, n, k)
		if err == nil {
			answer, err = job()
		}
		return err
	})
	return answer, err
}

// keepTables counts the tables that there are against the memory limit.
func keepTables(m *budget.Meter, engines []Engine) {
	for _, e := range engines {
		m.Keep(e.Held())
	}
}
