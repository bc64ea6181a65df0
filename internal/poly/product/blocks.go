package product

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// consecutive are the factors start, start+1, ….
type consecutive struct {
	r     *bulk.Ring
	start bulk.Elem
}

func (consecutive) planes() int { return 1 }

func (consecutive) degree() int { return 1 }

func (c consecutive) sample(_ *budget.Meter, h []bulk.Vec, stride int) error {
	for x := range h[0].Len() {
		h[0].Set(x, Short(c.r, Run{Start: c.r.Add(c.start, c.r.FromUint64(uint64(x*stride))), Length: uint64(stride)}))
	}
	return nil
}

func (c consecutive) leads(stride int) bulk.Vec {
	return c.r.VecOf(c.r.Pow(c.r.FromUint64(uint64(stride)), uint64(stride)))
}

func (c consecutive) multiply(dst, later, earlier []bulk.Vec) {
	c.r.MulVec(dst[0], later[0], earlier[0])
}

// shiftedBlocks calls use on pieces of the first count products of stride numbers each, from start on. It calls use
// as shift calls a collector's piece, and has the conditions of shift.
func shiftedBlocks(m *budget.Meter, r *bulk.Ring, start bulk.Elem, stride int, count uint64, use func(values bulk.Vec, first uint64)) error {
	return shiftFromDegree(m, r, start, min(stride, cost.DirectDegree), stride, count, use)
}

// shiftFromDegree is shiftedBlocks, which multiplies out the blocks of that degree and doubles from there.
func shiftFromDegree(m *budget.Meter, r *bulk.Ring, start bulk.Elem, degree, stride int, count uint64, use func(values bulk.Vec, first uint64)) error {
	out := collector{piece: func(_ int, values bulk.Vec, first uint64) { use(values, first) }}
	return shift(m, r, consecutive{r: r, start: start}, degree, stride, count, out)
}
