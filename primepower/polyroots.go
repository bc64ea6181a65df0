package primepower

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/polynomial"
	"github.com/zmod-go/zmod/internal/rung"
	"github.com/zmod-go/zmod/ring"
)

// The roots of a polynomial f modulo pᵉ lie above its roots modulo p. Above a simple one there is exactly
// one, which Newton's method finds. Above a multiple root r they are r + py, where y is a root of f(r + py).
// That is a multiple of p, so dividing it out leaves the same question with less precision. The search ends
// in no more classes of roots than the degree of f, however many roots those hold.

// A branch is the roots First + Step·y, for the y with f(y) ≡ 0 modulo p^precision.
type branch struct {
	rung.Class
	f         []integer.Int
	precision int
}

// A lifter follows the branches, on elements of type E modulo pᵉ.
type lifter[E any] struct {
	polynomial.Ring[E]
	modulus
	m       *budget.Meter
	r       *bulk.Ring[E]
	pending []branch
	found   []rung.Class
}

// PolyRoots implements rung.PrimePower.
func (z *residues) PolyRoots(m *budget.Meter, a []integer.Int) ([]rung.Class, error) {
	m.Settle()
	// The modulus is positive, so neither constructor can fail.
	if z.q.IsWord() {
		r, _ := ring.New(z.q.Word())
		return liftRoots(m, bulk.Of(r), z.modulus, a)
	}
	r, _ := ring.NewBig(z.q.View())
	return liftRoots(m, bulk.Of(r), z.modulus, a)
}

func liftRoots[E any](m *budget.Meter, r *bulk.Ring[E], q modulus, a []integer.Int) ([]rung.Class, error) {
	l := lifter[E]{Ring: polynomial.Open(m, r), modulus: q, m: m, r: r}
	defer l.Close()
	l.pending = []branch{{Class: rung.Class{Step: one}, f: r.ToInts(r.FromInts(a)), precision: q.e}}
	for len(l.pending) > 0 {
		b := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		if err := l.follow(b); err != nil {
			return nil, err
		}
	}
	return l.found, nil
}

func (l *lifter[E]) reserve(terms int, work float64) error {
	return l.m.Reserve(budget.Cost{Work: work, Memory: l.Footprint(terms)}, func() string {
		return fmt.Sprintf("lifting the roots of a polynomial to %v", l.modulus)
	})
}

// follow finds the classes of a branch, or the branches that it divides into.
func (l *lifter[E]) follow(b branch) error {
	const productsATerm = 3 // for its content, and its residues modulo p and pᵉ
	if err := l.reserve(len(b.f), productsATerm*float64(len(b.f))*l.r.Costs().Mul); err != nil {
		return err
	}
	l.removeContent(&b)
	if b.precision == 0 {
		l.found = append(l.found, b.Class)
		return nil
	}
	roots, err := rung.Fields.PolyRoots(l.m, b.f, l.p)
	if err != nil || b.precision == 1 || len(roots) == 0 {
		l.record(b, roots)
		return err
	}
	f, xs := l.r.FromInts(b.f), l.r.FromInts(roots)
	if err := l.reserve(len(f), l.EvalWork(len(f), len(xs))); err != nil {
		return err
	}
	var simple, multiple []E
	for i, slope := range l.EvalVec(l.Derivative(f), xs) {
		if l.p.Divides(l.r.ToInt(slope)) {
			multiple = append(multiple, xs[i])
		} else {
			simple = append(simple, xs[i])
		}
	}
	if err := l.newton(f, simple, b.precision); err != nil {
		return err
	}
	l.record(b, l.r.ToInts(simple))
	return l.expand(b, f, multiple)
}

// removeContent divides f by the greatest power of p that it can, and takes that off the precision.
func (l *lifter[E]) removeContent(b *branch) {
	v := b.precision
	var content integer.Int // It is pᵛ, or 0 before the first coefficient that is not.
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
func (l *lifter[E]) record(b branch, ys []integer.Int) {
	if len(ys) == 0 {
		return
	}
	step := b.Step.Mul(l.p.Pow(b.precision))
	for _, y := range ys {
		l.found = append(l.found, rung.Class{First: b.First.Add(b.Step.Mul(y)).Mod(step), Step: step})
	}
}

// newton lifts simple roots to a precision. Each step doubles theirs, and evaluates twice.
func (l *lifter[E]) newton(f, xs []E, precision int) error {
	if len(xs) == 0 {
		return nil
	}
	steps := bits.Len(uint(precision - 1))
	if err := l.reserve(len(f), float64(steps)*(2*l.EvalWork(len(f), len(xs))+l.r.Costs().Inv)); err != nil {
		return err
	}
	derivative := l.Derivative(f)
	for range steps {
		values, slopes := l.EvalVec(f, xs), l.EvalVec(derivative, xs)
		if err := l.Err(); err != nil {
			return err
		}
		l.r.DivideUnits(values, slopes)
		l.r.SubVec(xs, xs, values)
	}
	return nil
}

// expand adds a branch for each multiple root r. Only the terms of f(r + py) below the precision matter, and
// they depend on f modulo that power of x - r. So f is reduced on the way down a tree of the roots.
func (l *lifter[E]) expand(b branch, f, roots []E) error {
	if len(roots) == 0 {
		return l.Err()
	}
	if err := l.reserve(len(f), l.ShiftWork(len(f))); err != nil {
		return err
	}
	if len(f)/len(roots) > b.precision {
		_, f, _ = l.DivMod(f, l.FromRoots(slices.Repeat(roots, b.precision))) // That is monic.
	}
	if half := len(roots) / 2; half > 0 {
		if err := l.expand(b, f, roots[:half]); err != nil {
			return err
		}
		return l.expand(b, f, roots[half:])
	}
	shifted := l.Shift(f, roots[0])
	l.r.MulVec(shifted, shifted, l.r.Powers(l.r.FromInt(l.p), len(f)+1)[:len(f)])
	class := rung.Class{First: b.First.Add(b.Step.Mul(l.r.ToInt(roots[0]))), Step: b.Step.Mul(l.p)}
	l.pending = append(l.pending, branch{Class: class, f: l.r.ToInts(shifted), precision: b.precision})
	return l.Err()
}
