// Package polyfactor factors polynomials over a finite field of q elements, and tests and finds irreducible ones.
//
// Factoring has three stages: the square-free parts, the products of the factors of each degree, and the factors of one
// degree. The last two rest on one fact: x^(qⁱ) - x is the product of the monic irreducibles whose degrees divide i. For a short
// polynomial of words, linear algebra takes the place of both.
package polyfactor

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
)

// A Power is a monic polynomial with an exponent.
type Power struct {
	P bulk.Vec
	E int
}

// A factorer is one call. It keeps the first error, in its polynomials. After an error, results mean nothing.
type factorer struct {
	poly      polynomial.Ring
	m         *budget.Meter
	user, r   *bulk.Ring // The work is done in r. That is the user's extension, or the fastest ring modulo p.
	q         integer.Int
	matrices  *dense.Multiplier
	rings     *narrow.Reusable
	luck      *rand.PCG
	footprint float64 // the scratch space of products, which the meter keeps aside
	// what and degree name the task.
	what   string
	degree int
}

func open(m *budget.Meter, user *bulk.Ring, what string, degree int) *factorer {
	r, rings := user, narrow.Borrow()
	if user.Extension() == nil {
		r = rings.Reset(user.IntModulus())
	}
	return &factorer{
		poly: polynomial.Open(m, r), m: m, user: user, r: r, q: r.Cardinality(), matrices: dense.NewMultiplier(m, r),
		rings: rings, luck: rand.NewPCG(1, 1), what: what, degree: degree,
	}
}

// Close ends the call.
func (s *factorer) Close() {
	s.m.Keep(-s.footprint)
	s.poly.Close()
	s.rings.Return()
}

// openOn begins a call on a user's polynomial, and returns that as a monic one. Close the call, even after an error.
func openOn(m *budget.Meter, user *bulk.Ring, what string, a bulk.Vec) (*factorer, bulk.Vec) {
	a = user.Elements(a.To(polynomial.Degree(user, a) + 1))
	s := open(m, user, what, a.Len()-1)
	if !user.Bottom().HasOnlyIntegers() && !user.Bottom().AreIntegers(user.Coordinates(a)) {
		s.fail(fault.New(fault.ErrDomain, "a coefficient is not an integer, and its ring is no ring.Extension, so zmod cannot tell the size of the field"))
	}
	s.footprint = s.poly.Footprint(max(a.Len(), 1))
	if !s.keep(s.footprint) {
		return s, bulk.Vec{}
	}
	if s.r != user {
		a = s.r.FromInts(user.ToInts(a))
	}
	f, err := s.poly.Monic(a)
	s.fail(err)
	return s, f
}

// toUser returns a polynomial over the user's ring, which shares no memory.
func (s *factorer) toUser(a bulk.Vec) bulk.Vec {
	if s.r != s.user {
		return s.user.FromInts(s.r.ToInts(a))
	}
	a = a.Clone()
	s.user.Unshare(a)
	return a
}

// Err returns the first error.
func (s *factorer) Err() error { return s.poly.Err() }

func (s *factorer) fail(err error) { s.poly.Do(func(*budget.Meter) error { return err }) }

func (s *factorer) task() string {
	return fmt.Sprintf("%s of degree %d%s modulo %v", s.what, s.degree, s.r.Within(), s.r.IntModulus())
}

// keep sets memory aside until the caller gives it back, and reports whether to go on.
func (s *factorer) keep(bytes float64) bool {
	goesOn := s.reserve(budget.Cost{Memory: bytes})
	s.m.Keep(bytes)
	return goesOn
}

// reserve sets the cost of a step aside, and reports whether to go on.
func (s *factorer) reserve(c budget.Cost) bool {
	s.poly.Do(func(m *budget.Meter) error { return m.Reserve(c, s.task) })
	return s.Err() == nil
}

// finish ends the work, and returns its error.
func (s *factorer) finish() error {
	if s.Err() == nil {
		s.m.Finish()
	}
	return s.Err()
}

// gcd returns the monic gcd, or 1 after an error.
func (s *factorer) gcd(a, b bulk.Vec) bulk.Vec {
	if s.reserve(budget.Cost{Work: s.poly.GCDWork(max(a.Len(), b.Len()))}) {
		g, err := s.poly.GCD(a, b)
		s.fail(err)
		if err == nil {
			return g
		}
	}
	return s.r.VecOf(s.r.One)
}

// over returns the quotient of a by a monic divisor.
func (s *factorer) over(a, divisor bulk.Vec) bulk.Vec {
	if divisor.Len() == 1 || s.Err() != nil {
		return a
	}
	quotient, _, _ := s.poly.DivMod(a, divisor)
	return quotient
}

func (s *factorer) x() bulk.Vec { return s.r.VecOf(s.r.Zero, s.r.One) }

// Factor returns the monic irreducible factors of a user's polynomial, by degree and then by their coefficients from the top.
func Factor(m *budget.Meter, r *bulk.Ring, a bulk.Vec) ([]Power, error) {
	if polynomial.Degree(r, a) < 0 {
		return nil, fault.New(fault.ErrDomain, "the zero polynomial has no factoring")
	}
	s, f := openOn(m, r, "factoring a polynomial", a)
	defer s.Close()
	var factors []Power
	for _, part := range s.squareFree(f) {
		for _, factor := range s.irreducibles(part.P) {
			factors = append(factors, Power{P: factor, E: part.E})
		}
	}
	if err := s.finish(); err != nil {
		return nil, err
	}
	slices.SortFunc(factors, func(a, b Power) int { return s.compare(a.P, b.P) })
	for i := range factors {
		factors[i].P = s.toUser(factors[i].P)
	}
	return factors, nil
}

// irreducibles returns the factors of a monic square-free f. This is where the method is chosen.
func (s *factorer) irreducibles(f bulk.Vec) (factors []bulk.Vec) {
	if s.prefersKernel(f.Len() - 1) {
		return s.byKernel(f)
	}
	s.byDegrees(f, func(product, frobenius bulk.Vec, degree int) bool {
		s.splitEqual(product, frobenius, degree, func(factor bulk.Vec) { factors = append(factors, factor) })
		return true
	})
	return factors
}

// compare orders polynomials by degree, and then by their coordinates from the top.
func (s *factorer) compare(a, b bulk.Vec) int {
	order, bottom := cmp.Compare(a.Len(), b.Len()), s.r.Bottom()
	for i := a.Len() - 1; i >= 0 && order == 0; i-- {
		x, y := s.r.Coordinates(a.Part(i, 1)), s.r.Coordinates(b.Part(i, 1))
		for j := x.Len() - 1; j >= 0 && order == 0; j-- {
			order = bottom.ToInt(x.Peek(j)).Cmp(bottom.ToInt(y.Peek(j)))
		}
	}
	return order
}
