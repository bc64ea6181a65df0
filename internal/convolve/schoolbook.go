package convolve

import (
	"github.com/zmod-go/zmod/internal/bulk"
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

func (c Convolver[E]) multiplyTerms(w window[E], way schoolbook) {
	defer c.zeroIfStopped(w.dst)
	l := loop{items: len(w.dst), align: 1, work: way.work / float64(len(w.dst)), usesRing: true}
	if way.byRows {
		l.align = rowPiece
		perform(c.call, rowStage[E]{window: w, r: c.r}, l)
		return
	}
	reversed := c.r.Borrow(len(w.short))
	defer c.r.Return(reversed)
	for i, x := range w.short {
		(*reversed)[len(w.short)-1-i] = x
	}
	w.short = *reversed
	perform(c.call, dotStage[E]{window: w, r: c.r}, l)
}

// A dotStage has its short operand in reverse order. An item is a coefficient.
type dotStage[E any] struct {
	window[E]
	r *bulk.Ring[E]
}

func (s dotStage[E]) run(lo, hi int) {
	for i := lo; i < hi; i++ {
		start := s.from + i - len(s.short) + 1 // where the reversed operand lies along the long one
		first, end := max(start, 0), min(start+len(s.short), len(s.long))
		s.dst[i] = s.r.Dot(s.long[first:end], s.short[first-start:end-start])
	}
}

// rowPiece is how many coefficients stay in the first-level cache while rows are added to them.
const rowPiece = 512

// A rowStage adds up multiples of the long operand. An item is a coefficient.
type rowStage[E any] struct {
	window[E]
	r *bulk.Ring[E]
}

func (s rowStage[E]) run(lo, hi int) {
	space := s.r.Borrow(min(rowPiece, hi-lo))
	defer s.r.Return(space)
	for ; lo < hi; lo += rowPiece {
		dst := s.dst[lo:min(lo+rowPiece, hi)]
		bulk.Fill(dst, s.r.Zero)
		for j, x := range s.short {
			start := s.from + lo - j // the term of the long operand that meets dst[0]
			first, end := max(start, 0), min(start+len(dst), len(s.long))
			if first < end {
				sums, row := dst[first-start:end-start], (*space)[:end-first]
				s.r.ScaleVec(row, s.long[first:end], x)
				s.r.AddVec(sums, sums, row)
			}
		}
	}
}
