package quotient

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
)

// InitTable makes the Table, given the adapter of the public ring, whose elements have that layout of slices.
func (q *Ring) InitTable(a bulk.Adapter, layout *opaque.Layout) {
	q.Table.Foreign = q.Base.Foreign
	hidesCoordinates := q.Base.Foreign
	if below := q.Base.Extension(); below != nil {
		hidesCoordinates = below.HidesCoordinates
	}
	q.Table.Init(a, layout, bulk.Kernels{
		Adder: a, Multiplier: a, Dotter: a, Chainer: a, Estimator: q,
		Extension: &bulk.Extension{Splitter: q, Base: q.Base, Terms: q.n, HasPowerBasis: true, HidesCoordinates: hidesCoordinates},
	})
}

// Of returns the Ring whose Table is r, or nil if r is a ring of another kind.
func Of(r *bulk.Ring) *Ring {
	if r.Extension() == nil {
		return nil
	}
	q, _ := r.Extension().Splitter.(*Ring)
	return q
}

// Costs implements bulk.Estimator.
func (q *Ring) Costs() cost.Ring { return q.costs }

// Split implements bulk.Splitter.
func (q *Ring) Split(coefficients bulk.Vec, at bulk.Places, a bulk.Vec) {
	for i := range a.Len() {
		opaque.CopyEvery(coefficients.From(i*at.Element), at.Term, q.operand(q.Base.Entries(a.Peek(i))), 1, q.n)
	}
}

// Join implements bulk.Splitter.
func (q *Ring) Join(dst, coefficients bulk.Vec, at bulk.Places) {
	for i := range dst.Len() {
		element := q.Base.New(q.n)
		opaque.CopyEvery(element, 1, coefficients.From(i*at.Element), at.Term, q.n)
		q.Base.Unshare(element)
		q.Table.WrapEntries(dst.RoomAt(i), element)
	}
}
