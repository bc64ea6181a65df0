package units

import (
	"sync"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A Field is the integers modulo a prime, for a caller that has integers and no ring. It is safe for concurrent use,
// and factors p-1 once.
//
// Each method takes the meter of the call, and any integers. Where no answer exists, the error is the bare
// fault.ErrNoSolution, and the caller explains it.
type Field struct {
	group *Group
	batch *logBatch // nil, except in a view from Batch
	rings narrow.Reusable
	// pooled says that Close returns the field to the pool.
	pooled bool
}

// spareFields holds the *Field values on words that have been closed.
var spareFields sync.Pool

func newField() *Field { return &Field{group: new(Group)} }

func borrowField() *Field {
	f, ok := spareFields.Get().(*Field)
	if !ok {
		f = newField()
		f.pooled = true
	}
	return f
}

// Open returns the field modulo a prime, which it does not test.
func Open(p integer.Int) (f *Field) {
	if p.IsWord() {
		f = borrowField()
	} else {
		f = newField()
	}
	f.group.init(f.rings.Reset(p), &f.group.ownFactors)
	return f
}

// Close ends the use of the field, so that the next Open need not allocate. Calling it is optional.
func (f *Field) Close() {
	if !f.pooled {
		return
	}
	if found := &f.group.factors.found; found.Load() { // An atomic store is slow.
		found.Store(false)
	}
	spareFields.Put(f)
}

// Batch returns a view for about that many logarithms to one base, and for the order of that base. The view keeps
// what they share, and is for one goroutine.
func (f *Field) Batch(count int) *Field { return &Field{group: f.group, batch: newLogBatch(count)} }

func (f *Field) on(m *budget.Meter) Metered { return f.group.onBatch(m, f.batch) }

// Order returns the order of a.
func (f *Field) Order(m *budget.Meter, a integer.Int) (integer.Int, error) {
	c := f.on(m)
	n := c.order(c.r.FromInt(a))
	return n, c.err
}

// OrderAt returns a multiple of the order of a unit, which has each of those primes just as
// often as the order does. It factors p-1 only if that is a word.
func (f *Field) OrderAt(m *budget.Meter, a integer.Int, primes []integer.Power) (integer.Int, error) {
	c := f.on(m)
	n := c.orderAt(c.r.FromInt(a), primes)
	return n, c.err
}

// Generates reports whether a is a primitive root.
func (f *Field) Generates(m *budget.Meter, a integer.Int) (bool, error) {
	c := f.on(m)
	x := c.r.FromInt(a)
	generates := !c.r.IsZero(x) && c.isNoPower(x, c.sizeFactors())
	return generates, c.err
}

// LeastGenerator returns the least primitive root of a prime.
func LeastGenerator(p uint64) uint64 {
	f := Open(integer.Of(p))
	defer f.Close()
	c := f.on(nil)
	g, _ := c.Generator() // With no meter there is no error.
	return g.Bits()
}

// Log returns the least x ≥ 0 with gˣ = h.
func (f *Field) Log(m *budget.Meter, g, h integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.log(c.r.FromInt(g), c.r.FromInt(h))
	return x, c.err
}

// Root returns an x with xᵏ = a.
func (f *Field) Root(m *budget.Meter, a, k integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.root(c.r.FromInt(a), k)
	return c.r.ToInt(x), c.err
}

// RootOfUnity returns an element of order n.
func (f *Field) RootOfUnity(m *budget.Meter, n integer.Int) (integer.Int, error) {
	c := f.on(m)
	x := c.rootOfUnity(n)
	return c.r.ToInt(x), c.err
}

// SizeFactors returns the prime powers of p-1, which the caller must not change.
func (f *Field) SizeFactors(m *budget.Meter) ([]integer.Power, error) {
	c := f.on(m)
	powers := c.sizeFactors()
	return powers, c.err
}
