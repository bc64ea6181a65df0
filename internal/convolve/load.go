package convolve

import (
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// A sequence is coefficients to read or to write. They are a slice, or else they exist only a piece at
// a time, in calls of a function from several goroutines.
type sequence[E any] struct {
	length int
	slice  []E
	visit  bulk.Factors[E]
}

func sliceOf[E any](a []E) sequence[E] { return sequence[E]{length: len(a), slice: a} }

// A transfer moves coefficients to or from the planes of a spectrum. An item is a column: one point
// of each phase.
type transfer[E any] struct {
	spectrum
	r            *bulk.Ring[E]
	coefficients sequence[E]
	width        int // the columns in a piece, which is whole elements
}

func (c *Convolver[E]) newTransfer(s spectrum, coefficients sequence[E]) transfer[E] {
	return transfer[E]{spectrum: s, r: c.r, coefficients: coefficients, width: max(widthFor(2*s.phases*s.words), s.slots)}
}

// elements returns how many elements lie before a column.
func (t *transfer[E]) elements(column int) int { return column * t.phases / t.slots }

// loop describes the work on that many columns, given that on one point.
func (t *transfer[E]) loop(columns int, work float64) loop {
	return loop{items: columns, align: t.width, work: work * float64(t.phases), usesRing: !t.inPlace || t.coefficients.visit != nil}
}

// forward returns the spectrum of at most n coefficients, for the cyclic length n.
func (c *Convolver[E]) forward(a sequence[E], n int) spectrum {
	s := c.newSpectrum(n)
	c.load(s, a)
	return s
}

// load writes coefficients to a spectrum, and transforms them.
func (c *Convolver[E]) load(dst spectrum, a sequence[E]) {
	s := loadStage[E]{transfer: c.newTransfer(dst, a), blocks: 1}
	if a.length <= s.elements(s.plane/2) && s.plane >= 2*max(ntt.Shortest, s.slots) {
		s.blocks = 2 // The upper half is 0, so the first level only copies the lower half.
	}
	perform(c, s, s.loop(s.plane/s.blocks, s.work(c.costs, s.shape).Load))
	c.transform(s.spectrum, ntt.Forward, s.blocks)
}

// A loadStage writes the residues of the coefficients, and then zeros, to each block of each plane.
type loadStage[E any] struct {
	transfer[E]
	blocks int
}

func (s loadStage[E]) run(lo, hi int) {
	w := borrowWorkspace()
	defer w.giveBack()
	for ; lo < hi && s.elements(lo) < s.coefficients.length; lo += s.width {
		w.reset()
		s.piece(w, lo, min(lo+s.width, hi))
	}
	if lo < hi {
		s.eachPlane(lo, hi, func(dst []uint32, _, _ int) { clear(dst) })
	}
}

// eachPlane has write fill some columns of the first block of each plane, and copies them to the second.
func (s *loadStage[E]) eachPlane(lo, hi int, write func(dst []uint32, k, phase int)) {
	for phase := range s.phases {
		for k := range s.primes {
			plane := s.at(k, phase)
			write(plane[lo:hi], k, phase)
			if s.blocks == 2 {
				copy(plane[s.plane/2+lo:], plane[lo:hi])
			}
		}
	}
}

func (s *loadStage[E]) piece(w *workspace, lo, hi int) {
	digits := w.rows(s.phases*s.words, hi-lo)
	rows.Deal(digits, s.points(w, s.elements(lo), s.elements(hi)))
	s.eachPlane(lo, hi, func(dst []uint32, k, phase int) {
		digits := digits[phase*s.words:][:s.digits]
		if t := s.transforms[k]; s.digits == 1 && t.Accepts(1<<s.bits-1) {
			copy(dst, digits[0])
		} else {
			t.Weigh(dst, digits, s.weights[k])
		}
	})
}

// points returns the words of the elements from first to end, with zeros for those past the last.
func (s *loadStage[E]) points(w *workspace, first, end int) []uint32 {
	var a []E
	count := min(end, s.coefficients.length) - first
	if fill := s.coefficients.visit; fill != nil {
		space := s.r.Borrow(count)
		defer s.r.Return(space)
		a = *space
		fill(a, first)
	} else {
		a = s.coefficients.slice[first:][:count]
		if s.inPlace && first+count == end {
			return wordsOf(a)
		}
	}
	words := take(&w.words, (end-first)*s.slots*s.words)
	encode(s.r, s.format, words, a)
	clear(words[count*s.slots*s.words:])
	return words
}
