package sequence

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/modprime/units"
)

// A qFactorial is the product [1][2]…[n].
type qFactorial struct {
	n     uint64
	value bulk.Elem
}

func (c *counter) emptyQFactorial() qFactorial { return qFactorial{value: c.r.One} }

// A unitSearch is what is known of the first number [d] that is no unit.
type unitSearch struct {
	nonUnit integer.Int // d, or 0 if the search has found none
	isSure  bool        // The search was not cut short.
	passed  qFactorial  // the product of the units that the search has multiplied on its way
}

// firstNonUnit looks for the least d ≤ last for which [d] is no unit.
func (c *counter) firstNonUnit(q bulk.Elem, last integer.Int) unitSearch {
	search := unitSearch{passed: c.emptyQFactorial()}
	if c.isPrimePower() && c.power.P.IsWord() {
		if d := c.orderOf(c.r.ToInt(q)); !last.Less(d) {
			search.nonUnit = d
		}
		search.isSure = true
		return search
	}
	// A long search is worth it only where nothing else can answer.
	effort := float64(cost.Brief)
	if c.isPrimePower() && c.qNumberWork()*last.Float() > c.m.Left() {
		effort = cost.IdleFactoring
	}
	// The search leaves work for a method, and for the searches modulo other parts.
	const shareOfWork, piecesHeld = 4, 4
	effort = min(effort, c.m.Left()/shareOfWork) - c.costs.Inv
	end := min(bound(last), uint64(max(effort, 0)/c.qNumberWork()))
	longest := min(end, longestPiece, uint64(max(c.m.Room()/piecesHeld/c.costs.Bytes, 1)))

	// A small prime of the modulus gives an early non-unit, so a short piece comes first.
	const shortPiece = 32
	var numbers qNumbers
	var room bulk.Vec
	for length := min(shortPiece, longest); search.passed.n < end && effort > 0; length = longest {
		length = min(length, end-search.passed.n)
		if uint64(room.Len()) < length {
			if !c.spendOnPlan(c.qNumberWork() * float64(length)) {
				return search
			}
			numbers, room = newQNumbers(c.r, q, length), c.p.Zeros(int(length))
		}
		work := c.qNumberWork()*float64(length) + c.costs.Inv
		if !c.spendOnPlan(work) {
			return search
		}
		piece, first := room.To(int(length)), search.passed.n+1
		numbers.fill(piece, integer.Of(first))
		product := c.r.Fold(piece.Clone())
		if _, err := c.r.Inv(product); err != nil {
			// A bisection finds which number is no unit.
			if c.spendOnPlan(work + c.costs.Inv*math.Log2(float64(length))) {
				search.nonUnit, search.isSure = integer.Of(first+uint64(c.p.InvertAll(piece))), true
			}
			return search
		}
		search.passed = qFactorial{n: search.passed.n + length, value: c.r.Mul(search.passed.value, product)}
		effort -= work
	}
	search.isSure = last.Is(search.passed.n)
	return search
}

// orderOf returns the least d for which p divides [d], or 0 if there is none. That is the order of q, or p if that is 1.
func (c *counter) orderOf(q integer.Int) (d integer.Int) {
	p := c.power.P
	switch residue := q.Mod(p); {
	case residue.Is(0):
		return zero
	case residue.Is(1):
		return p
	}
	c.p.Do(func(m *budget.Meter) (err error) {
		f := units.Open(p)
		defer f.Close()
		d, err = f.Order(m, q)
		return err
	})
	return d
}
