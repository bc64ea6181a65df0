package primepower

import (
	"fmt"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/internal/query"
	"github.com/zmod-go/zmod/ring"
)

// An engine answers questions modulo one prime power, and keeps what it builds.
type engine[E any] struct {
	base
	modulus
	size  float64 // p
	r     *bulk.Ring[E]
	costs cost.Ring

	quickWork, memory float64 // what Quick may spend, and its guess at the room
	shelf             atomic.Pointer[shelf[E]]
	building          planner.Gate // Only the goroutine inside replaces the shelf.
}

// A method is something built, which answers the questions that its spec covers.
type method[E any] interface {
	answer(m *budget.Meter, q *question) (E, error)
}

// A shelf holds at most one method of each kind. It is replaced, and only its ledger
// changes.
type shelf[E any] struct {
	specs   [kinds]spec
	methods [kinds]method[E]
	bytes   [kinds]float64

	table *table[E] // those two again, for Quick
	lucas *lucas

	ledger ledger
}

// held returns the bytes in the shelf's methods.
func (s *shelf[E]) held() (bytes float64) {
	for _, b := range s.bytes {
		bytes += b
	}
	return bytes
}

// with returns a shelf that has the way's method in place of the old one of its
// kind, and an empty ledger.
func (s *shelf[E]) with(w way[E]) *shelf[E] {
	next := &shelf[E]{specs: s.specs, methods: s.methods, bytes: s.bytes, table: s.table, lucas: s.lucas}
	next.specs[w.kind], next.methods[w.kind], next.bytes[w.kind] = w.spec, w.method, w.keep
	switch built := w.method.(type) {
	case *table[E]:
		next.table = built
	case lucasIn[E]:
		next.lucas = built.lucas
	}
	return next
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
		e.costs = e.r.Costs()
		if q.p.IsUint64() {
			e.Modulus = word.New(q.p.Uint64())
		}
		if q.q.IsUint64() && q.e > 0 && s.Explain == nil {
			e.quickWork = min(quickWork, float64(s.Work))
		}
		e.shelf.Store(new(shelf[E]))
		e.building = planner.NewGate()
		return e
	}
}

// Held implements query.Engine.
func (e *engine[E]) Held() float64 { return e.shelf.Load().held() }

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
	if s.ledger.charge(q, way.Work) && !e.building.Busy() {
		if _, repays := e.investment(s, q, e.memory-s.held()); repays {
			return 0, false
		}
		s.ledger.postpone()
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
	j := &job[E]{engine: e, m: m, q: q, task: task}
	if err := j.plan(); err != nil {
		return nil, err
	}
	return j.run, nil
}

// question splits the numbers into digits, which for a huge n is long work.
func (e *engine[E]) question(m *budget.Meter, n, k *big.Int, task func() string) (*question, error) {
	if n.IsUint64() {
		return e.askBig(n, k), nil
	}
	n = integer.Copy(n)
	if k != nil {
		k = integer.Copy(k)
	}
	digits := float64(digitCount(n, e.prime))
	if err := m.Check(budget.Cost{Memory: 24 * digits}, task); err != nil {
		return nil, err
	}
	return budget.Await(m, 6*cost.BigMul(n.BitLen())+20*digits, task, func() *question { return e.askBig(n, k) })
}

// follow answers by a way that needs no building.
func (e *engine[E]) follow(m *budget.Meter, w way[E], q *question) (E, error) {
	switch w.kind {
	case byKummer:
		return e.r.Zero, nil
	case byProducts:
		return e.products(m, q, w.Memory)
	}
	return w.method.answer(m, q)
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
