package convolve

import "github.com/zmod-go/zmod/internal/kernel/rows"

// A pair is two spectra to multiply.
type pair struct{ a, b spectrum }

// multiply sets dst to the sum of the products of one or two pairs. It may be the b of the first pair.
func (c *Convolver) multiply(dst spectrum, pairs ...pair) {
	s := pointwiseStage{dst: dst, count: len(pairs)}
	copy(s.pairs[:], pairs)
	s.width = min(widthFor((3*s.count+1)*dst.phases, pointwiseWords), dst.plane)
	if dst.phases == 1 {
		s.width = min(longestDot, dst.plane)
	}
	work := dst.work.Pointwise / float64(len(dst.primes))
	perform(c, s, loop{items: (dst.end - dst.first) * dst.plane, align: s.width, work: work * float64(s.count*dst.phases)})
}

const (
	// pointwiseWords are the words of all the rows of a piece, which stay in the first-level cache.
	pointwiseWords = 6 << 10
	// longestDot is the most columns of one phase to multiply in a call.
	longestDot = 1 << 13
)

// A pointwiseStage multiplies at each point y, modulo xᴮ - y. An item is one column of one prime.
type pointwiseStage struct {
	dst          spectrum
	pairs        [2]pair
	count, width int
}

func (s pointwiseStage) run(lo, hi int) {
	w := borrowWorkspace()
	defer w.giveBack()
	for ; lo < hi; lo += s.width {
		w.reset()
		s.piece(w, s.dst.first+lo/s.dst.plane, lo%s.dst.plane)
	}
}

// piece multiplies the columns from first on, modulo prime k.
//
// Phase j of a product is the sum of aᵢ·bⱼ₋ᵢ, where a phase below 0 stands for y times the one that is
// B higher. So with the phases of b listed from B-1 down to 1-B, each sum reads a window of that list.
func (s *pointwiseStage) piece(w *workspace, k, first int) {
	t, phases, terms := s.dst.transforms[k], s.dst.phases, s.count*s.dst.phases
	columns := func(of *spectrum, phase int) []uint32 { return of.at(k, phase)[first:][:s.width] }
	x, y := take(&w.lists, terms), take(&w.lists, 2*terms-s.count)
	for i := range phases {
		for n := range s.count {
			x[i*s.count+n], y[i*s.count+n] = columns(&s.pairs[n].a, i), columns(&s.pairs[n].b, phases-1-i)
		}
	}
	if phases == 1 {
		t.Dot(columns(&s.dst, 0), x, y)
		return
	}
	points, halves := w.rows(1, s.width), w.rows(2, s.width/2)
	t.Points(halves[0], halves[1], first)
	rows.Collect(points[0], halves)
	for i, wrapped := range w.rows(terms-s.count, s.width) {
		t.Dot(wrapped, points, y[i:i+1])
		y[terms+i] = wrapped
	}
	if isSquare := &x[0][0] == &columns(&s.dst, 0)[0]; isSquare {
		for i, row := range w.rows(terms, s.width) {
			copy(row, x[i])
			x[i] = row
		}
	}
	// Phase j of b is in no window after that of phase j of the product, which can thus take its place.
	for window := range phases {
		t.Dot(columns(&s.dst, phases-1-window), x, y[window*s.count:])
	}
}
