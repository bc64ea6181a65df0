package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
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
		collect(&s.spectrum, w, wordsOf(dst.slice.Slice(first, end)), lo, hi)
		return
	}
	words := take(&w.words, (end-first)*s.slots*s.words)
	collect(&s.spectrum, w, words, lo, hi)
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
func collect(s *spectrum, w *workspace, words []uint32, lo, hi int) {
	if arePoints := s.direct && s.kind.Wide && s.phases == 1 && s.words == s.residueWords; arePoints {
		wideOf(s.engine)[0].Scale(opaque.Regroup[uint64](words), columnsAt[uint64](s, 0, 0, lo, hi), scaleOf(s, 0))
		return
	}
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
	if s.kind.Wide {
		recombineWide(s, w, all, spare, lo, hi)
	} else {
		recombineNarrow(s, w, all, spare, lo, hi)
	}
	if s.resultDigits < s.words {
		clear(spare)
	}
	if len(all) > 1 {
		rows.Collect(words, all)
	}
}

// scaleOf returns the factor that takes what the inverse transform leaves to a share, modulo prime k.
func scaleOf(s *spectrum, k int) uint64 {
	p := s.primes[k]
	overLength := p.P - (p.P-1)/uint64(s.plane/s.leaf)
	return p.Mul(s.toShare[k], overLength)
}

// scalesOf returns each prime's scale, followed by its quotient.
func scalesOf[W ntt.Word](w *workspace, s *spectrum, transforms []ntt.Transform[W]) []W {
	scales := rowOf[W](w, 2*len(s.primes))
	for k := range s.primes {
		scales[2*k], scales[2*k+1] = transforms[k].Factor(scaleOf(s, k))
	}
	return scales
}

// residuesOf lists the columns of each prime in one phase.
func residuesOf[W ntt.Word](s *spectrum, lists *[][]W, phase, lo, hi int) [][]W {
	residues := take(lists, len(s.primes))
	for k := range residues {
		residues[k] = columnsAt[W](s, k, phase, lo, hi)
	}
	return residues
}

// The two functions below write the digits of each phase to its rows. They overwrite the planes and the spare row.

func recombineNarrow(s *spectrum, w *workspace, all [][]uint32, spare []uint32, lo, hi int) {
	scales := scalesOf(w, s, narrowOf(s.engine))
	for phase := range s.phases {
		digits, residues := all[phase*s.words:][:s.resultDigits], residuesOf(s, &w.lists, phase, lo, hi)
		switch {
		case s.direct:
			narrowOf(s.engine)[0].Scale(digits[0], residues[0], uint64(scales[0]))
		case s.byWords != nil:
			s.byWords.Recombine(digits[0], w.join(digits, spare)[1], residues, scales)
		default:
			for k, row := range residues {
				narrowOf(s.engine)[k].Scale(row, row, uint64(scales[2*k]))
			}
			s.combine(w, digits, residues, spare)
		}
	}
}

func recombineWide(s *spectrum, w *workspace, all [][]uint32, spare []uint32, lo, hi int) {
	scales := scalesOf(w, s, wideOf(s.engine))
	for phase := range s.phases {
		digits, residues := all[phase*s.words:][:s.resultDigits], residuesOf(s, &w.wideLists, phase, lo, hi)
		if len(digits) == 1 {
			digits = w.join(digits, spare)
		}
		if s.direct {
			wideOf(s.engine)[0].Scale(residues[0], residues[0], scaleOf(s, 0))
			rows.Deal(digits, s.wordsAt(0, phase, lo, hi))
		} else {
			s.byWide.Recombine(digits, residues, scales)
		}
	}
}
