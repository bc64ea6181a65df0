package primepower

import (
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/ring"

	_ "github.com/zmod-go/zmod/field" // It sets rung.Fields.
)

// The level of a unit x is the exponent of p in x - 1. The principal units are those whose
// level is at least 1, or at least 2 for p = 2. Raising one to the power p adds exactly 1
// to its level.
//
// The units modulo pᵉ are the product of two cyclic groups: the principal units, and the
// torsion, which is the roots of unity. So a question about units is first put to the
// field modulo p, which tells the torsion apart, and is then lifted through the principal
// units. For p = 2 the torsion is ±1.

// residues are the integers modulo pᵉ. They implement rung.PrimePower.
type residues struct {
	modulus
	opening sync.Once
	opened  rung.Field // It is nil until a question needs it.
}

// spareResidues holds the *residues that have been closed.
var spareResidues sync.Pool

func openResidues(q integer.Power) *residues {
	z, ok := spareResidues.Get().(*residues)
	if !ok {
		z = new(residues)
	}
	z.modulus = newModulus(q)
	return z
}

// Close implements rung.Units.
func (z *residues) Close() {
	if z.opened != nil {
		z.opened.Close()
	}
	*z = residues{}
	spareResidues.Put(z)
}

// field returns the field modulo p.
func (z *residues) field() rung.Field {
	z.opening.Do(func() { z.opened = rung.Fields.Open(z.p) })
	return z.opened
}

// Batch implements rung.PrimePower.
func (z *residues) Batch(count int) rung.PrimePower {
	view := &residues{modulus: z.modulus}
	view.opening.Do(func() { view.opened = z.field().Batch(count) })
	return view
}

// Predecessor implements rung.Units.
func (z *residues) Predecessor(m *budget.Meter) ([]integer.Power, error) {
	return z.field().Predecessor(m)
}

// A unitGroup is the units modulo pᵉ during one call, under that call's limits.
//
// It keeps the first error, as a bufio.Writer does, so that an algorithm need not check
// each step. After an error every power is 1, which soon ends any loop.
type unitGroup struct {
	*residues
	m   *budget.Meter
	err error
}

func (z *residues) on(m *budget.Meter) unitGroup { return unitGroup{residues: z, m: m} }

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

// unsolvable records that there is no answer. After another kind of error the powers
// prove nothing, and that error stays.
func (l *unitGroup) unsolvable() {
	if l.err == nil {
		l.err = ring.ErrNoSolution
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
func (l *unitGroup) inField(ask func(rung.Field, *budget.Meter) (integer.Int, error)) integer.Int {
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
