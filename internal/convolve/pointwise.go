package convolve

// A pair is two spectra to multiply.
type pair struct{ a, b spectrum }

// multiply sets dst to the sum of the products of one or two pairs. It may be one of the spectra.
func (c *Convolver[E]) multiply(dst spectrum, pairs ...pair) {
	s := pointwiseStage{dst: dst, count: len(pairs)}
	copy(s.pairs[:], pairs)
	s.width = min(widthFor((3*s.count+1)*dst.phases), dst.plane)
	if dst.phases == 1 {
		s.width = min(longestDot, dst.plane)
	}
	work := dst.work(c.costs, dst.shape).Pointwise / float64(len(dst.primes))
	perform(c, s, loop{items: len(dst.primes) * dst.plane, align: s.width, work: work * float64(s.count*dst.phases)})
}

// longestDot is the most columns of one phase to multiply in a call.
const longestDot = 1 << 13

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
		s.piece(w, lo/s.dst.plane, lo%s.dst.plane)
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
	points := w.rows(1, s.width)
	t.Points(points[0], first)
	t.Scale(points[0], points[0], t.ToMont(1))
	for i, wrapped := range w.rows(terms-s.count, s.width) {
		t.Dot(wrapped, points, y[i:i+1])
		y[terms+i] = wrapped
	}
	sums := w.rows(phases, s.width)
	for j, sum := range sums {
		t.Dot(sum, x, y[(phases-1-j)*s.count:])
	}
	for j, sum := range sums {
		copy(columns(&s.dst, j), sum)
	}
}
