// Package lifting answers questions modulo a prime power: orders, logarithms and roots. It asks the field modulo p,
// and lifts the answer.
package lifting

import (
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// The level of a unit x is the exponent of p in x - 1. The principal units are those whose
// level is at least 1, or at least 2 for p = 2. Raising one to the power p adds exactly 1
// to its level.
//
// The units modulo pᵉ are the product of two cyclic groups: the principal units, and the
// torsion, which is the roots of unity. So a question about units is first put to the
// field modulo p, which tells the torsion apart, and is then lifted through the principal
// units. For p = 2 the torsion is ±1.

var one, two = integer.Of(1), integer.Of(2)

// modulus is q = pᵉ, for a prime p.
type modulus struct {
	p, q integer.Int
	e    int
}

func newModulus(q integer.Power) modulus { return modulus{p: q.P, q: q.Value(), e: q.E} }

func (q modulus) asPower() integer.Power { return integer.Power{P: q.p, E: q.e} }

func (q modulus) String() string { return q.asPower().String() }

// Residues are the integers modulo pᵉ. They are safe for concurrent use, and factor p-1 once. Each method takes the
// meter of the call, and any integers.
type Residues struct {
	modulus
	opening sync.Once
	opened  *units.Field // It is nil until a question needs it.
}

// spareResidues holds the *Residues that have been closed.
var spareResidues sync.Pool

// Open returns the integers modulo a power of a prime, which it does not test.
func Open(q integer.Power) *Residues {
	z, ok := spareResidues.Get().(*Residues)
	if !ok {
		z = new(Residues)
	}
	z.modulus = newModulus(q)
	return z
}

// Close ends their use, so that the next Open need not allocate. Calling it is optional.
func (z *Residues) Close() {
	if z.opened != nil {
		z.opened.Close()
	}
	*z = Residues{}
	spareResidues.Put(z)
}

// field returns the field modulo p.
func (z *Residues) field() *units.Field {
	z.opening.Do(func() { z.opened = units.Open(z.p) })
	return z.opened
}

// Batch returns a view for about that many logarithms to one base. The view keeps what they share, and is for one goroutine.
func (z *Residues) Batch(count int) *Residues {
	view := &Residues{modulus: z.modulus}
	view.opening.Do(func() { view.opened = z.field().Batch(count) })
	return view
}

// Predecessor returns the prime powers of p-1, which the caller must not change.
func (z *Residues) Predecessor(m *budget.Meter) ([]integer.Power, error) {
	return z.field().SizeFactors(m)
}

// A unitGroup is the units modulo pᵉ during one call, under that call's limits.
//
// It keeps the first error, as a bufio.Writer does, so that an algorithm need not check
// each step. After an error every power is 1, which soon ends any loop.
type unitGroup struct {
	*Residues
	m   *budget.Meter
	err error
}

func (z *Residues) on(m *budget.Meter) unitGroup { return unitGroup{Residues: z, m: m} }

// principalLevel returns the least level of a principal unit.
func (l *unitGroup) principalLevel() int {
	if l.isDyadic() {
		return 2
	}
	return 1
}

// isDyadic reports whether p is 2.
func (l *unitGroup) isDyadic() bool { return l.p.Is(2) }

// power returns pᵉ.
func (l *unitGroup) power(e int) integer.Int {
	if e == l.e {
		return l.q
	}
	return l.p.Pow(e)
}

// unsolvable records that there is no answer. An earlier error stays, since after it every power is 1 and proves nothing.
func (l *unitGroup) unsolvable() {
	if l.err == nil {
		l.err = fault.ErrNoSolution
	}
}

// explained returns the call's error, with that cause if there is no solution.
func (l *unitGroup) explained(cause string, numbers ...integer.Int) error {
	return fault.Explain(l.err, l.asPower(), cause, numbers...)
}

// keep records the error of a step that has begun with none, and returns its result, or 1.
func (l *unitGroup) keep(x integer.Int, err error) integer.Int {
	l.err = err
	if err != nil {
		return one
	}
	return x
}

// pow returns aᵏ mod q, for a unit a if k is negative.
func (l *unitGroup) pow(a, k, q integer.Int) integer.Int {
	if l.err != nil {
		return one
	}
	return l.keep(bulk.PowMod(l.m, a, k, q, l.String))
}

// inField asks the field modulo p a question. After an error, the answer is 1.
func (l *unitGroup) inField(ask func(*units.Field, *budget.Meter) (integer.Int, error)) integer.Int {
	if l.err != nil {
		return one
	}
	return l.keep(ask(l.field(), l.m))
}

// split writes x mod pᵉ as unit·pᵛ, with v = e for 0.
func (l *unitGroup) split(x integer.Int) (unit integer.Int, v int) {
	x = x.Mod(l.q)
	if x.Is(0) {
		return x, l.e
	}
	return x.Remove(l.p)
}

// level returns the exponent of p in x - 1, up to e.
func (l *unitGroup) level(x integer.Int) int {
	_, v := l.split(x.Sub(one))
	return v
}
