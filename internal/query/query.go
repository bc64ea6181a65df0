// Package query runs one binomial on the engines of several prime powers, so
// that package crt can plan them all before it starts any.
package query

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
)

// Engine answers C(n, k) modulo one prime power, for 0 ≤ k ≤ n.
type Engine interface {
	// Quick answers if the modulus fits a word and that takes little time and no
	// new table. It allocates nothing.
	Quick(n, k uint64) (x uint64, ok bool)
	// Plan reserves the work on m, or refuses. A nil k asks for the p-free part of n!.
	Plan(m *budget.Meter, n, k *big.Int) (Job, error)
	// Held returns the bytes in its tables.
	Held() float64
}

// A Job is planned work.
type Job func() (*big.Int, error)

// Hook gives the type that embeds it an engine, and no exported name.
type Hook struct{ engine Engine }

// NewHook wraps an engine.
func NewHook(e Engine) Hook { return Hook{e} }

func (h Hook) hooked() Engine { return h.engine }

// Of returns the engine of a type that embeds a Hook.
func Of(x interface{ hooked() Engine }) Engine { return x.hooked() }

// Run returns each engine's answer.
func Run(m *budget.Meter, engines []Engine, n, k *big.Int) (answers []*big.Int, err error) {
	for _, e := range engines {
		m.Keep(e.Held())
	}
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
	}
	m.Finish()
	return answers, nil
}
