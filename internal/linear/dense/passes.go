package dense

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
)

// These pass over a whole matrix, on all cores. They stop when the context is cancelled.

// EachRow calls f, which is about a sum of two rows, on the index of each row of a.
func (p *Multiplier) EachRow(a Matrix, f func(i int)) error {
	if a.IsEmpty() {
		return nil
	}
	return p.Ring.Each(p.Meter, a.Rows, 1, float64(a.Cols)*p.Costs.MatrixSum(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			f(i)
		}
	})
}

// Columns returns a new matrix of some columns of a.
func (p *Multiplier) Columns(a Matrix, columns []uint64) (Matrix, error) {
	chosen := Spaced(p.Ring, a.Rows, len(columns))
	return chosen, p.EachRow(chosen, func(i int) { opaque.Gather(chosen.Row(i), a.Row(i), columns) })
}

// Transpose is the function [Transpose].
func (p *Multiplier) Transpose(dst, src Matrix) error {
	return p.Meter.Each(src.Rows, band, float64(src.Cols)*p.Costs.MatrixSum(), func(lo, hi int) {
		Transpose(dst.Part(0, lo, dst.Rows, hi-lo), src.Part(lo, 0, hi-lo, src.Cols))
	})
}

// Apply writes ax to y.
func Apply(m *budget.Meter, r *bulk.Ring, y bulk.Vec, a Matrix, x bulk.Vec) error {
	return r.Each(m, a.Rows, 1, r.Costs().RowByVector(a.Cols), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			r.DotAt(y, i, a.Row(i), x)
		}
	})
}
