package field

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/polynomial"
	"github.com/zmod-go/zmod/internal/rung"
)

// PolyRoots returns every x with a[0] + a[1]·x + a[2]·x² + … = 0, each once, in no set order, or
// [ring.ErrNoSolution]. Every element is a root of the zero polynomial.
//
// For degree n it costs about 2 log p products of n terms, and up to log n times that if most of the
// factors are linear. The context and the limits hold for the search, not for the loop over the roots.
//
// In a field that is not Z/p it finds only the roots that are integers. So past degree 1, the coefficients must be
// integers once they are divided by the leading one, or the error is [ring.ErrDomain].
func PolyRoots[E any](ctx context.Context, f Field[E], a []E, opts ...Option) (iter.Seq[E], error) {
	g, err := unitsOf(f)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	r, p := g.r, g.p
	if !slices.ContainsFunc(a, func(x E) bool { return !g.isZero(x) }) {
		return func(yield func(E) bool) {
			rung.Class{Step: one}.Below(p, func(x integer.Int) bool { return yield(r.FromInt(x)) })
		}, nil
	}
	roots, err := polyRoots(budget.Start(ctx, budget.Apply(opts)), r, r.Elements(a))
	if err != nil {
		return nil, err
	}
	if len(roots) == 0 {
		return nil, fault.Unsolvable(integer.Whole(p), fault.NoPolyRoot)
	}
	return func(yield func(E) bool) {
		for _, x := range roots {
			if !yield(r.Copy(x)) {
				return
			}
		}
	}, nil
}

// A rootFinder is Rabin's algorithm. The roots other than 0 are those of gcd(f, xᵖ⁻¹ - 1). For a random c,
// about half of them make x + c a square, so a gcd with (x + c)^((p-1)/2) - 1 splits that divisor.
type rootFinder[E any] struct {
	polynomial.Ring[E]
	m     *budget.Meter
	r     *bulk.Ring[E]
	p     integer.Int
	luck  *rand.Rand
	roots []E
}

// polyRoots returns the roots of a polynomial that is not 0.
func polyRoots[E any](m *budget.Meter, r *bulk.Ring[E], a []E) ([]E, error) {
	s := rootFinder[E]{Ring: polynomial.Open(m, r), m: m, r: r, p: r.IntModulus(), luck: rand.New(rand.NewPCG(1, 1))}
	defer s.Close()
	if valuation := s.Valuation(a); valuation > 0 {
		s.roots, a = append(s.roots, r.Zero), a[valuation:]
	}
	f, err := s.Monic(s.Trim(a))
	switch {
	case err != nil:
	case len(f) <= 2:
		err = s.split(f)
	case !bulk.AreIntegers(r, f):
		err = fault.New(fault.ErrDomain, "a coefficient is not an integer, so the roots depend on the size of the field, which zmod cannot tell")
	case s.p.Less(integer.Of(elementsPerTerm * int64(len(f)))):
		err = s.tryAll(f)
	default:
		f, err = s.commonPart(f, r.Zero, s.p.Sub(one))
		if err == nil {
			err = s.split(f)
		}
	}
	return s.roots, err
}

// elementsPerTerm is the size of a field, over the length of a polynomial, up to which trying every
// element is faster. It includes the field of two, which has no squares to tell apart.
const elementsPerTerm = 8

func (s *rootFinder[E]) reserve(f []E, work float64) error {
	return s.m.Reserve(budget.Cost{Work: work, Memory: s.Footprint(len(f))}, func() string {
		return fmt.Sprintf("finding the roots of a polynomial of degree %d modulo %v", len(f)-1, s.p)
	})
}

// tryAll evaluates at every unit, as many at a time as there are terms.
func (s *rootFinder[E]) tryAll(f []E) error {
	p := int(s.p.Word())
	if err := s.reserve(f, s.EvalWork(len(f), p)); err != nil {
		return err
	}
	for first := 1; first < p && s.Err() == nil; first += len(f) {
		xs := make([]E, min(len(f), p-first))
		s.r.Ramp(xs, s.r.FromInt64(int64(first)), s.r.One)
		for i, value := range s.EvalVec(f, xs) {
			if s.IsZero(value) {
				s.roots = append(s.roots, xs[i])
			}
		}
	}
	return s.Err()
}

// commonPart returns the gcd of a monic f and (x + c)ᵉ - 1.
func (s *rootFinder[E]) commonPart(f []E, c E, e integer.Int) ([]E, error) {
	if err := s.reserve(f, s.PowWork(len(f), e.BitLen())+s.GCDWork(len(f))); err != nil {
		return nil, err
	}
	return s.GCD(f, s.Sub(s.PowLinear(c, e.View(), f), []E{s.r.One}))
}

// split finds the roots of a monic product of distinct linear factors.
func (s *rootFinder[E]) split(f []E) error {
	for len(f) > 2 {
		part, err := s.commonPart(f, s.r.FromUint64(s.luck.Uint64()), s.p.Rsh(1))
		if err == nil && len(part) < len(f) {
			f, _, _ = s.DivMod(f, part) // It is monic.
			err = s.split(part)
		}
		if err != nil {
			return err
		}
	}
	if len(f) == 2 {
		s.roots = append(s.roots, s.r.Neg(f[0]))
	}
	return s.Err()
}
