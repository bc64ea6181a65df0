package crt

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/query"
	"github.com/zmod-go/zmod/internal/rung"
)

// parts is the modulus of a BigBinomials, as far as it is factored. It is replaced, never changed.
type parts struct {
	powers []integer.Power
	// engines are those of the first powers, as many as the memory limit allows. Any other power gets
	// a new engine for each query.
	engines []query.Engine
	rest    *big.Int // the product of the other prime powers
	effort  float64  // the most work that factoring has had
	refined bool     // Factoring has been tried.

	gluer atomic.Pointer[gluer] // It is built at the first query, for the powers and then the rest unless that is 1.
}

// clone returns parts that more powers can be added to.
func (p *parts) clone() *parts {
	return &parts{powers: slices.Clip(p.powers), engines: slices.Clip(p.engines), effort: p.effort}
}

func (p *parts) add(q integer.Power, s budget.Settings) {
	const shareOfMemory = 8 // The engines leave most of it to their tables.
	p.powers = append(p.powers, q)
	if count := len(p.powers); count <= integer.WordPrimes || float64(count)*cost.OpenPartBytes <= float64(s.Memory)/shareOfMemory {
		p.engines = append(p.engines, rung.PrimePowers.NewEngine(q, s))
	}
}

// binomial returns C(n, k) modulo the whole modulus, given that modulo the rest.
func (p *parts) binomial(m *budget.Meter, modulus integer.Int, n, k, ofRest *big.Int) (*big.Int, error) {
	if modulus.Is(1) {
		return new(big.Int), nil
	}
	if err := m.Overhead(p.overhead(modulus), gluingTask(modulus)); err != nil {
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
	for _, q := range p.powers[len(p.engines):] {
		x, err := query.RunOnce(m, rung.PrimePowers.NewEngine(q, m.Settings), n, k)
		if err != nil {
			return nil, err
		}
		answers = append(answers, x)
	}
	if !integer.IsOne(p.rest) {
		answers = append(answers, ofRest)
	}
	m.Finish()
	return g.glue(integers(answers, integer.Adopt)).Big(), nil
}

// overhead returns what a query costs apart from the binomials modulo each part.
func (p *parts) overhead(modulus integer.Int) budget.Cost {
	count, kept := float64(len(p.powers)), float64(len(p.engines))
	ofParts := budget.Cost{Work: count * cost.PartWork, Memory: count*cost.PartBytes + kept*cost.OpenPartBytes}
	if integer.IsOne(p.rest) {
		return ofParts.Plus(gluingCost(modulus, len(p.powers)))
	}
	return ofParts.Plus(gluingCost(modulus, len(p.powers)+1))
}

// gluerFor builds the gluer if there is none. Goroutines that race for it build the same one.
func (p *parts) gluerFor(m *budget.Meter, modulus integer.Int) (gluer, error) {
	if g := p.gluer.Load(); g != nil {
		return *g, nil
	}
	moduli := integers(p.powers, integer.Power.Value)
	if !integer.IsOne(p.rest) {
		moduli = append(moduli, integer.Adopt(p.rest))
	}
	g, err := newGluer(m, modulus, moduli)
	if err == nil {
		p.gluer.Store(&g)
	}
	return g, err
}
