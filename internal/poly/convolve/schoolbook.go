package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
)

// A schoolbook is a way to multiply term by term, with its work.
type schoolbook struct {
	byRows bool
	work   float64
}

// termByTerm returns the cheaper way to find that many coefficients of a product: a dot product for
// each, or a multiple of the long operand for each term of the short one.
func (e *engines) termByTerm(count, long, short int) schoolbook {
	products := float64(min(count, long)) * float64(short)
	dots := float64(count)*e.costs.DotCall() + products*e.costs.Dot
	rows := float64(short)*2*cost.SliceCall + products*e.costs.Horner()
	return schoolbook{byRows: rows < dots, work: min(rows, dots)}
}

func (c *Convolver) multiplyTerms(w window, way schoolbook) {
	defer c.zeroIfStopped(w.dst)
	l := loop{items: w.dst.Len(), align: 1, work: way.work / float64(w.dst.Len()), usesRing: true}
	if way.byRows {
		l.align = rowPiece
		perform(c, rowStage{window: w, r: c.r}, l)
		return
	}
	reversed := c.r.Borrow(w.short.Len())
	defer c.r.Return(reversed)
	opaque.CopyReversed(reversed.Vec, w.short)
	w.short = reversed.Vec
	perform(c, dotStage{window: w, r: c.r}, l)
}

// A dotStage has its short operand in reverse order. An item is a coefficient.
type dotStage struct {
	window
	r *bulk.Ring
}

func (s dotStage) run(lo, hi int) {
	for i := lo; i < hi; i++ {
		start := s.from + i - s.short.Len() + 1 // where the reversed operand lies along the long one
		first, end := max(start, 0), min(start+s.short.Len(), s.long.Len())
		s.r.DotAt(s.dst, i, s.long.Slice(first, end), s.short.Slice(first-start, end-start))
	}
}

// rowPiece is how many coefficients stay in the first-level cache while rows are added to them.
const rowPiece = 512

// A rowStage adds up multiples of the long operand. An item is a coefficient.
type rowStage struct {
	window
	r *bulk.Ring
}

func (s rowStage) run(lo, hi int) {
	space := s.r.Borrow(min(rowPiece, hi-lo))
	defer s.r.Return(space)
	for ; lo < hi; lo += rowPiece {
		dst := s.dst.Slice(lo, min(lo+rowPiece, hi))
		dst.Fill(s.r.Zero)
		for j := range s.short.Len() {
			start := s.from + lo - j // the term of the long operand that meets dst[0]
			first, end := max(start, 0), min(start+dst.Len(), s.long.Len())
			if first < end {
				sums, row := dst.Slice(first-start, end-start), space.To(end-first)
				s.r.ScaleVec(row, s.long.Slice(first, end), s.short.Peek(j))
				s.r.AddVec(sums, sums, row)
			}
		}
	}
}
