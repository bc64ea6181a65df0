package polyfactor

import (
	"fmt"
	"iter"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// The order of this search is part of the API: users store elements of the field that its result defines.
const (
	// mostTerms is the most terms of a candidate before dense ones follow.
	mostTerms = 5
	// candidatesForADegree times n is how many candidates with one number of terms it tries. About one in n is irreducible.
	candidatesForADegree = 64
	// mostNumbered is the size of the largest extension whose coefficients it takes in order. In a larger one, the first elements
	// may all lie in a subfield.
	mostNumbered = 256
)

// Irreducible returns a monic irreducible polynomial of that degree, and always the same one.
func Irreducible(m *budget.Meter, r *bulk.Ring, n int) (bulk.Vec, error) {
	if n < 1 {
		return bulk.Vec{}, fault.New(fault.ErrDomain, fmt.Sprintf("an irreducible polynomial needs a degree of at least 1, not %d", n))
	}
	s := open(m, r, "finding an irreducible polynomial", n)
	defer s.Close()
	if !s.reserve(budget.Cost{Memory: float64(n) * s.r.Costs().Bytes}) {
		return bulk.Vec{}, s.Err()
	}
	s.footprint = s.poly.Footprint(n + 1)
	if !s.keep(s.footprint) {
		return bulk.Vec{}, s.Err()
	}
	for f := range s.candidates(n) {
		if s.isIrreducible(f) && s.Err() == nil {
			return s.toUser(f), s.finish()
		}
		if !s.poly.Proceed(0) {
			break
		}
	}
	return bulk.Vec{}, s.Err()
}

// candidates yields monic polynomials of degree n without end, those with fewer terms first.
func (s *factorer) candidates(n int) iter.Seq[bulk.Vec] {
	return func(yield func(bulk.Vec) bool) {
		f := s.poly.Zeros(n + 1)
		f.Set(n, s.r.One)
		if n == 1 && !yield(f) {
			return
		}
		for terms := 2; terms <= min(mostTerms, n+1); terms++ {
			if !s.mayBeIrreducible(n, terms) {
				continue
			}
			left, isWanted := candidatesForADegree*n, true
			s.withTerms(f, terms-1, func() bool {
				left--
				isWanted = yield(f)
				return isWanted && left > 0
			})
			if !isWanted {
				return
			}
		}
		for {
			bulk.Copy(f, units.Random(s.r, s.luck, n))
			if !yield(f) {
				return
			}
		}
	}
}

// mayBeIrreducible reports false if no polynomial with that many terms is irreducible. Modulo 2, an even number of terms makes 1 a
// root. A binomial needs each prime of n to divide q-1, and 4 too if 4 divides n.
func (s *factorer) mayBeIrreducible(n, terms int) bool {
	if terms > 2 {
		return !s.q.Is(2) || terms%2 == 1
	}
	size := s.q.Sub(integer.Of(1))
	for _, prime := range primesOf(n) {
		if !prime.P.Divides(size) {
			return false
		}
	}
	return n%4 != 0 || integer.Of(4).Divides(size)
}

// withTerms gives f that many terms below its leading one in turn, until try reports false. One of them is the constant term. It
// allows one more coefficient at a time, and then takes the lowest exponents first. The constant of a binomial is negated.
func (s *factorer) withTerms(f bulk.Vec, count int, try func() bool) {
	var allowed []bulk.Elem
	var place func(count, below int, hasNewest bool) bool
	place = func(left, below int, hasNewest bool) bool {
		if left == 0 {
			return try()
		}
		first, end := left-1, below
		if left == 1 {
			end = 1
		}
		for e := first; e < end; e++ {
			for i, c := range allowed {
				isNewest := i == len(allowed)-1
				if left == 1 && !hasNewest && !isNewest { // An earlier round has had this candidate.
					continue
				}
				f.Set(e, c)
				goesOn := place(left-1, e, hasNewest || isNewest)
				f.Set(e, s.r.Zero)
				if !goesOn {
					return false
				}
			}
		}
		return true
	}
	for number := integer.Of(1); number.Less(s.q); number = number.Add(integer.Of(1)) {
		c := s.coefficient(number)
		if count == 1 {
			c = s.r.Neg(c)
		}
		allowed = append(allowed, c)
		if !place(count, f.Len()-1, false) {
			return
		}
	}
}

// coefficient returns the next coefficient to allow, given its number.
func (s *factorer) coefficient(number integer.Int) bulk.Elem {
	if s.r.Degree() == 1 || number.Is(1) || !integer.Of(mostNumbered).Less(s.q) {
		return units.Numbered(s.r, number)
	}
	return units.Random(s.r, s.luck, 1).Peek(0)
}
