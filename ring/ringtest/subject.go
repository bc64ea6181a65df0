package ringtest

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/ring"
)

// A subject is the methods of a ring, and the functions of package ring over it, on opaque elements. So the checks are
// compiled once, and not for each type of element.
type subject struct {
	bulk.Arithmetic
	layout *opaque.Layout

	pow                    func(a bulk.Elem, e uint64) bulk.Elem
	addVec, subVec, mulVec func(dst, a, b bulk.Vec)
	scaleVec               func(dst, a bulk.Vec, c bulk.Elem)
	dot                    func(a, b bulk.Vec) bulk.Elem
	batchInv               func(dst, a bulk.Vec) error

	// These are nil, unless the ring is a ring.Extension.
	degree          func() int
	coordinates     func(a bulk.Elem) []*big.Int
	fromCoordinates func(c []*big.Int) bulk.Elem
}

// noRoom gives each result new memory.
var noRoom bulk.Elem

func subjectOf[E any](r ring.Ring[E]) *subject {
	layout, slice := opaque.For[E](), bulk.Slice[E]
	s := &subject{
		Arithmetic: bulk.NewAdapter[E](r, &layout),
		layout:     &layout,

		pow: func(a bulk.Elem, e uint64) bulk.Elem {
			return opaque.Wrap(&layout, noRoom, ring.Pow(r, bulk.Unwrap[E](a), e))
		},
		addVec:   func(dst, a, b bulk.Vec) { ring.AddVec(r, slice(dst), slice(a), slice(b)) },
		subVec:   func(dst, a, b bulk.Vec) { ring.SubVec(r, slice(dst), slice(a), slice(b)) },
		mulVec:   func(dst, a, b bulk.Vec) { ring.MulVec(r, slice(dst), slice(a), slice(b)) },
		scaleVec: func(dst, a bulk.Vec, c bulk.Elem) { ring.ScaleVec(r, slice(dst), slice(a), bulk.Unwrap[E](c)) },
		dot:      func(a, b bulk.Vec) bulk.Elem { return opaque.Wrap(&layout, noRoom, ring.Dot(r, slice(a), slice(b))) },
		batchInv: func(dst, a bulk.Vec) error { return ring.BatchInv(r, slice(dst), slice(a)) },
	}
	if e, ok := r.(ring.Extension[E]); ok {
		s.degree = e.Degree
		s.coordinates = func(a bulk.Elem) []*big.Int { return e.Coordinates(bulk.Unwrap[E](a)) }
		s.fromCoordinates = func(c []*big.Int) bulk.Elem { return opaque.Wrap(&layout, noRoom, e.FromCoordinates(c)) }
	}
	return s
}
