package polynomial

import "github.com/zmod-go/zmod/internal/cost"

// GCD returns the monic greatest common divisor, trimmed, in O(M(n) log n). It fails if the leading
// coefficient of a remainder is no unit.
func (p Ring[E]) GCD(a, b []E) ([]E, error) {
	last, err := p.euclid(a, b, nil)
	if err != nil {
		return nil, err
	}
	return p.Monic(last)
}

// Bezout returns that g, and the u of least degree with ua ≡ g modulo f. Both are trimmed. The leading
// coefficient of f is a unit, and a has a lower degree.
func (p Ring[E]) Bezout(a, f []E) (g, u []E, err error) {
	steps := p.identity()
	g, err = p.euclid(f, a, &steps)
	if err != nil {
		return nil, nil, err
	}
	inverse, err := p.invertLead(g)
	if err != nil {
		return nil, nil, err
	}
	return p.Scaled(g, inverse), p.Scaled(steps[1][0], inverse), nil
}

// euclid returns the last remainder that is not 0. Unless steps is nil, it also applies each step to that.
func (p Ring[E]) euclid(a, b []E, steps *matrix[E]) ([]E, error) {
	pair := p.trimColumn(column[E]{a, b})
	if len(pair[0]) < len(pair[1]) {
		pair[0], pair[1] = pair[1], pair[0]
	}
	for len(pair[1]) > 0 {
		if err := p.divisionStep(&pair, steps); err != nil {
			return nil, err
		}
		if len(pair[1]) <= cost.ShortEuclid {
			continue
		}
		half, err := p.halfGCD(pair)
		if err != nil {
			return nil, err
		}
		pair = p.applyShrinking(half, pair)
		if steps != nil {
			*steps = p.compose(half, *steps)
		}
	}
	return pair[0], p.Err()
}

// divisionStep takes (a, b) to (b, a mod b), and does the same to the columns of steps unless that is nil.
func (p Ring[E]) divisionStep(pair *column[E], steps *matrix[E]) error {
	q, rem, err := p.DivMod(pair[0], pair[1])
	if err != nil {
		return err
	}
	*pair = column[E]{pair[1], rem}
	if steps != nil {
		for i, c := range steps {
			steps[i] = column[E]{c[1], p.Trim(p.Sub(c[0], p.Mul(q, c[1])))}
		}
	}
	return p.Err()
}

// halfGCD returns the steps that take a pair, whose first has the greater degree, until the second has less
// than half of that. The upper halves of the polynomials settle the first half of the steps.
func (p Ring[E]) halfGCD(pair column[E]) (steps matrix[E], err error) {
	half := len(pair[0]) / 2
	if len(pair[0]) <= cost.ShortEuclid || len(pair[1]) <= half {
		steps = p.identity()
		for len(pair[1]) > half && err == nil {
			err = p.divisionStep(&pair, &steps)
		}
		return steps, err
	}
	steps, err = p.halfGCD(pair.above(half))
	if err != nil {
		return steps, err
	}
	pair = p.applyShrinking(steps, pair)
	if len(pair[1]) > half {
		err = p.divisionStep(&pair, &steps)
	}
	if len(pair[1]) <= half || err != nil {
		return steps, err
	}
	rest, err := p.halfGCD(pair.above(2*half - (len(pair[0]) - 1)))
	return p.compose(rest, steps), err
}

// above returns the coefficients from number k on.
func (c column[E]) above(k int) column[E] {
	return column[E]{terms(c[0], k, len(c[0])), terms(c[1], k, len(c[1]))}
}
