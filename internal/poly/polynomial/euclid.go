package polynomial

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// A Quotient is the degree and the leading coefficient of one quotient in Euclid's algorithm.
type Quotient struct {
	Degree int
	Lead   bulk.Elem
}

// GCD returns the monic greatest common divisor, trimmed, in O(M(n) log n). It fails if the leading
// coefficient of a remainder is no unit.
func (p Ring) GCD(a, b bulk.Vec) (bulk.Vec, error) {
	last, err := p.euclid(a, b, nil, nil)
	if err != nil {
		return bulk.Vec{}, err
	}
	return p.Monic(last)
}

// ExtGCD is GCD, and also returns the u and v of least degree with ua + vb = g. All three are trimmed.
func (p Ring) ExtGCD(a, b bulk.Vec) (g, u, v bulk.Vec, err error) {
	steps := p.identity()
	g, err = p.euclid(a, b, &steps, nil)
	if err != nil || g.Len() == 0 {
		return g, bulk.Vec{}, bulk.Vec{}, err
	}
	inverse, err := p.invertLead(g)
	if err != nil {
		return bulk.Vec{}, bulk.Vec{}, bulk.Vec{}, err
	}
	return p.Scaled(g, inverse), p.Scaled(steps[0][0], inverse), p.Scaled(steps[1][0], inverse), nil
}

// Quotients returns the quotients of Euclid's algorithm, and its last remainder that is not 0, where a is no shorter than b.
func (p Ring) Quotients(a, b bulk.Vec) (quotients []Quotient, last bulk.Vec, err error) {
	last, err = p.euclid(a, b, nil, &quotients)
	return quotients, last, err
}

// euclid returns the last remainder that is not 0. Unless steps is nil, it also multiplies steps by the matrix of
// each division. Unless quotients is nil, it appends each quotient.
func (p Ring) euclid(a, b bulk.Vec, steps *matrix, quotients *[]Quotient) (bulk.Vec, error) {
	pair := p.trimColumn(column{a, b})
	if pair[0].Len() < pair[1].Len() {
		pair[0], pair[1] = pair[1], pair[0]
		if steps != nil {
			steps[0], steps[1] = steps[1], steps[0]
		}
	}
	for pair[1].Len() > 0 {
		if err := p.divisionStep(&pair, steps, quotients); err != nil {
			return bulk.Vec{}, err
		}
		if steps == nil && quotients == nil && pair[0].Len() <= p.longestInPlace() {
			return p.euclidInPlace(pair[0].Clone(), pair[1].Clone())
		}
		if pair[1].Len() <= cost.ShortEuclid {
			continue
		}
		half, err := p.halfGCD(pair, quotients)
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

func (p Ring) longestInPlace() int {
	if costs := p.c.Costs(); costs.Vectorised() && costs.Bytes <= 8 {
		return cost.LongestEuclidInPlace
	}
	return cost.ShortEuclid
}

// euclidInPlace is euclid one term of a quotient at a time, on trimmed polynomials that it overwrites.
func (p Ring) euclidInPlace(a, b bulk.Vec) (bulk.Vec, error) {
	space, room := p.r.Borrow(b.Len()), p.r.BorrowRoom()
	defer p.r.Return(space)
	defer p.r.ReturnRoom(room)
	for b.Len() > 0 && p.Proceed(p.c.Costs().Inv+2*p.c.Costs().Horner()*float64(b.Len())) {
		overLead, err := p.invertLead(b)
		if err != nil {
			return bulk.Vec{}, err
		}
		multiple := space.To(b.Len() - 1)
		for a.Len() >= b.Len() {
			top := a.Len() - 1
			p.r.ScaleVec(multiple, b, p.r.MulTo(room, a.Peek(top), overLead))
			p.r.SubVec(a.Slice(top-multiple.Len(), top), a.Slice(top-multiple.Len(), top), multiple)
			a = a.To(top)
		}
		a, b = b, p.Trim(a)
	}
	return a, p.Err()
}

// divisionStep takes (a, b) to (b, a mod b), and does the same to the columns of steps unless that is nil.
func (p Ring) divisionStep(pair *column, steps *matrix, quotients *[]Quotient) error {
	q, rem, err := p.DivMod(pair[0], pair[1])
	if err != nil {
		return err
	}
	*pair = column{pair[1], rem}
	if quotients != nil {
		*quotients = append(*quotients, Quotient{Degree: q.Len() - 1, Lead: q.At(q.Len() - 1)})
	}
	if steps != nil {
		for i, c := range steps {
			steps[i] = column{c[1], p.Trim(p.Sub(c[0], p.Mul(q, c[1])))}
		}
	}
	return p.Err()
}

// halfGCD returns the steps that take a pair, whose first has the greater degree, until the second has less
// than half of that. The upper halves of the polynomials settle the first half of the steps.
func (p Ring) halfGCD(pair column, quotients *[]Quotient) (steps matrix, err error) {
	half := pair[0].Len() / 2
	if pair[0].Len() <= cost.ShortEuclid || pair[1].Len() <= half {
		steps = p.identity()
		for pair[1].Len() > half && err == nil {
			err = p.divisionStep(&pair, &steps, quotients)
		}
		return steps, err
	}
	steps, err = p.halfGCD(pair.above(half), quotients)
	if err != nil {
		return steps, err
	}
	pair = p.applyShrinking(steps, pair)
	if pair[1].Len() > half {
		err = p.divisionStep(&pair, &steps, quotients)
	}
	if pair[1].Len() <= half || err != nil {
		return steps, err
	}
	rest, err := p.halfGCD(pair.above(2*half-(pair[0].Len()-1)), quotients)
	return p.compose(rest, steps), err
}

// above returns the coefficients from number k on.
func (c column) above(k int) column {
	return column{terms(c[0], k, c[0].Len()), terms(c[1], k, c[1].Len())}
}
