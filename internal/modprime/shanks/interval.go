package shanks

import (
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// smallBounds are the bounds of the searches that come before long work. Each search takes 16 times as long as the
// one before.
var smallBounds = [...]uint64{1 << 24, 1 << 32, 1 << 40}

// Between returns the least x in [lo, hi) with gˣ = h, for any elements. Only a unit has negative powers.
func (s Search) Between(g, h bulk.Elem, lo, hi integer.Int) (x integer.Int, found bool, err error) {
	r := s.Ring
	if !r.IsInteger(g) {
		if _, err := r.Inv(g); err == nil && r.Extension() != nil && !r.Extension().HidesCoordinates {
			return s.betweenUnits(g, h, lo, hi, r.Cardinality())
		}
		return Walk(s, g, h, lo, hi)
	}
	if !r.IsInteger(h) { // Every power of an integer is an integer.
		return x, false, nil
	}
	// The powers of g stay units modulo one part of the modulus, and soon vanish modulo the other.
	modulus := r.IntModulus()
	if err := spend(s.Meter, r, 3*cost.LehmerGCD(modulus.BitLen())); err != nil {
		return x, false, err
	}
	ofUnits := modulus.CoprimePart(r.ToInt(g))
	if !ofUnits.Equal(modulus) {
		weight := r.FromInt(integer.Weight(modulus, ofUnits))
		x, found, err = s.beforeVanishing(g, h, modulus.Quo(ofUnits), lo, hi)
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
	return s.betweenUnits(g, h, lo, hi, ofUnits)
}

// betweenUnits is Between for a unit g, whose order is at most that bound.
func (s Search) betweenUnits(g, h bulk.Elem, lo, hi, mostOrder integer.Int) (x integer.Int, found bool, err error) {
	if _, err := s.Ring.Inv(h); err != nil || !lo.Less(hi) {
		return x, false, nil //nolint:nilerr // A power of a unit is a unit, and h is none.
	}
	h, err = s.over(h, g, lo)
	if err != nil {
		return x, false, err
	}
	width := hi.Sub(lo)
	if mostOrder.Less(width) {
		width = mostOrder
	}
	x, found, err = s.soonest(g, h, width)
	return lo.Add(x), found, err
}

// beforeVanishing looks among the powers of g that are not yet 0 modulo the part of the modulus where they vanish. If
// no such power is h, it returns the exponent of the first that is 0 there.
//
// Until then each power has a greater gcd with that part than the power before. So only one of them can be h.
func (s Search) beforeVanishing(g, h bulk.Elem, part, lo, hi integer.Int) (x integer.Int, found bool, err error) {
	r := s.Ring
	const productsInABit = 6 // Two searches take two each, and so does the power.
	exponentBits := bits.Len(uint(part.BitLen()))
	if err := spend(s.Meter, r, productsInABit*float64(exponentBits)*r.Costs().Mul); err != nil {
		return x, false, err
	}
	base := r.ToInt(g)
	vanishing, candidate := leastPowerDivisibleBy(part, base), leastPowerDivisibleBy(part.GCD(r.ToInt(h)), base)
	if candidate.Less(vanishing) && !candidate.Less(lo) && candidate.Less(hi) && r.Equal(r.PowInt(g, candidate), h) {
		return candidate, true, nil
	}
	return vanishing, false, s.Meter.Tick(0)
}

// leastPowerDivisibleBy returns the least x for which d divides gˣ, where every prime of d divides g. It is a bisection.
func leastPowerDivisibleBy(d, g integer.Int) integer.Int {
	if d.Is(1) {
		return integer.Of(0)
	}
	var squares []integer.Int // g, g², g⁴, …, as far as d does not divide them
	for square := g.Mod(d); !square.Is(0); square = square.MulMod(square, d) {
		squares = append(squares, square)
	}
	power, greatest := integer.Of(1), 0 // d does not divide this power of g.
	for i, square := range slices.Backward(squares) {
		if higher := power.MulMod(square, d); !higher.Is(0) {
			power, greatest = higher, greatest+1<<i
		}
	}
	return integer.Of(greatest + 1)
}

// over returns h/gᵉ, for any e. If e is positive, g must be a unit.
func (s Search) over(h, g bulk.Elem, e integer.Int) (bulk.Elem, error) {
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

// soonest is Below, which first looks below the small bounds. So a small x is found soon, even where the search up
// to the bound is refused.
func (s Search) soonest(g, h bulk.Elem, bound integer.Int) (x integer.Int, found bool, err error) {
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

// Alternate lets long work, which may never end, take turns with searches for a small logarithm. Before each search
// the long work starts afresh, with a few times the work of that search as its limit. After the last search it gets
// all the work that is left.
//
// It reports whether a search found the logarithm. If not, it returns the long work's error.
func (s Search) Alternate(long func() error, search func(bound integer.Int) (bool, error)) (found bool, err error) {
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
		if errors.Is(err, budget.ErrLimit) { // The search has too little memory.
			break
		}
		if found || err != nil {
			return found, err
		}
	}
	return false, long()
}
