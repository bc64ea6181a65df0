package product

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// consecutive are the factors start, start+1, ….
type consecutive[E any] struct {
	r     *bulk.Ring[E]
	start E
}

func (consecutive[E]) planes() int { return 1 }

func (consecutive[E]) degree() int { return 1 }

func (c consecutive[E]) sample(_ *budget.Meter, h [][]E, stride int) error {
	for x := range h[0] {
		h[0][x] = Short(c.r, Run[E]{Start: c.r.Add(c.start, c.r.FromUint64(uint64(x*stride))), Length: uint64(stride)})
	}
	return nil
}

func (c consecutive[E]) leads(stride int) []E {
	return []E{c.r.Pow(c.r.FromUint64(uint64(stride)), uint64(stride))}
}

func (c consecutive[E]) multiply(dst, later, earlier [][]E) { c.r.MulVec(dst[0], later[0], earlier[0]) }

// shiftedBlocks calls use on pieces of the first count products of stride numbers each, from start on. The calls are
// those of a collector's piece, and the conditions those of shift.
func shiftedBlocks[E any](m *budget.Meter, r *bulk.Ring[E], start E, stride int, count uint64, use func(values []E, first uint64)) error {
	return shiftFromDegree(m, r, start, min(stride, cost.DirectDegree), stride, count, use)
}

// shiftFromDegree is shiftedBlocks, which multiplies out the blocks of that degree and doubles from there.
func shiftFromDegree[E any](m *budget.Meter, r *bulk.Ring[E], start E, degree, stride int, count uint64, use func(values []E, first uint64)) error {
	out := collector[E]{piece: func(_ int, values []E, first uint64) { use(values, first) }}
	return shift(m, r, consecutive[E]{r: r, start: start}, degree, stride, count, out)
}
