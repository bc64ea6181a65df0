package polyfactor

import (
	"fmt"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

const testing = "testing whether a polynomial is irreducible"

// IsIrreducible reports whether a user's polynomial is irreducible. A constant is not.
func IsIrreducible(m *budget.Meter, r *bulk.Ring, a bulk.Vec) (bool, error) {
	s, f := openOn(m, r, testing, a)
	defer s.Close()
	isIrreducible := s.Err() == nil && s.isIrreducible(f)
	err := s.finish()
	return isIrreducible && err == nil, err
}

// RequireIrreducible returns an error unless a polynomial that is no constant is irreducible. It tells the least degree of a factor.
func RequireIrreducible(m *budget.Meter, r *bulk.Ring, a bulk.Vec) error {
	s, f := openOn(m, r, testing, a)
	defer s.Close()
	if s.Err() != nil || s.isIrreducible(f) {
		return s.finish()
	}
	var least int
	s.byDegrees(f, func(_, _ bulk.Vec, degree int) bool {
		least = degree
		return false
	})
	s.fail(fault.New(fault.ErrDomain, fmt.Sprintf("a field needs an irreducible polynomial, and this one has a factor of degree %d", least)))
	return s.Err()
}

// isIrreducible is Rabin's test. A monic f of degree n is irreducible if it divides x^(qⁿ) - x, and is coprime to x^(qᵈ) - x
// for each d that is n over a prime. Most polynomials have a factor of a low degree, so it looks for those first.
func (s *factorer) isIrreducible(f bulk.Vec) bool {
	n := f.Len() - 1
	if n <= 1 || s.poly.IsZero(f.Peek(0)) {
		return n == 1
	}
	z := s.modulo(f)
	defer z.release()
	frobenius := z.frobenius()
	isCoprime := func(h bulk.Vec) bool { return s.gcd(f, s.poly.Sub(h, s.x())).Len() == 1 && s.Err() == nil }
	if !isCoprime(frobenius) {
		return false
	}
	lowDegrees := min(n/2, 2*bits.Len(uint(n)))
	h, next := frobenius, z.newConjugation(frobenius, 1, lowDegrees/2)
	defer next.release()
	for range lowDegrees - 1 {
		h = next.of(h)
		if !isCoprime(h) {
			return false
		}
	}
	if lowDegrees == n/2 {
		return true
	}
	h, _ = z.iterate(frobenius, bulk.Vec{}, n)
	isIrreducible := s.poly.Trim(s.poly.Sub(h, s.x())).Len() == 0
	for _, prime := range primesOf(n) {
		if d := n / int(prime.P.Word()); isIrreducible && d > lowDegrees {
			h, _ = z.iterate(frobenius, bulk.Vec{}, d)
			isIrreducible = isCoprime(h)
		}
	}
	return isIrreducible
}

func primesOf(n int) []integer.Power {
	primes, _ := factor.Append(nil, nil, integer.Of(n)) // With no meter there is no error.
	return primes
}
