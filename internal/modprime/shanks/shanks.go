// Package shanks finds logarithms below a bound B, by baby steps and giant steps: about 2√B products,
// in any ring, with nothing factored. It tries every x below the bound, so "none" is a proof. In less
// memory it takes fewer baby steps, and more giant ones.
package shanks

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A Search is the searches of one call in one ring. It is for one goroutine.
type Search struct {
	Meter *budget.Meter
	Ring  *bulk.Ring
	Batch *Batch // nil for a single logarithm
}

// A Batch keeps the tables of many logarithms, and makes them larger for that.
type Batch struct {
	Count  int // about how many logarithms there are
	tables []*table
}

func task(r *bulk.Ring) string {
	return "a logarithm" + r.Within() + " modulo " + r.IntModulus().String()
}

// spend charges work to a logarithm in that ring.
func spend(m *budget.Meter, r *bulk.Ring, work float64) error {
	return m.Spend(work, func() string { return task(r) })
}

// Count returns how many logarithms share a table.
func (s Search) Count() float64 {
	if s.Batch == nil {
		return 1
	}
	return float64(s.Batch.Count)
}

// babies returns how many baby steps make all the searches below a bound cheapest, within the limits.
func (s Search) babies(bound float64) float64 {
	babies, room := math.Sqrt(bound), s.Meter.Room()
	if s.Batch != nil {
		const share = 4 // A table that stays leaves the rest of each limit to others.
		affordable := s.Meter.Left() / share / s.Ring.Costs().BabyStep(mostBabies)
		babies, room = max(babies, min(math.Sqrt(bound*s.Count()/2), bound, affordable)), room/share
	}
	return math.Floor(max(min(babies, room/babyBytes, mostBabies), 1))
}

// Work returns the work of an average logarithm below a bound, with its share of the table.
func (s Search) Work(bound float64) float64 {
	babies := s.babies(bound)
	return (babies/s.Count() + bound/babies/2) * s.Ring.Costs().BabyStep(babies)
}

// Below returns the least x < bound with gˣ = h, for a unit g.
func (s Search) Below(g, h bulk.Elem, bound integer.Int) (x integer.Int, found bool, err error) {
	x, found, _, err = s.below(g, h, bound)
	return x, found, err
}

// below also reports whether it has seen all the powers of g.
func (s Search) below(g, h bulk.Elem, bound integer.Int) (x integer.Int, found, complete bool, err error) {
	if bound.Float() <= cost.WalkedOrder {
		err = spend(s.Meter, s.Ring, bound.Float()*s.Ring.Costs().Mul)
		index := s.Ring.IndexOfPower(g, h, int(bound.Int64()))
		return integer.Of(index), index >= 0, false, err
	}
	if s.Batch != nil {
		t, err := s.kept(g, bound)
		if err != nil {
			return x, false, false, err
		}
		x, found, err = t.find(s.Meter, h)
		return x, found, t.complete, err
	}
	if err := s.check(bound.Float()); err != nil {
		return x, false, false, err
	}
	var t table
	defer t.release()
	err = t.init(s.Meter, s.Ring, g, bound, uint64(s.babies(bound.Float())))
	if err == nil {
		x, found, err = t.find(s.Meter, h)
	}
	return x, found, t.complete, err
}

// check refuses a search that could not reach its bound.
func (s Search) check(bound float64) error {
	babies := s.babies(bound)
	work := (babies + bound/babies) * s.Ring.Costs().BabyStep(babies)
	return s.Meter.Check(budget.Cost{Work: work}, func() string { return task(s.Ring) })
}

// kept returns the batch's table, which may be a new one.
func (s Search) kept(g bulk.Elem, bound integer.Int) (*table, error) {
	for _, t := range s.Batch.tables {
		if t.bound.Equal(bound) && s.Ring.Equal(t.g, g) {
			return t, nil
		}
	}
	if err := s.check(bound.Float()); err != nil {
		return nil, err
	}
	t, babies := new(table), s.babies(bound.Float())
	if err := t.init(s.Meter, s.Ring, g, bound, uint64(babies)); err != nil {
		return nil, err
	}
	s.Meter.Keep(babies * babyBytes)
	s.Batch.tables = append(s.Batch.tables, t)
	return t, nil
}
