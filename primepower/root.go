package primepower

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// Root returns an x with xᵏ ≡ a (mod pᵉ), or [ring.ErrNoSolution], for any a and
// k. It costs a field.Root, and O(log e) powers.
func Root[T constraints.Integer](a, k, p T, e int) (T, error) {
	return onWords("primepower.RootBig", RootBig, a, k, p, e)
}

// RootBig is [Root] for numbers of any size.
func RootBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	l, err := startCall(ctx, p, e, opts, a, k)
	if err != nil {
		return nil, err
	}
	return l.done(l.rootsOf(a, k).first())
}

// CountRoots returns how many x in [0, pᵉ) have xᵏ ≡ a, which may be none. It
// costs one power.
func CountRoots[T constraints.Integer](a, k, p T, e int) (T, error) {
	return onWords("primepower.CountRootsBig", CountRootsBig, a, k, p, e)
}

// CountRootsBig is [CountRoots] for numbers of any size.
func CountRootsBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (*big.Int, error) {
	l, err := startCall(ctx, p, e, opts, a, k)
	if err != nil {
		return nil, err
	}
	s := l.rootsOf(a, k)
	if errors.Is(l.err, ring.ErrNoSolution) {
		return new(big.Int), nil
	}
	return l.done(integer.Mul(s.classes, integer.Quo(l.q, s.step)))
}

// Roots returns every x in [0, pᵉ) with xᵏ ≡ a, each once, in no set order, or
// [ring.ErrNoSolution]. It costs a [Root], and then a product for each.
func Roots[T constraints.Integer](a, k, p T, e int) (iter.Seq[T], error) {
	if err := fits(p, e); err != nil {
		return nil, err
	}
	return word.Narrowed[T](RootsBig(context.Background(), word.Big(a), word.Big(k), word.Big(p), e, budget.Advise("primepower.RootsBig")))
}

// RootsBig is [Roots] for numbers of any size. The context and the limits hold
// for the set-up, not for the loop over the roots.
func RootsBig(ctx context.Context, a, k, p *big.Int, e int, opts ...Option) (iter.Seq[*big.Int], error) {
	l, err := startCall(ctx, p, e, opts, a, k)
	if err != nil {
		return nil, err
	}
	s := l.rootsOf(a, k)
	first, unity := s.first(), s.unity()
	if l.err != nil {
		return nil, l.err
	}
	return func(yield func(*big.Int) bool) {
		for class, i := integer.Mod(first, s.step), new(big.Int); i.Cmp(s.classes) < 0; i.Add(i, integer.One) {
			for x := class; x.Cmp(l.q) < 0; x = integer.Add(x, s.step) {
				if !yield(integer.Copy(x)) {
					return
				}
			}
			class = integer.MulMod(class, unity, s.step)
		}
	}, nil
}

// A rootSet is all the k-th roots of a. They are the numbers that are congruent to some
// x·ζⁱ modulo step, where x is one root, and ζ is a root of unity of the order classes.
type rootSet struct {
	*unitGroup
	classes, step *big.Int

	// With a = unit·scaleᵏ, where scale is a power of p, x is scale times a root of the
	// unit. The unit is known modulo p^precision. It is nil where x is 0.
	unit, k, scale *big.Int
	precision      int
}

// rootsOf describes the roots without finding one.
func (l *unitGroup) rootsOf(a, k *big.Int) *rootSet {
	s := &rootSet{unitGroup: l, classes: big.NewInt(1), step: big.NewInt(1)}
	unit, v := l.split(a)
	switch {
	case l.e == 0 || k.Sign() == 0 && l.level(a) == l.e:
		return s
	case k.Sign() > 0 && v == l.e: // x needs ⌈e/k⌉ factors of p
		s.step = l.power(1 + int(integer.Quo(word.Big(l.e-1), k).Int64()))
		return s
	case k.Sign() > 0 && integer.Divides(k, word.Big(v)), k.Sign() < 0 && v == 0:
		s.unit, s.k, s.precision = unit, k, l.e-v
		s.scale = l.power(int(integer.Quo(word.Big(v), k).Int64()))
		v, torsion := s.setClasses()
		if s.unitIsPower(v, torsion) {
			return s
		}
	}
	l.unsolvable("no x has x^" + integer.Brief(k) + " = " + integer.Brief(integer.Mod(a, l.q)))
	return s
}

// setClasses sets classes and step, and returns v and the order of the torsion. With pᵛ the power of p in k, the k-th powers
// of the principal units are those whose level is v above the least, and the units of
// level precision-v or more have the power 1.
func (s *rootSet) setClasses() (v int, torsion *big.Int) {
	_, v = integer.Remove(s.k, s.p)
	v = min(v, max(s.precision-s.principalLevel(), 0))
	s.step = integer.Mul(s.scale, s.power(s.precision-v))
	torsion = integer.Sub(s.p, integer.One)
	if s.isDyadic() && s.precision > 1 {
		torsion.SetInt64(2)
	}
	s.classes = integer.GCD(s.k, torsion)
	return v, torsion
}

// unitIsPower reports whether the unit has a k-th root, given what setClasses returns.
func (s *rootSet) unitIsPower(v int, torsion *big.Int) bool {
	if s.isDyadic() {
		return integer.IsOne(s.classes) || s.level(s.unit) >= min(v+2, s.precision)
	}
	return integer.IsOne(s.pow(s.unit, integer.Quo(torsion, s.classes), s.power(v+1)))
}

// first returns x.
func (s *rootSet) first() *big.Int {
	if s.err != nil || s.unit == nil {
		return new(big.Int)
	}
	x := s.unit // an odd power keeps the residue modulo 4
	if !s.isDyadic() {
		x = s.inField(func(f primeField) (*big.Int, error) { return f.root(s.unit, s.k) })
	}
	return integer.Mul(s.scale, s.newton(x, s.unit, s.k))
}

// unity returns ζ.
func (s *rootSet) unity() *big.Int {
	if s.err != nil || s.classes.Cmp(big.NewInt(2)) <= 0 {
		return big.NewInt(-1)
	}
	x := s.inField(func(f primeField) (*big.Int, error) { return f.rootOfUnity(s.classes) })
	return s.newton(x, integer.One, s.classes)
}

// newton takes a k-th root x of the k-th power a that is right in its torsion to the
// full precision. If a/xᵏ = 1 + δ, then x(1 + δ/k) has about twice the right digits.
func (s *rootSet) newton(x, a, k *big.Int) *big.Int {
	q := s.power(s.precision)
	coprime, _ := integer.Remove(k, s.p)
	pPart, group := integer.Quo(k, coprime), integer.Sub(q, integer.Quo(q, s.p))
	minusK := new(big.Int).Rem(new(big.Int).Neg(k), group)
	for s.err == nil {
		delta := integer.Sub(integer.MulMod(a, s.pow(x, minusK, q), q), integer.One)
		if delta.Sign() == 0 {
			break
		}
		x = integer.MulMod(x, integer.Add(integer.One, integer.Divide(delta.Quo(delta, pPart), coprime, q)), q)
	}
	return integer.Mod(x, q)
}
