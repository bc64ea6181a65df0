package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// A sequence is coefficients to read or to write. They are a slice, or else they exist only a piece at
// a time, in calls of a function from several goroutines.
type sequence struct {
	length int
	slice  bulk.Vec
	visit  bulk.Factors
}

func sliceOf(a bulk.Vec) sequence { return sequence{length: a.Len(), slice: a} }

// A transfer moves coefficients to or from the planes of a spectrum. An item is a column: one point
// of each phase.
type transfer struct {
	spectrum
	r            *bulk.Ring
	coefficients sequence
	width        int // the columns in a piece, which is whole elements
}

// transferWords are the words of a piece and of its rows, which stay in the second-level cache. Shorter
// runs of each plane would wait longer for memory.
const transferWords = 32 << 10

func (c *Convolver) newTransfer(s spectrum, coefficients sequence) transfer {
	return transfer{spectrum: s, r: c.r, coefficients: coefficients, width: max(widthFor(2*s.phases*s.words, transferWords), s.slots)}
}

// elements returns how many elements lie before a column.
func (t *transfer) elements(column int) int { return column * t.phases / t.slots }

// loop describes the work on that many columns, given that on one point.
func (t *transfer) loop(columns int, work float64) loop {
	return loop{items: columns, align: t.width, work: work * float64(t.phases), usesRing: !t.inPlace || t.coefficients.visit != nil}
}

// forward returns the spectrum of at most n coefficients, for the cyclic length n.
func (c *Convolver) forward(a sequence, n int) spectrum {
	s := c.newSpectrum(n)
	c.load(s, a)
	return s
}

// load writes coefficients to a spectrum, and transforms them.
func (c *Convolver) load(dst spectrum, a sequence) {
	s := loadStage{c.newTransfer(dst, a)}
	fromHalf := a.length <= s.elements(s.plane/2) && s.plane >= 2*max(ntt.Shortest, s.slots) && !c.splits(dst, 1)
	columns := s.plane
	if fromHalf {
		columns /= 2
	}
	perform(c, s, s.loop(columns, s.work.Load*float64(s.end-s.first)/float64(len(s.primes))))
	c.transform(transformStage{spectrum: dst, direction: ntt.Forward, blocks: 1, fromHalf: fromHalf})
}

// A loadStage writes the residues of the coefficients to each plane, and then zeros.
type loadStage struct{ transfer }

func (s loadStage) run(lo, hi int) {
	w := borrowWorkspace()
	defer w.giveBack()
	for ; lo < hi && s.elements(lo) < s.coefficients.length; lo += s.width {
		w.reset()
		s.piece(w, lo, min(lo+s.width, hi))
	}
	for plane := 0; lo < hi && plane < s.planes(); plane++ {
		clear(s.wordsAt(s.first+plane/s.phases, plane%s.phases, lo, hi))
	}
}

func (s *loadStage) piece(w *workspace, lo, hi int) {
	points, asTheyAre := s.points(w, s.elements(lo), s.elements(hi)), takesPointsAsTheyAre(&s.spectrum)
	if asTheyAre && s.phases == 1 && s.words == s.residueWords {
		for k := s.first; k < s.end; k++ {
			copy(s.wordsAt(k, 0, lo, hi), points)
		}
		return
	}
	// The words above the digits go to one row. Narrow points that need no reduction go straight to the planes of the first prime.
	all, zeros := take(&w.lists, s.phases*s.words), take(&w.words, hi-lo)
	for j := range all {
		switch {
		case j%s.words >= s.digits:
			all[j] = zeros
		case asTheyAre && !s.kind.Wide:
			all[j] = s.wordsAt(s.first, j/s.words, lo, hi)
		default:
			all[j] = take(&w.words, hi-lo)
		}
	}
	if s.kind.Wide {
		clear(zeros)
	}
	rows.Deal(all, points)
	for phase := range s.phases {
		digits := all[phase*s.words:][:s.digits]
		for k := s.first; k < s.end; k++ {
			switch dst := s.wordsAt(k, phase, lo, hi); {
			case !asTheyAre && s.kind.Wide:
				wideOf(s.engine)[k].Weigh(opaque.Regroup[uint64](dst), digits, s.wideWeights[k])
			case !asTheyAre:
				narrowOf(s.engine)[k].Weigh(dst, digits, s.narrowWeights[k])
			case k > s.first:
				copy(dst, s.wordsAt(s.first, phase, lo, hi))
			case s.kind.Wide:
				rows.Collect(dst, w.join(digits, zeros)[:2])
			}
		}
	}
}

// takesPointsAsTheyAre reports whether the points need no reduction. The last prime is the least.
func takesPointsAsTheyAre(s *spectrum) bool {
	switch {
	case s.direct:
		return true
	case s.kind.Wide:
		return s.bits < 64 && s.transforms.accepts(s.end-1, 1<<s.bits-1)
	}
	return s.digits == 1 && s.transforms.accepts(s.end-1, 1<<s.bits-1)
}

// points returns the words of the elements from first to end, with zeros for those past the last.
func (s *loadStage) points(w *workspace, first, end int) []uint32 {
	var a bulk.Vec
	count := min(end, s.coefficients.length) - first
	if fill := s.coefficients.visit; fill != nil {
		space := s.r.Borrow(count)
		defer s.r.Return(space)
		a = space.Vec
		fill(a, first)
	} else {
		a = s.coefficients.slice.Part(first, count)
		if s.inPlace && first+count == end {
			return wordsOf(a)
		}
	}
	words := take(&w.words, (end-first)*s.slots*s.words)
	encode(s.r, s.format, words, a)
	clear(words[count*s.slots*s.words:])
	return words
}
