// Package rabin finds the roots of a polynomial over a prime field.
package rabin

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// A rootFinder is Rabin's algorithm. The roots of f other than 0 are the roots of gcd(f, xᵖ⁻¹ - 1). For a random c,
// about half of them make x + c a square, so a gcd with (x + c)^((p-1)/2) - 1 splits that divisor.
type rootFinder struct {
	poly  polynomial.Ring
	m     *budget.Meter
	r     *bulk.Ring
	p     integer.Int
	luck  *rand.Rand
	roots []bulk.Elem
}

// All returns the roots of a user's polynomial, which may be 0. If there are none, the error is fault.ErrNoSolution.
func All(m *budget.Meter, r *bulk.Ring, a bulk.Vec) (iter.Seq[bulk.Elem], error) {
	p := r.IntModulus()
	if polynomial.Degree(r, a) < 0 {
		return func(yield func(bulk.Elem) bool) {
			for x := integer.Of(0); x.Less(p) && yield(r.FromInt(x)); {
				x = x.Add(one)
			}
		}, nil
	}
	roots, err := Roots(m, r, r.Elements(a))
	switch {
	case err != nil:
		return nil, err
	case roots.Len() == 0:
		return nil, fault.Unsolvable(integer.Whole(p), fault.NoPolyRoot)
	}
	return func(yield func(bulk.Elem) bool) {
		for i := 0; i < roots.Len() && yield(roots.Peek(i)); {
			i++
		}
	}, nil
}

var one = integer.Of(1)

// Roots returns the roots of a polynomial that is not 0.
func Roots(m *budget.Meter, r *bulk.Ring, a bulk.Vec) (bulk.Vec, error) {
	s := rootFinder{poly: polynomial.Open(m, r), m: m, r: r, p: r.IntModulus(), luck: rand.New(rand.NewPCG(1, 1))}
	defer s.poly.Close()
	if valuation := s.poly.Valuation(a); valuation > 0 {
		s.roots, a = append(s.roots, r.Zero), a.From(valuation)
	}
	f, err := s.poly.Monic(s.poly.Trim(a))
	switch {
	case err != nil:
	case f.Len() <= 2:
		err = s.split(f)
	case !r.AreIntegers(f):
		err = fault.New(fault.ErrDomain, "a coefficient is not an integer, so the roots depend on the size of the field, which zmod cannot tell")
	case s.p.Less(integer.Of(elementsPerTerm * int64(f.Len()))):
		err = s.tryAll(f)
	default:
		f, err = s.commonPart(f, r.Zero, s.p.Sub(one))
		if err == nil {
			err = s.split(f)
		}
	}
	return r.VecOf(s.roots...), err
}

// elementsPerTerm is the size of a field, over the length of a polynomial, up to which trying every
// element is faster. It includes the field of two, which has no squares to tell apart.
const elementsPerTerm = 8

func (s *rootFinder) reserve(f bulk.Vec, work float64) error {
	return s.m.Reserve(budget.Cost{Work: work, Memory: s.poly.Footprint(f.Len())}, func() string {
		return fmt.Sprintf("finding the roots of a polynomial of degree %d modulo %v", f.Len()-1, s.p)
	})
}

// tryAll evaluates at every unit, as many at a time as there are terms.
func (s *rootFinder) tryAll(f bulk.Vec) error {
	p := int(s.p.Word())
	if err := s.reserve(f, s.poly.EvalWork(f.Len(), p)); err != nil {
		return err
	}
	for first := 1; first < p && s.poly.Err() == nil; first += f.Len() {
		xs := s.r.New(min(f.Len(), p-first))
		s.r.Ramp(xs, s.r.FromInt64(int64(first)), s.r.One)
		values := s.poly.EvalVec(f, xs)
		for i := range values.Len() {
			if s.poly.IsZero(values.Peek(i)) {
				s.roots = append(s.roots, xs.At(i))
			}
		}
	}
	return s.poly.Err()
}

// commonPart returns the gcd of a monic f and (x + c)ᵉ - 1.
func (s *rootFinder) commonPart(f bulk.Vec, c bulk.Elem, e integer.Int) (bulk.Vec, error) {
	if err := s.reserve(f, s.poly.PowWork(f.Len(), e.BitLen())+s.poly.GCDWork(f.Len())); err != nil {
		return bulk.Vec{}, err
	}
	modulus := s.poly.NewModulus(f)
	power := s.poly.PowLinear(c, e.View(), modulus)
	s.poly.ReleaseModulus(modulus)
	return s.poly.GCD(f, s.poly.Sub(power, s.r.VecOf(s.r.One)))
}

// split finds the roots of a monic product of distinct linear factors.
func (s *rootFinder) split(f bulk.Vec) error {
	for f.Len() > 2 {
		part, err := s.commonPart(f, s.r.FromUint64(s.luck.Uint64()), s.p.Rsh(1))
		if err == nil && part.Len() < f.Len() {
			f, _, _ = s.poly.DivMod(f, part) // It is monic.
			err = s.split(part)
		}
		if err != nil {
			return err
		}
	}
	if f.Len() == 2 {
		s.roots = append(s.roots, s.r.Neg(f.Peek(0)))
	}
	return s.poly.Err()
}
