// Package gauss is Gaussian elimination modulo any number, with nothing factored, and what follows from it.
//
// Modulo a composite, a column may have no unit. But some sum of multiples of its entries divides them all, and adding
// multiples of other rows to one row makes that the pivot. So one algorithm serves fields and Z/m alike.
package gauss

import (
	"errors"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// ErrNoPivot reports a column that is not 0 and has no unit, in a ring that may not be Z/m, and so has no gcd.
// A caller whose entries are all integers moves them to Z/m first.
var ErrNoPivot = errors.New("no pivot")

// A pivot is an element that divides each entry of its column.
type pivot struct {
	column int
	// gcd is that of the pivot and m, and the pivot times the inverse is the gcd. For a unit, the gcd is 1.
	gcd     integer.Int
	inverse bulk.Elem
}

func (p *pivot) isUnit() bool { return p.gcd.Is(1) }

// divide replaces each multiple of the pivot with the least quotient.
func (p *pivot) divide(r *bulk.Ring, a bulk.Vec) {
	r.ScaleVec(a, a, p.inverse)
	p.divideByGCD(r, a)
}

// divideByGCD divides residues as integers, and rounds down.
func (p *pivot) divideByGCD(r *bulk.Ring, a bulk.Vec) {
	for i := 0; !p.isUnit() && i < a.Len(); i++ {
		r.FromIntAt(a, i, r.ToInt(a.Peek(i)).Quo(p.gcd))
	}
}

// annihilator returns m over the gcd: the least positive number whose product with the pivot is 0.
func (p *pivot) annihilator(r *bulk.Ring) bulk.Elem { return r.FromInt(r.IntModulus().Quo(p.gcd)) }

// A move changes rows that have no pivot yet. It swaps two rows, or adds a multiple of the row from to the row to.
type move struct {
	to, from int
	isSwap   bool
	factor   bulk.Elem
}

// apply makes the move on two rows, or on parts of them. It overwrites as much of the spare slice.
func (mv move) apply(r *bulk.Ring, to, from, spare bulk.Vec) {
	spare = spare.To(to.Len())
	if mv.isSwap {
		bulk.Copy(spare, to)
		bulk.Copy(to, from)
		bulk.Copy(from, spare)
		return
	}
	r.ScaleVec(spare, from, mv.factor)
	r.AddVec(to, to, spare)
}

// applyToColumn makes the move on the entries of one column.
func (mv move) applyToColumn(r *bulk.Ring, column, spare bulk.Vec) {
	mv.apply(r, column.Part(mv.to, 1), column.Part(mv.from, 1), spare)
}

// subtractMultiple subtracts factor·b from a. It overwrites as much of the spare slice.
func subtractMultiple(r *bulk.Ring, a, b bulk.Vec, factor bulk.Elem, spare bulk.Vec) {
	spare = spare.To(a.Len())
	r.ScaleVec(spare, b, factor)
	r.SubVec(a, a, spare)
}

// findPivot brings a pivot for the entries of a column from top on to the place top, unless all of them are 0. It calls
// do for each move, which must make that move on the column too.
func findPivot(m *budget.Meter, r *bulk.Ring, column bulk.Vec, top int, do func(move)) (p pivot, found bool, err error) {
	first := r.IndexNonzero(column.From(top))
	if first < 0 {
		return p, false, nil
	}
	if first > 0 {
		do(move{to: top, from: top + first, isSwap: true})
	}
	if inverse, err := r.Inv(column.Peek(top)); err == nil {
		return pivot{gcd: integer.Of(1), inverse: inverse}, true, nil
	}
	if r.HasOnlyIntegers() {
		p, err = gatherGCD(m, r, column, top, do)
	} else {
		p, err = findUnit(r, column, top, do)
	}
	return p, true, err
}

func findUnit(r *bulk.Ring, column bulk.Vec, top int, do func(move)) (pivot, error) {
	for i := top + 1; i < column.Len(); i++ {
		if inverse, err := r.Inv(column.Peek(i)); err == nil {
			do(move{to: top, from: i, isSwap: true})
			return pivot{gcd: integer.Of(1), inverse: inverse}, nil
		}
	}
	return pivot{}, ErrNoPivot
}

// gatherGCD makes the top entry's gcd with m that of the whole column. Each move at least halves that gcd.
func gatherGCD(meter *budget.Meter, r *bulk.Ring, column bulk.Vec, top int, do func(move)) (pivot, error) {
	m := r.IntModulus()
	gcd := r.ToInt(column.Peek(top)).GCD(m)
	for i := top + 1; i < column.Len() && !gcd.Is(1); i++ {
		entry := r.ToInt(column.Peek(i))
		if gcd.Divides(entry) {
			continue
		}
		gcd = gcd.GCD(entry)
		if entry.GCD(m).Equal(gcd) {
			do(move{to: top, from: i, isSwap: true})
		} else {
			// Divide the top entry a, the entry b and m by the gcd. A prime of m that divides a does not divide b. So if c has
			// exactly the other primes of m, then each prime of m divides one term of a + cb, and not the other term.
			c := m.Quo(gcd).CoprimePart(r.ToInt(column.Peek(top)).Quo(gcd))
			do(move{to: top, from: i, factor: r.FromInt(c)})
		}
		if err := meter.Tick(0); err != nil {
			return pivot{}, err
		}
	}
	inverse, _ := r.ToInt(column.Peek(top)).Quo(gcd).Inverse(m.Quo(gcd))
	return pivot{gcd: gcd, inverse: r.FromInt(inverse)}, nil
}
