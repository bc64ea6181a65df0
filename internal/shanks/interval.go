package shanks

import (
	"errors"
	"math"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// smallBounds are those of the searches that come before long work. Each takes 16 times as long as the one before.
var smallBounds = [...]uint64{1 << 24, 1 << 32, 1 << 40}

// Between returns the least x in [lo, hi) with gˣ = h, for any elements. Only a unit has negative powers.
func (s Search[E]) Between(g, h E, lo, hi integer.Int) (x integer.Int, found bool, err error) {
	r := s.Ring
	if !bulk.IsInteger(r, g) {
		return Walk(s, g, h, lo, hi)
	}
	if !bulk.IsInteger(r, h) { // Every power of an integer is one.
		return x, false, nil
	}
	// The powers of g stay units modulo one part of the modulus, and soon vanish modulo the other.
	modulus := r.IntModulus()
	if err := spend(s.Meter, r, 3*cost.LehmerGCD(modulus.BitLen())); err != nil {
		return x, false, err
	}
	if ofUnits := modulus.CoprimePart(r.ToInt(g)); !ofUnits.Equal(modulus) {
		weight := r.FromInt(integer.Weight(modulus, ofUnits))
		x, found, err = s.beforeVanishing(g, h, weight, lo, hi)
		if found || err != nil || !r.Equal(r.Mul(h, weight), h) {
			return x, found, err
		}
		// From here on only the first part matters. Making both 1 in the other part makes g a unit.
		other := r.Sub(r.One, weight)
		g, h = r.Add(r.Mul(g, weight), other), r.Add(h, other)
		if lo.Less(x) {
			lo = x
		}
	}
	if _, err := r.Inv(h); err != nil || !lo.Less(hi) {
		return x, false, nil //nolint:nilerr // No power of a unit is such an h.
	}
	h, err = s.over(h, g, lo)
	if err != nil {
		return x, false, err
	}
	width := hi.Sub(lo)
	if modulus.Less(width) { // The order is less.
		width = modulus
	}
	x, found, err = s.soonest(g, h, width)
	return lo.Add(x), found, err
}

// beforeVanishing tries the powers of g until the weight leaves one as it is. If none of
// those serves, it returns the exponent of that one.
func (s Search[E]) beforeVanishing(g, h, weight E, lo, hi integer.Int) (x integer.Int, found bool, err error) {
	r := s.Ring
	for power := r.One; err == nil && x.Less(hi) && !r.Equal(r.Mul(power, weight), power); power = r.Mul(power, g) {
		if !x.Less(lo) && r.Equal(power, h) {
			return x, true, nil
		}
		x, err = x.Add(integer.Of(1)), spend(s.Meter, r, 2*r.Costs().Mul)
	}
	return x, false, err
}

// over returns h/gᵉ, for any e. If e is positive, g must be a unit.
func (s Search[E]) over(h, g E, e integer.Int) (E, error) {
	r := s.Ring
	if err := spend(s.Meter, r, r.Costs().Pow(e.BitLen())); err != nil {
		return h, err
	}
	if e.IsPositive() {
		g, _ = r.Inv(g)
	}
	power, err := r.PowOn(s.Meter, g, e.Abs())
	if err != nil {
		return h, err
	}
	return r.Mul(h, power), nil
}

// soonest is Below, which first looks below the small bounds. So a small x is found soon, even where the whole is refused.
func (s Search[E]) soonest(g, h E, bound integer.Int) (x integer.Int, found bool, err error) {
	const leastRatio = 64
	for _, small := range smallBounds {
		if float64(small)*leastRatio > bound.Float() || s.check(float64(small)) != nil {
			break
		}
		x, found, complete, err := s.below(g, h, integer.Of(small))
		if found || complete || err != nil {
			return x, found, err
		}
	}
	return s.Below(g, h, bound)
}

// Alternate lets long work, which may never end, take turns with searches for a small logarithm. Before each
// search the work starts afresh, with a few times as long as that search takes. At last it has all that is left.
//
// It reports whether a search found the logarithm. If not, the error is that of the long work.
func (s Search[E]) Alternate(long func() error, search func(bound integer.Int) (bool, error)) (found bool, err error) {
	const timesAsLong, searchShare, longShare = 4, 4, 8 // Each turn takes only a share of the work limit.
	m := s.Meter
	for _, bound := range smallBounds {
		babies := math.Sqrt(float64(bound))
		work := 2 * babies * s.Ring.Costs().BabyStep(babies)
		if work > m.Left()/searchShare {
			break
		}
		if err := m.Within(min(timesAsLong*work*s.Count(), m.Left()/longShare), long); !errors.Is(err, budget.ErrLimit) {
			return false, err
		}
		err := m.Within(m.Left()/2, func() (err error) {
			found, err = search(integer.Of(bound))
			return err
		})
		if errors.Is(err, budget.ErrLimit) { // It has too little memory.
			break
		}
		if found || err != nil {
			return found, err
		}
	}
	return false, long()
}
