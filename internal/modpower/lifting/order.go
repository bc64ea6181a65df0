package lifting

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// Order returns the order of a.
func (z *Residues) Order(m *budget.Meter, a integer.Int) (integer.Int, error) {
	if z.e == 0 {
		return one, nil
	}
	l := z.on(m)
	if z.p.Divides(a) {
		l.unsolvable()
	}
	n := l.liftOrder(a, l.torsionOrder(a))
	return n, l.explained(fault.NoOrder, a)
}

// OrderAt returns a multiple of the order of a unit, which has each of those primes just as often as the order
// does. It needs e ≥ 1, and factors p-1 only if that is a word.
func (z *Residues) OrderAt(m *budget.Meter, a integer.Int, primes []integer.Power) (integer.Int, error) {
	if z.p.Is(2) {
		return z.Order(m, a)
	}
	l := z.on(m)
	n := l.liftOrder(a, l.keep(z.field().OrderAt(m, a, primes)))
	return n, l.err
}

// Generates reports whether a is a primitive root, for e ≥ 1.
func (z *Residues) Generates(m *budget.Meter, a integer.Int) (bool, error) {
	l := z.on(m)
	if l.isDyadic() { // Only 2 and 4 have a primitive root, and it is -1.
		return z.e <= 2 && z.q.Divides(a.Add(one)), nil
	}
	generates, err := z.field().Generates(m, a)
	if !generates || err != nil || z.e == 1 {
		return generates, err
	}
	// A primitive root modulo p² is a primitive root modulo every power of p.
	generates = !l.pow(a, z.p.Sub(one), l.power(2)).Is(1)
	return generates, l.err
}

// torsionOrder returns the least n for which aⁿ is a principal unit.
func (l *unitGroup) torsionOrder(a integer.Int) integer.Int {
	if l.isDyadic() {
		return one.Add(l.sign(a))
	}
	return l.inField(func(f *units.Field, m *budget.Meter) (integer.Int, error) { return f.Order(m, a) })
}

// sign returns the s for which (-1)ˢ·a is a principal unit, where p is 2: 0 or 1.
func (l *unitGroup) sign(a integer.Int) integer.Int { return a.Mod(l.q).Rsh(1).Mod(two) }

// liftOrder returns n times the order of aⁿ, which is a principal unit.
func (l *unitGroup) liftOrder(a, n integer.Int) integer.Int {
	if l.e == 1 {
		return n
	}
	return n.Mul(l.power(l.e - l.level(l.pow(a, n, l.q))))
}
