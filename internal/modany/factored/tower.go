package factored

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// An entries function returns entry i of the tower. It is passed as an argument, since a field of a tower would
// escape to the heap.
type entries func(i int) integer.Int

// A tower is what is known of its levels. Level i stands for entry(i)^(entry(i+1)^…).
//
// Level height is known exactly, and is top. The levels between that and 0 are huge: too
// long to write out, and so greater in size than any exponent of a prime in a modulus.
type tower struct {
	Metered
	height int
	top    integer.Int
}

// Tower returns a[0]^(a[1]^…).
func Tower[A any](c Metered, a []A, toInt func(A) integer.Int) (integer.Int, error) {
	entry := func(i int) integer.Int { return toInt(a[i]) }
	t := tower{Metered: c, height: len(a), top: one}
	if len(a) == 0 {
		return one.Mod(c.m), nil
	}
	exponent, err := t.writeOut(entry)
	if err != nil {
		return zero, err
	}
	base := entry(0).Mod(c.m)
	if exponent.negative {
		inverse, gcd := base.Inverse(c.m)
		if !gcd.Is(1) {
			return zero, &ring.NoInverseError{Value: base.Big(), Modulus: c.m.Big(), GCD: gcd.Big(), Index: -1}
		}
		base = inverse
	}
	switch {
	case t.height == 1:
		return c.pow(base, t.top.Abs())
	case base.Is(0) || base.Is(1):
		return base, nil
	}
	return t.hugePower(entry, base)
}

// A shape is what a level's sign and parity are, which is known even if it is huge.
type shape struct{ negative, odd bool }

// writeOut sets height and top, and returns the shape of level 1. It goes from the top of the tower down, and
// starts with the empty tower, which is 1. An entry of 0 or ±1 makes a level short again.
func (t *tower) writeOut(entry entries) (above shape, err error) {
	above = shape{odd: true}
	for i := t.height - 1; i >= 1; i-- {
		a, known := entry(i), t.height == i+1
		level := shape{negative: a.IsNegative() && above.odd, odd: a.IsOdd()}
		switch {
		case known && t.top.Is(0), a.Abs().Is(1) && !level.negative:
			t.height, t.top, level = i, one, shape{odd: true}
		case above.negative && !a.Abs().Is(1):
			return above, fault.New(fault.ErrDomain, fmt.Sprintf("the tower's entry at index %d is %v, which has no negative power among the integers", i, a))
		case a.BitLen() <= 1 || known && t.top.Is(1):
			t.height, t.top = i, a
		case known && t.isShort(a, t.top):
			t.height, t.top = i, a.Pow(int(t.top.Word()))
		}
		above = level
	}
	return above, nil
}

// isShort reports whether aᵉ is worth writing out, for |a| ≥ 2. For a word modulus, the power must fit a word. For
// a longer modulus the power may be longer, since writing it out may spare the factoring.
func (t *tower) isShort(a, e integer.Int) bool {
	const mostBits, timesTheModulus = 1 << 20, 16
	if !e.IsWord() || e.Word() > mostBits {
		return false
	}
	if t.m.IsWord() {
		_, fits := word.Power(a.Abs().Word(), int(e.Word()))
		return fits && a.Abs().IsWord()
	}
	return e.Float()*a.Abs().Log2() <= min(timesTheModulus*float64(t.m.BitLen()), mostBits)
}

// hugePower returns a residue to the power |level 1|, where that level is huge.
func (t *tower) hugePower(entry entries, base integer.Int) (integer.Int, error) {
	if err := t.factor(); err != nil {
		return zero, err
	}
	var room integer.PowerBuffer
	powers := room[:0]
	for _, q := range t.parts {
		powers = append(powers, q.Power)
	}
	return t.powerModulo(entry, base, 1, powers)
}

// powerModulo returns base^|level i| modulo the product of some prime powers.
//
// Modulo a pᵉ whose p divides the base, any power with an exponent of at least e is 0. Modulo the other prime
// powers, the exponent counts only modulo their λ.
func (t *tower) powerModulo(entry entries, base integer.Int, i int, powers []integer.Power) (integer.Int, error) {
	m, exponent := integer.Product(powers), t.top.Abs()
	switch {
	case m.Is(1):
		return zero, nil
	case i < t.height:
		var room integer.PowerBuffer
		lambda, err := t.periodOf(room[:0], base, i, powers)
		if err != nil {
			return zero, err
		}
		// Level i+1 is positive, since otherwise level i would be no integer.
		exponent, err = t.powerModulo(entry, entry(i).Abs(), i+1, lambda)
		if err != nil {
			return zero, err
		}
		exponent = pastNilpotence(exponent, integer.Product(lambda), base, powers)
	}
	return bulk.PowMod(t.meter, base, exponent, m, m.String)
}

// pastNilpotence adds periods to an exponent, until it is at least the e of each pᵉ whose p divides the base.
func pastNilpotence(exponent, period, base integer.Int, powers []integer.Power) integer.Int {
	for _, q := range powers {
		if least := integer.Of(q.E); exponent.Less(least) && q.P.Divides(base) {
			exponent = least.Add(exponent.Sub(least).Mod(period))
		}
	}
	return exponent
}

// periodOf returns λ of those powers that are coprime to the base, as the prime powers
// that it appends to dst. It is the modulus of level i. If level i+1 is the top, nothing needs the primes of λ, and
// it is returned unfactored.
func (t *tower) periodOf(dst []integer.Power, base integer.Int, i int, powers []integer.Power) ([]integer.Power, error) {
	whole := one
	for j, q := range powers {
		switch {
		case q.P.Divides(base):
		case i+1 == t.height:
			whole = whole.LCM(greatestOrder(q))
		default:
			var room integer.PowerBuffer
			below, err := t.predecessor(room[:0], i, j, q.P)
			if err != nil {
				return nil, err
			}
			for _, f := range append(below, principalOrder(q)) {
				dst = withMultipleOf(dst, f)
			}
		}
	}
	return withMultipleOf(dst, integer.Whole(whole)), nil
}

// predecessor appends the prime powers of p-1, where p is prime j of the modulus below level i.
// For the primes of m itself, they are kept between calls.
func (t *tower) predecessor(dst []integer.Power, i, j int, p integer.Int) ([]integer.Power, error) {
	if i > 1 {
		return factor.Append(t.meter, dst, p.Sub(one))
	}
	kept, err := t.parts[j].Predecessor(t.meter)
	return append(dst, kept...), err
}

// withMultipleOf takes prime powers to those of their lcm with q.
func withMultipleOf(powers []integer.Power, q integer.Power) []integer.Power {
	if q.E == 0 || q.P.Is(1) {
		return powers
	}
	i := slices.IndexFunc(powers, func(f integer.Power) bool { return f.P.Equal(q.P) })
	if i < 0 {
		return append(powers, q)
	}
	powers[i].E = max(powers[i].E, q.E)
	return powers
}
