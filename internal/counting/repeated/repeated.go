// Package repeated answers many questions about sequences modulo one factored number, from the tables that they repay.
//
// A question goes to package sequence, and its work is recorded. Once a table would have saved more work than it costs,
// the planner builds it. A table has a look-up for each prime power of the modulus.
package repeated

import (
	"math/big"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/counting/sequence"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/modpower/query"
)

// Tables answer modulo one number, and are safe for concurrent use. They are an interface because every importer of
// a struct would compile the planner's generic types again.
type Tables interface {
	Stirling1(m *budget.Meter, n, k integer.Int) (integer.Int, error)
	Stirling2(m *budget.Meter, n, k integer.Int) (integer.Int, error)
	QBinomial(m *budget.Meter, n, k, q integer.Int) (integer.Int, error)
	Factorial(m *budget.Meter, n uint64) (integer.Int, error)
}

// A keeper is the Tables of one modulus.
type keeper struct {
	modulus integer.Int
	parts   []part

	firstKind, secondKind *family
	// gaussians has the families of a few q. A new q takes the place of the one with the same hash.
	gaussians [7]atomic.Pointer[gaussianFamily]
}

// A part is a prime power of the modulus.
type part struct {
	integer.Power
	r      *bulk.Ring
	engine query.Engine
	weight integer.Int
	bauer  atomic.Pointer[periodTable] // Both kinds of Stirling number share it.
}

// New builds no table yet. It takes the prime powers of m, and the engine of each one's binomials.
func New(m integer.Int, powers []integer.Power, engines []query.Engine) Tables {
	t := &keeper{modulus: m, parts: make([]part, len(powers))}
	for i, q := range powers {
		t.parts[i] = part{Power: q, r: narrow.New(q.Value()), engine: engines[i], weight: integer.Weight(m, q.Value())}
	}
	t.firstKind = t.newFamily("Stirling numbers of the first kind", (*part).firstKind)
	t.secondKind = t.newFamily("Stirling numbers of the second kind", (*part).secondKind)
	return t
}

// held returns the bytes in the tables, apart from those of the binomials.
func (t *keeper) held() float64 {
	bytes := t.firstKind.planner.Tables().Bytes() + t.secondKind.planner.Tables().Bytes()
	for i := range t.gaussians {
		if g := t.gaussians[i].Load(); g != nil {
			bytes += g.planner.Tables().Bytes()
		}
	}
	return bytes
}

// answer returns the entry of a family at n and k. The function makes the question, in case no table covers it.
func (t *keeper) answer(m *budget.Meter, f *family, n, k integer.Int, question func(n, k integer.Int) sequence.Question) (integer.Int, error) {
	switch {
	case !n.IsWord():
		return t.alone(m, question(n, k))
	case !k.IsWord() || n.Less(k):
		return integer.Int{}, nil
	}
	size := row(n.Word())
	best := f.planner.Tables().Fastest(size)
	if best.Table == nil {
		if err := f.provide(m, size); err != nil {
			return integer.Int{}, err
		}
		best = f.planner.Tables().Fastest(size)
	}
	if best.Table == nil {
		before := m.Left()
		x, err := t.alone(m, question(n, k))
		if err == nil {
			f.planner.Tables().Record(load{Size: size, Count: 1, Work: before - m.Left() + cost.PartWork})
		}
		return x, err
	}
	if m.Explain != nil {
		m.ExplainModulo(t.modulus.String(), best.Design.String()+", built before")
	}
	var sum integer.Int
	for i, lookUp := range best.Table.Value {
		x, err := lookUp(m, n.Word(), k.Word())
		if err != nil {
			return integer.Int{}, err
		}
		sum = t.include(sum, t.parts[i].r.ToInt(x), &t.parts[i])
	}
	m.Finish()
	return sum, nil
}

// alone answers a question with no table, in the memory that the tables leave.
func (t *keeper) alone(m *budget.Meter, q sequence.Question) (integer.Int, error) {
	m.Settle()
	m.Keep(t.held())
	return sequence.Residue(m, t.modulus, q)
}

// include adds a residue modulo one part to a sum of the others.
func (t *keeper) include(sum, residue integer.Int, p *part) integer.Int {
	if len(t.parts) == 1 {
		return residue
	}
	return sum.AddMod(residue.MulMod(p.weight, t.modulus), t.modulus)
}

// binomial returns C(n, k), which is 0 for a k above n.
func (p *part) binomial(m *budget.Meter, n integer.Int, k uint64) (bulk.Elem, error) {
	if n.IsWord() {
		if k > n.Word() {
			return p.r.Zero, nil
		}
		if x, ok := p.engine.Brief(n.Word(), k); ok {
			return p.r.FromUint64(x), nil
		}
	}
	return p.planned(m, n.View(), word.Big(k))
}

// planned returns the engine's answer to a query that is more than brief work, or that repays a table.
func (p *part) planned(m *budget.Meter, n, k *big.Int) (x bulk.Elem, err error) {
	err = m.Briefly(func() error {
		answers, err := query.Run(m, []query.Engine{p.engine}, n, k)
		if err == nil {
			x = p.r.FromBig(answers[0])
		}
		return err
	})
	return x, err
}
