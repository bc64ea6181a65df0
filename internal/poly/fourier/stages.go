package fourier

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A stage is a loop over the independent items of one step. It is a value, so that one core allocates nothing.
type stage struct {
	*Direct
	step      step
	direction ntt.Direction
	a         bulk.Vec
	blocks    int // in the level that the step starts from
	cores     int
}

type step int

const (
	finishing step = iota // An item is a block, with all the levels below it.
	splitting             // An item is one column of the quarters of a block.
	dividing              // An item is an element.
)

const (
	// blocksPerCore is how many blocks a core needs for none to wait long at the end.
	blocksPerCore = 4
	// shortestSplit is the shortest block whose quarters have whole vectors.
	shortestSplit = 4 * ntt.Shortest
)

func (s stage) blockLength() int { return s.a.Len() / s.blocks }

// levels takes the blocks through all the levels below them, or back. It splits blocks that are too few for the cores, or too
// long to run with no look at the context.
func (s stage) levels(m *budget.Meter) error {
	blockWork := s.levelsWork(s.blockLength())
	tooFew := s.cores > 1 && s.blocks < blocksPerCore*s.cores && blockWork > cost.Piece
	if s.blockLength() < shortestSplit || !tooFew && blockWork < cost.Brief {
		return s.perform(m, s.blocks, 1, blockWork)
	}
	quarters := s
	quarters.blocks *= 4
	if s.direction == ntt.Inverse {
		if err := quarters.levels(m); err != nil {
			return err
		}
	}
	s.step = splitting
	if err := s.perform(m, s.a.Len()/4, ntt.Shortest, 4*s.butterfly); err != nil || s.direction == ntt.Inverse {
		return err
	}
	return quarters.levels(m)
}

// perform runs the items in pieces, each of which starts at a multiple of align.
func (s stage) perform(m *budget.Meter, items, align int, itemWork float64) error {
	if s.cores > 1 {
		return m.Each(items, align, itemWork, s.run)
	}
	piece := budget.PieceLength(items, align, itemWork)
	for lo := 0; lo < items; lo += piece {
		hi := min(lo+piece, items)
		s.run(lo, hi)
		if err := m.Tick(float64(hi-lo) * itemWork); err != nil {
			return err
		}
	}
	return nil
}

func (s stage) run(lo, hi int) {
	length, firstBlock := s.blockLength(), s.top*s.blocks
	switch s.step {
	case finishing:
		for b := lo; b < hi; b++ {
			s.method.run(s.direction, s.a.Part(b*length, length), firstBlock+b)
		}
	case splitting:
		for quarter := length / 4; lo < hi; {
			b, first := lo/quarter, lo%quarter
			columns := min(hi-lo, quarter-first)
			s.method.quarters(s.direction, s.a.Part(b*length, length), firstBlock+b, first, first+columns)
			lo += columns
		}
	case dividing:
		s.method.divide(s.a.Slice(lo, hi))
	}
}
