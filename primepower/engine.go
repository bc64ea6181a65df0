package primepower

import (
	"fmt"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/integer"
	"github.com/zmod-go/zmod/internal/query"
	"github.com/zmod-go/zmod/internal/word"
	"github.com/zmod-go/zmod/ring"
)

// An engine answers questions modulo one prime power, and keeps what it builds.
type engine[E any] struct {
	base
	modulus
	size  float64 // p
	r     *bulk.Ring[E]
	costs bulk.Costs

	quickWork, memory float64 // what Quick may spend, and its guess at the room
	shelf             atomic.Pointer[shelf[E]]
	ledger            ledger
}

// A method is something built, which answers the questions that its spec covers.
type method[E any] interface {
	answer(m *budget.Meter, q *question) (E, error)
}

// A shelf holds at most one method of each kind. It is replaced, never changed.
type shelf[E any] struct {
	specs   [kinds]spec
	methods [kinds]method[E]
	bytes   [kinds]float64

	table *table[E] // those two again, for Quick
	lucas *lucas
}

// narrowestEngine works in the fastest ring that holds the modulus.
func narrowestEngine(q modulus, s budget.Settings) query.Engine {
	switch size := q.q.BitLen(); {
	case size <= 32:
		return engineOver(ring.New(uint32(q.q.Uint64())))(q, s)
	case size <= 64:
		return engineOver(ring.New(q.q.Uint64()))(q, s)
	case size <= 128:
		return engineOver(ring.NewWide[[2]uint64](q.q))(q, s)
	case size <= 256:
		return engineOver(ring.NewWide[[4]uint64](q.q))(q, s)
	case size <= 320:
		return engineOver(ring.NewWide[[5]uint64](q.q))(q, s)
	case size <= 512:
		return engineOver(ring.NewWide[[8]uint64](q.q))(q, s)
	}
	return engineOver(ring.NewBig(q.q))(q, s)
}

// quickWork is the most work that a query does without a meter.
const quickWork = 1e6

func engineOver[E any](r ring.Ring[E], _ error) func(modulus, budget.Settings) query.Engine {
	return func(q modulus, s budget.Settings) query.Engine {
		e := &engine[E]{base: base{prime: q.p}, modulus: q, size: integer.Float(q.p), r: bulk.Of(r), memory: float64(s.Memory)}
		if e.costs = e.r.Costs(); q.p.IsUint64() {
			e.Modulus = word.New(q.p.Uint64())
		}
		if q.q.IsUint64() && q.e > 0 && s.Explain == nil {
			e.quickWork = min(quickWork, float64(s.Work))
		}
		e.shelf.Store(new(shelf[E]))
		return e
	}
}

// Held implements query.Engine.
func (e *engine[E]) Held() (bytes float64) {
	for _, b := range e.shelf.Load().bytes {
		bytes += b
	}
	return bytes
}

// questions holds spare *question values.
var questions sync.Pool

// Quick implements query.Engine. The Key of a word is its value.
func (e *engine[E]) Quick(n, k uint64) (uint64, bool) {
	s := e.shelf.Load()
	switch {
	case e.quickWork == 0:
		return 0, false
	case s.lucas != nil && s.lucas.final:
		return s.lucas.binomial(n, k), true
	case s.table != nil && n < uint64(len(s.table.g)):
		return e.r.Key(s.table.binomial(n, k)), true
	}
	q, ok := questions.Get().(*question)
	if !ok {
		q = new(question)
	}
	defer questions.Put(q)
	e.ask(q, n, k, false)
	way := e.atHand(s, q, 0)
	if way.Work > e.quickWork {
		return 0, false
	}
	if e.ledger.charge(q, way.Work) {
		if _, repays := e.investment(q, e.memory-e.Held()); repays {
			return 0, false
		}
		e.ledger.postpone()
	}
	x, err := e.follow(nil, way, q)
	return e.r.Key(x), err == nil
}

// Plan implements query.Engine.
func (e *engine[E]) Plan(m *budget.Meter, n, k *big.Int) (query.Job, error) {
	task := func() string {
		if k == nil {
			return fmt.Sprintf("%s! modulo %v", integer.Brief(n), e.modulus)
		}
		return fmt.Sprintf("C(%s, %s) modulo %v", integer.Brief(n), integer.Brief(k), e.modulus)
	}
	q, err := e.question(m, n, k, task)
	if err != nil {
		return nil, err
	}
	way := e.cheapest(q, m.Left(), m.Room())
	if err := m.Reserve(way.Cost, task); err != nil {
		return nil, err
	}
	m.Keep(way.keep)
	e.explain(m, way)
	return func() (*big.Int, error) {
		if e.ledger.charge(q, way.Work) && e.ledger.claim() {
			defer e.ledger.release()
			if better, repays := e.investment(q, m.Room()); repays && better.spec != way.spec && m.Reserve(better.Cost, task) == nil {
				m.Keep(better.keep)
				way = better
				e.explain(m, way)
			}
		}
		x, err := e.follow(m, way, q)
		if err != nil {
			return nil, err
		}
		return e.r.ToBig(x), nil
	}, nil
}

// question splits the numbers into digits, which for a huge n is long work.
func (e *engine[E]) question(m *budget.Meter, n, k *big.Int, task func() string) (*question, error) {
	if n.IsUint64() {
		return e.askBig(n, k), nil
	}
	if n = integer.Copy(n); k != nil {
		k = integer.Copy(k)
	}
	digits := float64(digitCount(n, e.prime))
	if err := m.Check(budget.Cost{Memory: 24 * digits}, task); err != nil {
		return nil, err
	}
	return budget.Await(m, 6*integer.MulWork(n.BitLen())+20*digits, task, func() *question { return e.askBig(n, k) })
}

// follow answers by a way, and builds its method first if that is new.
func (e *engine[E]) follow(m *budget.Meter, w way[E], q *question) (x E, err error) {
	switch {
	case w.kind == byKummer:
		return e.r.Zero, nil
	case w.kind == byProducts:
		return e.products(m, q, w.Memory)
	case w.method == nil:
		if w.method, err = e.build(m, w.spec); err != nil {
			return x, err
		}
		e.install(w)
	}
	return w.method.answer(m, q)
}

func (e *engine[E]) install(w way[E]) {
	e.ledger.settle(func() {
		s := *e.shelf.Load()
		s.specs[w.kind], s.methods[w.kind], s.bytes[w.kind] = w.spec, w.method, w.keep
		switch built := w.method.(type) {
		case *table[E]:
			s.table = built
		case lucasIn[E]:
			s.lucas = built.lucas
		}
		e.shelf.Store(&s)
	})
}

// fromFactorials answers, given a function that finds g as a fraction.
func (e *engine[E]) fromFactorials(q *question, g func(digits []uint64) (above, below E, err error)) (E, error) {
	above, below := e.r.One, e.r.One
	for i, digits := range q.digits {
		x, y, err := g(digits)
		if err != nil {
			return e.r.Zero, err
		}
		if i > 0 {
			x, y = y, x
		}
		above, below = e.r.Mul(above, x), e.r.Mul(below, y)
	}
	return e.quotient(above, below, q.carries)
}

// quotient returns above/below · p^carries.
func (e *engine[E]) quotient(above, below E, carries int) (E, error) {
	if carries > 0 {
		above = e.r.Mul(above, e.r.Pow(e.r.FromUint64(e.M), uint64(carries)))
	}
	return ring.Div(e.r.Scalar, above, below)
}

// signed returns (-1)^flips·x.
func (e *engine[E]) signed(x E, flips uint64) E {
	if flips&1 == 1 {
		return e.r.Neg(x)
	}
	return x
}
