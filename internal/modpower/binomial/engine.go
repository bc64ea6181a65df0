// Package binomial finds binomials, and the p-free parts of factorials, modulo a prime power pᵉ.
//
// Throughout, c(x) is the exponent of p in x!, and g(x) = x!/p^c(x). The list of methods is in methods.go.
package binomial

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modpower/query"
	"github.com/zmod-go/zmod/internal/planner"
)

// An Engine is the query.Engine of one prime power. It takes a query apart, has the
// planner choose a method, and runs that.
type Engine struct {
	*radix
	ring    *powerRing
	planner *planner.Planner[extent, solver]

	limits budget.Cost // of one query
	// briefWork is the most work that needs no meter. It is 0 if every query needs
	// one, to be explained or to return a big number.
	briefWork float64
}

// NewEngine returns the binomials modulo a power of a prime, which it does not test. It builds no table yet.
func NewEngine(q integer.Power, s budget.Settings) *Engine {
	b := newRadix(q)
	e := &Engine{radix: &b, limits: budget.Cost{Work: float64(s.Work), Memory: float64(s.Memory)}}
	e.ring = newPowerRing(e.radix, narrow.New(e.q))
	e.planner = planner.New[extent, solver](e.ring)
	if e.q.IsWord() && s.Explain == nil {
		e.briefWork = min(cost.Brief, e.limits.Work)
	}
	return e
}

// Modulus returns pᵉ.
func (e *Engine) Modulus() integer.Int { return e.q }

// BriefFactorialUnit implements query.Engine.
func (e *Engine) BriefFactorialUnit(n uint64) (uint64, bool) {
	if e.briefWork == 0 {
		return 0, false
	}
	q := borrowQuestion()
	defer spareQuestions.Put(q)
	e.askBinomial(q, n, 0)
	q.askFactorial()
	return e.briefly(e.planner.Tables(), q)
}

// Held implements query.Engine.
func (e *Engine) Held() float64 { return e.planner.Tables().Bytes() }

// Shed implements query.Engine.
func (e *Engine) Shed() { e.ring.r.Shed() }

// Brief implements query.Engine.
func (e *Engine) Brief(n, k uint64) (uint64, bool) {
	if e.briefWork == 0 {
		return 0, false
	}
	built := e.planner.Tables()
	for _, table := range built.All {
		if x, ok := table.Value.shortcut(n, k); ok {
			return x, true
		}
	}
	q := borrowQuestion()
	defer spareQuestions.Put(q)
	e.askBinomial(q, n, k)
	return e.briefly(built, q)
}

// briefly answers a question unless that takes a meter, or a new table would repay itself.
func (e *Engine) briefly(built *tables, q *question) (uint64, bool) {
	c := e.cheapest(built, q, 0)
	if c.Work > e.briefWork {
		return 0, false
	}
	left := budget.Cost{Work: e.limits.Work - c.Work, Memory: e.limits.Memory - built.Bytes()}
	if e.planner.RecordAndReview(built, q.extent, c.Work, left) {
		return 0, false
	}
	x, err := e.answer(nil, c, q)
	return x.word, err == nil
}

// cheapest returns the best choice that builds nothing, in room bytes.
func (e *Engine) cheapest(built *tables, q *question, room float64) choice {
	var best choice
	if !e.vanishes(q) {
		best = built.Fastest(q.extent)
		toBeat := best.Work - cost.NoShortcut // The products have no shortcut either.
		if e.ring.productsMayBeat(q, toBeat) {
			if c := e.ring.productsCost(q, room); c.Work <= toBeat {
				best = choice{Cost: c}
			}
		}
	}
	best.Work += cost.Query + cost.Digit*float64(len(q.digits.n))
	return best
}

// answer follows a choice whose table, if it has one, is built.
func (e *Engine) answer(m *budget.Meter, c choice, q *question) (residue, error) {
	switch {
	case e.vanishes(q):
		return residue{}, nil
	case c.Design == nil:
		return e.ring.products(m, q, c.Memory)
	}
	return c.Table.Value.one(m, q)
}

// Plan implements query.Engine.
func (e *Engine) Plan(m *budget.Meter, n, k *big.Int) (query.Job, error) {
	p := &plannedQuery{engine: e, m: m, n: n, k: k}
	if err := p.takeApart(); err != nil {
		return nil, err
	}
	job, err := e.planner.Plan(m, p)
	if err != nil {
		return nil, err
	}
	return func() (*big.Int, error) {
		c, err := job.Prepare()
		if err != nil {
			return nil, err
		}
		x, err := e.answer(m, c, p.question)
		if x.big == nil {
			x.big = word.Big(x.word)
		}
		return x.big, err
	}, nil
}

// Price returns what Plan would reserve for C(n, k), where n has a few words at most.
func (e *Engine) Price(m *budget.Meter, n, k *big.Int) budget.Cost {
	return e.planner.Cheapest(m, &plannedQuery{engine: e, m: m, n: n, k: k, question: e.ask(n, k)}).Cost
}

// A plannedQuery is the planner.Query for C(n, k), or for g(n) if k is nil.
type plannedQuery struct {
	engine   *Engine
	m        *budget.Meter
	n, k     *big.Int
	question *question
}

// takeApart finds the digits, which for a huge n is long work.
func (p *plannedQuery) takeApart() (err error) {
	if p.n.IsUint64() {
		p.question = p.engine.ask(p.n, p.k)
		return nil
	}
	// A cancelled call leaves the work running, while its caller may change the numbers.
	n, k := integer.Copy(p.n), p.k
	if k != nil {
		k = integer.Copy(k)
	}
	const bytesPerDigit = 3 * 8
	digits := mostDigits(n.BitLen(), p.engine.bitsPerDigit)
	if err := p.m.Check(budget.Cost{Memory: bytesPerDigit * float64(digits)}, p.String); err != nil {
		return err
	}
	p.question, err = budget.Await(p.m, cost.BigDigits(n.BitLen(), digits), p.String, func() *question { return p.engine.ask(n, k) })
	return err
}

func (p *plannedQuery) Size() extent { return p.question.extent }

func (p *plannedQuery) Cheapest(built *tables, room float64) choice {
	return p.engine.cheapest(built, p.question, room)
}

func (p *plannedQuery) Announce(c choice) {
	if p.m.Explain == nil {
		return
	}
	if p.engine.vanishes(p.question) {
		p.engine.explain(p.m, "0, by Kummer's theorem: the carries reach the exponent")
	} else {
		p.engine.explain(p.m, describe(c))
	}
}

func (p *plannedQuery) String() string {
	if p.k == nil {
		return fmt.Sprintf("%s! modulo %v", integer.Brief(p.n), p.engine.radix)
	}
	return fmt.Sprintf("C(%s, %s) modulo %v", integer.Brief(p.n), integer.Brief(p.k), p.engine.radix)
}

func (e *Engine) explain(m *budget.Meter, line string) {
	if m.Explain != nil {
		m.ExplainModulo(e.String(), line)
	}
}

// describe names the method of a choice, and its cost.
func describe(c choice) string {
	var method string
	switch {
	case c.Table != nil:
		method = c.Design.String() + ", built before"
	case c.Design != nil:
		method = c.Design.String()
	case c.Memory > 0:
		method = "products of consecutive integers, by shifting sample points"
	default:
		method = "products of consecutive integers"
	}
	return c.Describe(method)
}
