package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// GCD returns the monic greatest common divisor, trimmed, in O(M(n) log n). It fails if the leading
// coefficient of a remainder is no unit.
func (p Ring) GCD(a, b bulk.Vec) (bulk.Vec, error) {
	last, err := p.euclid(a, b, nil)
	if err != nil {
		return bulk.Vec{}, err
	}
	return p.Monic(last)
}

// Bezout returns the monic gcd g of a and f, and the u of least degree with ua ≡ g modulo f. Both are trimmed. The
// leading coefficient of f is a unit, and a has a lower degree.
func (p Ring) Bezout(a, f bulk.Vec) (g, u bulk.Vec, err error) {
	steps := p.identity()
	g, err = p.euclid(f, a, &steps)
	if err != nil {
		return bulk.Vec{}, bulk.Vec{}, err
	}
	inverse, err := p.invertLead(g)
	if err != nil {
		return bulk.Vec{}, bulk.Vec{}, err
	}
	return p.Scaled(g, inverse), p.Scaled(steps[1][0], inverse), nil
}

// euclid returns the last remainder that is not 0. Unless steps is nil, it also multiplies steps by the matrix of
// each division.
func (p Ring) euclid(a, b bulk.Vec, steps *matrix) (bulk.Vec, error) {
	pair := p.trimColumn(column{a, b})
	if pair[0].Len() < pair[1].Len() {
		pair[0], pair[1] = pair[1], pair[0]
	}
	for pair[1].Len() > 0 {
		if err := p.divisionStep(&pair, steps); err != nil {
			return bulk.Vec{}, err
		}
		if pair[1].Len() <= cost.ShortEuclid {
			continue
		}
		half, err := p.halfGCD(pair)
		if err != nil {
			return bulk.Vec{}, err
		}
		pair = p.applyShrinking(half, pair)
		if steps != nil {
			*steps = p.compose(half, *steps)
		}
	}
	return pair[0], p.Err()
}

// divisionStep takes (a, b) to (b, a mod b), and does the same to the columns of steps unless that is nil.
func (p Ring) divisionStep(pair *column, steps *matrix) error {
	q, rem, err := p.DivMod(pair[0], pair[1])
	if err != nil {
		return err
	}
	*pair = column{pair[1], rem}
	if steps != nil {
		for i, c := range steps {
			steps[i] = column{c[1], p.Trim(p.Sub(c[0], p.Mul(q, c[1])))}
		}
	}
	return p.Err()
}

// halfGCD returns the steps that take a pair, whose first has the greater degree, until the second has less
// than half of that. The upper halves of the polynomials settle the first half of the steps.
func (p Ring) halfGCD(pair column) (steps matrix, err error) {
	half := pair[0].Len() / 2
	if pair[0].Len() <= cost.ShortEuclid || pair[1].Len() <= half {
		steps = p.identity()
		for pair[1].Len() > half && err == nil {
			err = p.divisionStep(&pair, &steps)
		}
		return steps, err
	}
	steps, err = p.halfGCD(pair.above(half))
	if err != nil {
		return steps, err
	}
	pair = p.applyShrinking(steps, pair)
	if pair[1].Len() > half {
		err = p.divisionStep(&pair, &steps)
	}
	if pair[1].Len() <= half || err != nil {
		return steps, err
	}
	rest, err := p.halfGCD(pair.above(2*half - (pair[0].Len() - 1)))
	return p.compose(rest, steps), err
}

// above returns the coefficients from number k on.
func (c column) above(k int) column {
	return column{terms(c[0], k, c[0].Len()), terms(c[1], k, c[1].Len())}
}
