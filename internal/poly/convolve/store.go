package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// inverse writes the coefficients of a product to dst, from that one on. It overwrites the spectrum.
func (c *Convolver) inverse(dst sequence, from int, product spectrum) {
	c.transform(transformStage{spectrum: product, direction: ntt.Inverse, blocks: 1})
	c.store(dst, from, product)
}

// store makes elements of what the planes hold, from that one on.
func (c *Convolver) store(dst sequence, from int, planes spectrum) {
	s := storeStage{transfer: c.newTransfer(planes, dst), from: from}
	grain := s.grain()
	s.firstColumn = from * s.slots / s.phases &^ (grain - 1)
	endColumn := (((from+dst.length)*s.slots-1)/s.phases + grain) &^ (grain - 1)
	perform(c, s, s.loop(endColumn-s.firstColumn, s.work.Store))
	c.zeroIfStopped(dst.slice)
}

// A storeStage makes elements of the residues in the planes.
type storeStage struct {
	transfer
	from, firstColumn int
}

func (s storeStage) run(lo, hi int) {
	w := borrowWorkspace()
	defer w.giveBack()
	// Columns that dst has only a part of make short pieces of their own, since they are copied twice.
	lo, hi = lo+s.firstColumn, hi+s.firstColumn
	for lo < hi {
		end := min(lo+s.width, hi)
		switch {
		case s.elements(lo) < s.from:
			end = lo + s.grain()
		case s.elements(end) > s.from+s.coefficients.length:
			end = max(end-s.grain(), lo+s.grain())
		}
		w.reset()
		s.piece(w, lo, end)
		lo = end
	}
}

// grain returns the fewest columns in a piece: whole vectors and whole elements.
func (s *storeStage) grain() int { return max(ntt.Grain, s.slots) }

func (s *storeStage) piece(w *workspace, lo, hi int) {
	// These are indexes of dst, and may lie outside it.
	first, end := s.elements(lo)-s.from, s.elements(hi)-s.from
	dst := s.coefficients
	if s.inPlace && dst.visit == nil && first >= 0 && end <= dst.length {
		s.collect(w, wordsOf(dst.slice.Slice(first, end)), lo, hi)
		return
	}
	words := take(&w.words, (end-first)*s.slots*s.words)
	s.collect(w, words, lo, hi)
	words = words[max(-first, 0)*s.slots*s.words:]
	first, end = max(first, 0), min(end, dst.length)
	if dst.visit == nil {
		decode(s.r, s.format, dst.slice.Slice(first, end), words)
		return
	}
	space := s.r.Borrow(end - first)
	defer s.r.Return(space)
	decode(s.r, s.format, space.Vec, words)
	dst.visit(space.Vec, first)
}

// collect writes the points of some columns to words. It finds a row for each word of each phase first.
func (s *spectrum) collect(w *workspace, words []uint32, lo, hi int) {
	all, spare := take(&w.lists, s.phases*s.words), take(&w.words, hi-lo)
	for j := range all {
		switch {
		case j%s.words >= s.resultDigits:
			all[j] = spare
		case len(all) == 1:
			all[j] = words
		default:
			all[j] = take(&w.words, hi-lo)
		}
	}
	scales := take(&w.words, bulk.WholeVectors(2*len(s.primes))) // The rows after it stay aligned.
	for k, p := range s.primes {
		overLength := p.P - (p.P-1)/uint32(s.plane)
		scales[2*k] = p.Mul(s.toShare[k], overLength)
		scales[2*k+1] = p.Quotient(scales[2*k])
	}
	residues := take(&w.lists, len(s.primes))
	for phase := range s.phases {
		for k := range residues {
			residues[k] = s.at(k, phase)[lo:hi]
		}
		s.recombine(w, all[phase*s.words:][:s.resultDigits], residues, scales, spare)
	}
	if s.resultDigits < s.words {
		clear(spare)
	}
	if len(all) > 1 {
		rows.Collect(words, all)
	}
}

// recombine writes the digits of the numbers that have those residues, times the first of each two scales.
// It overwrites the residues and the spare row.
func (e *engine) recombine(w *workspace, digits, residues [][]uint32, scales, spare []uint32) {
	switch {
	case e.direct:
		e.transforms[0].Scale(digits[0], residues[0], scales[0])
	case e.byWords != nil && len(digits) == 1:
		e.byWords.Recombine(digits[0], spare, residues, scales)
	case e.byWords != nil:
		e.byWords.Recombine(digits[0], digits[1], residues, scales)
	default:
		for k, t := range e.transforms {
			t.Scale(residues[k], residues[k], scales[2*k])
		}
		e.combine(w, digits, residues, spare)
	}
}
