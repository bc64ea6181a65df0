package convolve

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/kernel/rows"
)

// A pair is two spectra to multiply.
type pair struct{ a, b spectrum }

// multiply sets dst to the sum of the products of one or two pairs. It may be the b of the first pair.
func (c *Convolver) multiply(dst spectrum, pairs ...pair) {
	s := pointwiseStage{dst: dst, count: len(pairs)}
	copy(s.pairs[:], pairs)
	work := float64(s.count) * dst.work.Pointwise / float64(len(dst.primes))
	if dst.leaf > 1 {
		perform(c, leafStage{s}, loop{items: dst.planes() * dst.plane / dst.leaf, align: 1, work: work * float64(dst.leaf)})
		return
	}
	s.width = min(widthFor((3*s.count+1)*dst.phases*dst.residueWords, pointwiseWords), dst.plane)
	if dst.phases == 1 {
		s.width = min(longestDot, dst.plane)
	}
	perform(c, s, loop{items: (dst.end - dst.first) * dst.plane, align: s.width, work: work * float64(dst.phases)})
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
		if k, first := s.dst.first+lo/s.dst.plane, lo%s.dst.plane; s.dst.kind.Wide {
			multiplyColumns(&s, w, &w.wideLists, wideOf(s.dst.engine)[k], k, first)
		} else {
			multiplyColumns(&s, w, &w.lists, narrowOf(s.dst.engine)[k], k, first)
		}
	}
}

// A leafStage does the same where the transforms stop at leaves. An item is one leaf of one prime.
type leafStage struct{ pointwiseStage }

func (s leafStage) run(lo, hi int) {
	leaf, leaves := s.dst.leaf, s.dst.plane/s.dst.leaf
	for lo < hi {
		k, first := s.dst.first+lo/leaves, lo%leaves
		count := min(hi-lo, leaves-first)
		part := func(of *spectrum) []uint64 { return columnsAt[uint64](of, k, 0, first*leaf, (first+count)*leaf) }
		for n := range s.count {
			wideOf(s.dst.engine)[k].MulLeaves(part(&s.dst), part(&s.pairs[n].a), part(&s.pairs[n].b), leaf, first, n > 0)
		}
		lo += count
	}
}

// multiplyColumns multiplies the columns from first on, modulo prime k.
//
// Phase j of a product is the sum of aᵢ·bⱼ₋ᵢ, where a phase below 0 stands for y times the one that is
// B higher. So with the phases of b listed from B-1 down to 1-B, each sum reads a window of that list.
func multiplyColumns[W ntt.Word](s *pointwiseStage, w *workspace, lists *[][]W, t ntt.Transform[W], k, first int) {
	phases, terms := s.dst.phases, s.count*s.dst.phases
	columns := func(of *spectrum, phase int) []W { return columnsAt[W](of, k, phase, first, first+s.width) }
	x, y := take(lists, terms), take(lists, 2*terms-s.count)
	for i := range phases {
		for n := range s.count {
			x[i*s.count+n], y[i*s.count+n] = columns(&s.pairs[n].a, i), columns(&s.pairs[n].b, phases-1-i)
		}
	}
	if phases == 1 {
		t.Dot(columns(&s.dst, 0), x, y)
		return
	}
	points := take(lists, 1)
	points[0] = pointsOf(w, t, first, s.width)
	for i, wrapped := range rowsOf(w, lists, terms-s.count, s.width) {
		t.Dot(wrapped, points, y[i:i+1])
		y[terms+i] = wrapped
	}
	if isSquare := &x[0][0] == &columns(&s.dst, 0)[0]; isSquare {
		for i, row := range rowsOf(w, lists, terms, s.width) {
			copy(row, x[i])
			x[i] = row
		}
	}
	// Phase j of b is in no window after that of phase j of the product, which can thus take its place.
	for window := range phases {
		t.Dot(columns(&s.dst, phases-1-window), x, y[window*s.count:])
	}
}

// pointsOf returns the points y of that many columns, from first on, times the radix.
func pointsOf[W ntt.Word](w *workspace, t ntt.Transform[W], first, count int) []W {
	words := count * opaque.SizeOf[W]() / wordBytes
	both, halves := take(&w.words, words), rowsOf(w, &w.lists, 2, words/2)
	points, even, odd := opaque.Regroup[W](both), opaque.Regroup[W](halves[0]), opaque.Regroup[W](halves[1])
	t.Points(even, odd, first)
	if words == count {
		rows.Collect(both, halves)
		return points
	}
	for i, point := range even {
		pair := (*[2]W)(points[2*i:])
		pair[0], pair[1] = point, odd[i]
	}
	return points
}
