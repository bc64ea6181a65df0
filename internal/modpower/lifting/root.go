package lifting

import (
	"errors"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// Root returns an x with xᵏ = a.
func (z *Residues) Root(m *budget.Meter, a, k integer.Int) (integer.Int, error) {
	s := z.rootsOf(m, a, k)
	x := s.first()
	return x, s.explained(fault.NoRoot, k, a.Mod(z.q))
}

// CountRoots returns how many x have xᵏ = a, which may be none.
func (z *Residues) CountRoots(m *budget.Meter, a, k integer.Int) (integer.Int, error) {
	s := z.rootsOf(m, a, k)
	if errors.Is(s.err, fault.ErrNoSolution) {
		return integer.Of(0), nil
	}
	return s.classes.Mul(z.q.Quo(s.step)), s.err
}

// Roots returns every x with xᵏ = a.
func (z *Residues) Roots(m *budget.Meter, a, k integer.Int) (Roots, error) {
	s := z.rootsOf(m, a, k)
	all := Roots{First: s.first(), Unity: s.unity(), Classes: s.classes, Step: s.step, Modulus: z.q}
	return all, s.explained(fault.NoRoot, k, a.Mod(z.q))
}

// A rootSet is all the k-th roots of a. They are the numbers that are congruent to some
// x·ζⁱ modulo step, where x is one root, and ζ is a root of unity of the order classes.
type rootSet struct {
	unitGroup
	classes, step integer.Int

	// With a = unit·scaleᵏ, where scale is a power of p, x is scale times a root of the
	// unit. The unit is known modulo p^precision. The scale is 0 where x is.
	unit, k, scale integer.Int
	precision      int
}

// rootsOf describes the roots without finding one.
func (z *Residues) rootsOf(m *budget.Meter, a, k integer.Int) rootSet {
	s := rootSet{unitGroup: z.on(m), classes: one, step: one}
	unit, v := s.split(a)
	switch {
	case z.e == 0 || k.Is(0) && s.level(a) == z.e:
	case k.IsPositive() && v == z.e: // x needs ⌈e/k⌉ factors of p
		s.step = s.power(1 + int(integer.Of(z.e-1).Quo(k).Int64()))
	case k.IsPositive() && k.Divides(integer.Of(v)), k.IsNegative() && v == 0:
		s.unit, s.k, s.precision = unit, k, z.e-v
		s.scale = s.power(int(integer.Of(v).Quo(k).Int64()))
		if !s.unitIsPower(s.setClasses()) {
			s.unsolvable()
		}
	default:
		s.unsolvable()
	}
	return s
}

// setClasses sets classes and step, and returns v and the order of the torsion. With pᵛ the
// power of p in k, the k-th powers of the principal units are those whose level is v above
// the least, and the units of level precision-v or more have the power 1.
func (s *rootSet) setClasses() (v int, torsion integer.Int) {
	_, v = s.k.Remove(s.p)
	v = min(v, max(s.precision-s.principalLevel(), 0))
	s.step = s.scale.Mul(s.power(s.precision - v))
	torsion = s.p.Sub(one)
	if s.isDyadic() && s.precision > 1 {
		torsion = two
	}
	s.classes = s.k.GCD(torsion)
	return v, torsion
}

// unitIsPower reports whether the unit has a k-th root, given what setClasses returns.
func (s *rootSet) unitIsPower(v int, torsion integer.Int) bool {
	if s.isDyadic() {
		return s.classes.Is(1) || s.level(s.unit) >= min(v+2, s.precision)
	}
	return s.pow(s.unit, torsion.Quo(s.classes), s.power(v+1)).Is(1)
}

// first returns x.
func (s *rootSet) first() integer.Int {
	if s.err != nil || s.scale.Is(0) {
		return integer.Of(0)
	}
	x := s.unit // For p = 2 and an odd k, the unit is its own k-th root modulo 4.
	if !s.isDyadic() {
		x = s.inField(func(f *units.Field, m *budget.Meter) (integer.Int, error) { return f.Root(m, s.unit, s.k) })
	}
	return s.scale.Mul(s.newton(x, s.unit, s.k))
}

// unity returns ζ.
func (s *rootSet) unity() integer.Int {
	if s.err != nil || !two.Less(s.classes) {
		return one.Neg()
	}
	x := s.inField(func(f *units.Field, m *budget.Meter) (integer.Int, error) { return f.RootOfUnity(m, s.classes) })
	return s.newton(x, one, s.classes)
}

// newton lifts x to a k-th root of a, at the full precision. The unit a is a k-th power, and xᵏ/a is a principal
// unit. If a/xᵏ = 1 + δ, then x(1 + δ/k) has about twice the right digits.
func (s *rootSet) newton(x, a, k integer.Int) integer.Int {
	if s.precision == 1 {
		return x
	}
	q := s.power(s.precision)
	coprime, _ := k.Remove(s.p)
	pPart, group := k.Quo(coprime), q.Sub(q.Quo(s.p))
	minusK := k.Quo(group).Mul(group).Sub(k) // This is -k modulo the order of the group, with the sign of -k, so that a short k gives a short exponent.
	for s.err == nil {
		delta := a.MulMod(s.pow(x, minusK, q), q).Sub(one)
		if delta.Is(0) {
			break
		}
		x = x.MulMod(one.Add(delta.Quo(pPart).DivideMod(coprime, q)), q)
	}
	return x.Mod(q)
}
