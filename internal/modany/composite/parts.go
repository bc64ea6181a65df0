package composite

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modany/glue"
	"github.com/zmod-go/zmod/internal/modpower/binomial"
	"github.com/zmod-go/zmod/internal/modpower/query"
)

// parts is the modulus of a Binomials, as far as it is factored. It is replaced, never changed.
type parts struct {
	factor.Partial
	// engines has an engine for each of the first prime powers, as many as the memory limit allows. Any other power gets
	// a new engine for each query.
	engines []query.Engine
	effort  float64 // the most work that factoring has had
	refined bool    // Factoring has been tried.

	gluer atomic.Pointer[glue.Gluer] // It is built at the first query, for the powers and then the rest unless that is 1.
}

// with returns the parts of a factoring that has gone further. They keep the engines that there are.
func (p *parts) with(further factor.Partial, s budget.Settings) *parts {
	const shareOfMemory = 8 // The engines leave most of it to their tables.
	next := &parts{Partial: further, engines: slices.Clip(p.engines)}
	most := max(integer.WordPrimes, float64(s.Memory)/shareOfMemory/cost.OpenPartBytes)
	for _, q := range further.Found[len(p.engines):int(min(float64(len(further.Found)), most))] {
		next.engines = append(next.engines, binomial.NewEngine(q, s))
	}
	return next
}

// binomial returns C(n, k) modulo the whole modulus, given that modulo the rest.
func (p *parts) binomial(m *budget.Meter, modulus integer.Int, n, k, ofRest *big.Int) (*big.Int, error) {
	if modulus.Is(1) {
		return new(big.Int), nil
	}
	if err := m.Overhead(p.overhead(modulus), glue.Task(modulus)); err != nil {
		return nil, err
	}
	g, err := p.gluerFor(m, modulus)
	if err != nil {
		return nil, err
	}
	answers, err := query.Run(m, p.engines, n, k)
	if err != nil {
		return nil, err
	}
	for _, q := range p.Found[len(p.engines):] {
		x, err := query.RunOnce(m, binomial.NewEngine(q, m.Settings), n, k)
		if err != nil {
			return nil, err
		}
		answers = append(answers, x)
	}
	if !p.IsComplete() {
		answers = append(answers, ofRest)
	}
	m.Finish()
	return g.Glue(integer.Each(answers, integer.Adopt)).Big(), nil
}

// overhead returns what a query costs apart from the binomials modulo each part.
func (p *parts) overhead(modulus integer.Int) budget.Cost {
	count, kept := float64(len(p.Found)), float64(len(p.engines))
	ofParts := budget.Cost{Work: count * cost.PartWork, Memory: count*cost.PartBytes + kept*cost.OpenPartBytes}
	if p.IsComplete() {
		return ofParts.Plus(glue.Cost(modulus, len(p.Found)))
	}
	return ofParts.Plus(glue.Cost(modulus, len(p.Found)+1))
}

// gluerFor builds the gluer if there is none. Goroutines that race for it build the same one.
func (p *parts) gluerFor(m *budget.Meter, modulus integer.Int) (glue.Gluer, error) {
	if g := p.gluer.Load(); g != nil {
		return *g, nil
	}
	moduli := integer.Each(p.Found, integer.Power.Value)
	if !p.IsComplete() {
		moduli = append(moduli, integer.Adopt(p.Rest))
	}
	g, err := glue.New(m, modulus, moduli)
	if err == nil {
		p.gluer.Store(&g)
	}
	return g, err
}
