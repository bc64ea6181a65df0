package convolve

import (
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// inverse writes the coefficients of a product to dst, from that one on. It spoils the spectrum.
func (c *Convolver[E]) inverse(dst sequence[E], from int, product spectrum) {
	c.transform(product, ntt.Inverse, 1)
	c.store(dst, from, product)
}

// store makes elements of what the planes hold, from that one on.
func (c *Convolver[E]) store(dst sequence[E], from int, planes spectrum) {
	s := storeStage[E]{transfer: c.newTransfer(planes, dst), from: from}
	grain := max(ntt.Grain, s.slots)
	s.firstColumn = from * s.slots / s.phases &^ (grain - 1)
	endColumn := (((from+dst.length)*s.slots-1)/s.phases + grain) &^ (grain - 1)
	perform(c, s, s.loop(endColumn-s.firstColumn, s.work(c.costs, s.shape).Store))
	c.zeroIfStopped(dst.slice)
}

// A storeStage makes elements of the residues in the planes.
type storeStage[E any] struct {
	transfer[E]
	from, firstColumn int
}

func (s storeStage[E]) run(lo, hi int) {
	w := borrowWorkspace()
	defer w.giveBack()
	for ; lo < hi; lo += s.width {
		w.reset()
		s.piece(w, s.firstColumn+lo, s.firstColumn+min(lo+s.width, hi))
	}
}

func (s *storeStage[E]) piece(w *workspace, lo, hi int) {
	digits := s.digitsOf(w, lo, hi)
	// These are indexes of dst, and may lie outside it.
	first, end := s.elements(lo)-s.from, s.elements(hi)-s.from
	dst := s.coefficients
	if s.inPlace && dst.visit == nil && first >= 0 && end <= dst.length {
		rows.Collect(wordsOf(dst.slice[first:end]), digits)
		return
	}
	words := take(&w.words, len(digits)*(hi-lo))
	rows.Collect(words, digits)
	words = words[max(-first, 0)*s.slots*s.words:]
	first, end = max(first, 0), min(end, dst.length)
	if dst.visit == nil {
		decode(s.r, s.format, dst.slice[first:end], words)
		return
	}
	space := s.r.Borrow(end - first)
	defer s.r.Return(space)
	decode(s.r, s.format, *space, words)
	dst.visit(*space, first)
}

// digitsOf returns a row for each word of each phase, in some columns.
func (s *storeStage[E]) digitsOf(w *workspace, lo, hi int) [][]uint32 {
	all := w.rows(s.phases*s.words, hi-lo)
	terms, spare, list := w.rows(firstShareRow+len(s.primes), hi-lo), take(&w.words, hi-lo), take(&w.lists, len(s.m)+4)
	factors := take(&w.words, len(s.primes)+(-len(s.primes)&(ntt.Grain-1)))
	for k, p := range s.primes {
		overLength := p.P - (p.P-1)/uint32(s.plane)
		factors[k] = p.Mul(s.toShare[k], overLength)
	}
	for phase := range s.phases {
		digits := all[phase*s.words:][:s.words]
		if s.direct {
			s.transforms[0].Scale(digits[0], s.at(0, phase)[lo:hi], factors[0])
		} else {
			for k, t := range s.transforms {
				t.Scale(terms[firstShareRow+k], s.at(k, phase)[lo:hi], factors[k])
			}
			s.recombine(digits, terms, list, spare)
		}
		for _, unused := range digits[min(max(len(s.m), 1), s.words):] {
			clear(unused)
		}
	}
	return all
}
