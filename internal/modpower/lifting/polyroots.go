package lifting

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/rabin"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// Each root of a polynomial f modulo pᵉ reduces to a root modulo p. A simple root lifts to exactly one root,
// which Newton's method finds. A multiple root r lifts to the roots r + py, where y is a root of the polynomial f(r
// + py). That polynomial is a multiple of p, and dividing p out leaves the same question with less precision. The
// search ends in no more classes of roots than the degree of f, however many roots those hold.

// A branch is the roots First + Step·y, for the y with f(y) ≡ 0 modulo p^precision.
type branch struct {
	Class
	f         []integer.Int
	precision int
}

// A lifter follows the branches.
type lifter struct {
	poly polynomial.Ring
	modulus
	m        *budget.Meter
	r, field *bulk.Ring // modulo pᵉ, and modulo p
	pending  []branch
	found    []Class
}

// PolyRoots returns the roots of a polynomial, as classes that are disjoint. There may be none.
func (z *Residues) PolyRoots(m *budget.Meter, a []integer.Int) ([]Class, error) {
	m.Settle()
	r := narrow.New(z.q)
	l := lifter{poly: polynomial.Open(m, r), modulus: z.modulus, m: m, r: r, field: r}
	defer l.poly.Close()
	if z.e > 1 {
		l.field = narrow.New(z.p)
	}
	l.pending = []branch{{Class: Class{Step: one}, f: r.ToInts(r.FromInts(a)), precision: z.e}}
	for len(l.pending) > 0 {
		b := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		if err := l.follow(b); err != nil {
			return nil, err
		}
	}
	return l.found, nil
}

func (l *lifter) reserve(terms int, work float64) error {
	return l.m.Reserve(budget.Cost{Work: work, Memory: l.poly.Footprint(terms)}, func() string {
		return fmt.Sprintf("lifting the roots of a polynomial to %v", l.modulus)
	})
}

// follow finds the classes of a branch, or the branches that it divides into.
func (l *lifter) follow(b branch) error {
	const productsATerm = 3 // for its content, and its residues modulo p and pᵉ
	if err := l.reserve(len(b.f), productsATerm*float64(len(b.f))*l.r.Costs().Mul); err != nil {
		return err
	}
	l.removeContent(&b)
	if b.precision == 0 {
		l.found = append(l.found, Class{First: b.First.Mod(b.Step), Step: b.Step})
		return nil
	}
	inField, err := rabin.Roots(l.m, l.field, l.field.FromInts(b.f))
	roots := l.field.ToInts(inField)
	if err != nil || b.precision == 1 || len(roots) == 0 {
		l.record(b, roots)
		return err
	}
	f, xs := l.r.FromInts(b.f), l.r.FromInts(roots)
	if err := l.reserve(f.Len(), l.poly.EvalWork(f.Len(), xs.Len())); err != nil {
		return err
	}
	var simple, multiple []integer.Int
	for i, slope := range l.r.ToInts(l.poly.EvalVec(l.poly.Derivative(f), xs)) {
		if l.p.Divides(slope) {
			multiple = append(multiple, roots[i])
		} else {
			simple = append(simple, roots[i])
		}
	}
	lifted := l.r.FromInts(simple)
	if err := l.newton(f, lifted, b.precision); err != nil {
		return err
	}
	l.record(b, l.r.ToInts(lifted))
	return l.expand(b, f, l.r.FromInts(multiple))
}

// removeContent divides f by the greatest power of p that it can, and takes that off the precision.
func (l *lifter) removeContent(b *branch) {
	v := b.precision
	var content integer.Int // It is pᵛ, or 0 while all the coefficients so far are 0.
	for _, c := range b.f {
		if !c.Is(0) && (content.Is(0) || !content.Divides(c)) {
			_, exponent := c.Remove(l.p)
			v = min(v, exponent)
			content = l.p.Pow(v)
		}
	}
	b.precision -= v
	for i := 0; i < len(b.f) && v > 0 && b.precision > 0; i++ {
		b.f[i] = b.f[i].Quo(content)
	}
}

// record adds the classes of some y, which are roots to the full precision of their branch.
func (l *lifter) record(b branch, ys []integer.Int) {
	if len(ys) == 0 {
		return
	}
	step := b.Step.Mul(l.p.Pow(b.precision))
	for _, y := range ys {
		l.found = append(l.found, Class{First: b.First.Add(b.Step.Mul(y)).Mod(step), Step: step})
	}
}

// newton lifts simple roots to a precision. Each step doubles the precision of the roots, and evaluates two polynomials.
func (l *lifter) newton(f, xs bulk.Vec, precision int) error {
	if xs.Len() == 0 {
		return nil
	}
	steps := bits.Len(uint(precision - 1))
	if err := l.reserve(f.Len(), float64(steps)*(2*l.poly.EvalWork(f.Len(), xs.Len())+l.r.Costs().Inv)); err != nil {
		return err
	}
	derivative := l.poly.Derivative(f)
	for range steps {
		values, slopes := l.poly.EvalVec(f, xs), l.poly.EvalVec(derivative, xs)
		if err := l.poly.Err(); err != nil {
			return err
		}
		l.r.DivideUnits(values, slopes)
		l.r.SubVec(xs, xs, values)
	}
	return nil
}

// expand adds a branch for each multiple root r. With a precision of t, only the first t terms of f(r + py) matter,
// and they depend only on f modulo (x - r)ᵗ. So f is reduced on the way down a tree of the roots.
func (l *lifter) expand(b branch, f, roots bulk.Vec) error {
	if roots.Len() == 0 {
		return l.poly.Err()
	}
	if err := l.reserve(f.Len(), l.poly.ShiftWork(f.Len())); err != nil {
		return err
	}
	if f.Len()/roots.Len() > b.precision {
		repeated := l.r.New(roots.Len() * b.precision)
		repeated.Repeat(roots)
		_, f, _ = l.poly.DivMod(f, l.poly.FromRoots(repeated)) // That is monic.
	}
	if half := roots.Len() / 2; half > 0 {
		if err := l.expand(b, f, roots.To(half)); err != nil {
			return err
		}
		return l.expand(b, f, roots.From(half))
	}
	return l.narrowDown(b, f, roots.At(0))
}

// narrowDown adds the branch of one multiple root r. That is the least disc that it can show to hold all the roots above r.
//
// A digit at a time would take e steps. But if r has the multiplicity μ, then near r the polynomial is nearly of degree
// μ, and the mean of its roots is a better centre. Each branch so has about twice the digits of the branch before.
func (l *lifter) narrowDown(b branch, f bulk.Vec, r bulk.Elem) error {
	shifted, digits := l.poly.Shift(f, r), 1
	terms := l.r.ToInts(shifted.To(min(shifted.Len(), b.precision)))
	if multiplicity := slices.IndexFunc(terms, func(c integer.Int) bool { return !l.p.Divides(c) }); multiplicity > 0 {
		if err := l.reserve(f.Len(), l.poly.ShiftWork(f.Len())+float64(multiplicity)*l.r.Costs().Mul); err != nil {
			return err
		}
		mean := l.r.FromInt(l.meanOfRoots(terms, multiplicity, b.Step))
		r, shifted = l.r.Add(r, mean), l.poly.Shift(shifted, mean)
		digits = l.sharedDigits(l.r.ToInts(shifted.To(multiplicity)), b.precision)
	}
	radius := l.p.Pow(digits)
	l.r.MulVec(shifted, shifted, l.r.Powers(l.r.FromInt(radius), f.Len()+1).To(f.Len()))
	class := Class{First: b.First.Add(b.Step.Mul(l.r.ToInt(r))).Mod(l.q), Step: b.Step.Mul(radius)}
	l.pending = append(l.pending, branch{Class: class, f: l.r.ToInts(shifted), precision: b.precision})
	return l.poly.Err()
}

// meanOfRoots returns about -f[μ-1]/μf[μ] if that is a multiple of p, and else 0. Any multiple of p would be right, and
// this one has as many digits as are likely to be of use after a branch with that step.
func (l *lifter) meanOfRoots(f []integer.Int, multiplicity int, step integer.Int) integer.Int {
	const spareDigits = 8
	coprime, v := integer.Of(multiplicity).Remove(l.p)
	if !l.p.Pow(v + 1).Divides(f[multiplicity-1]) {
		return integer.Of(0)
	}
	modulus := step.Mul(l.p.Pow(spareDigits))
	return f[multiplicity-1].Quo(l.p.Pow(v)).Neg().DivideMod(coprime.Mul(f[multiplicity]), modulus)
}

// sharedDigits returns the least exponent of p in a root that is a multiple of p. It is given the terms before the first
// whose coefficient is a unit, which is term μ.
//
// This is Newton's polygon. At a y with w factors p, term μ has μw of them, and each later term has more. So y is a root
// only if μw reaches the precision, or if an earlier term has no more factors than that.
func (l *lifter) sharedDigits(before []integer.Int, precision int) int {
	quotientUp := func(a, b int) int { return (a + b - 1) / b }
	least := quotientUp(precision, len(before))
	for i, c := range before {
		if !c.Is(0) {
			_, v := c.Remove(l.p)
			least = min(least, quotientUp(v, len(before)-i))
		}
	}
	return least
}
