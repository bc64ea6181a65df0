package convolve

import (
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
)

// A goroutine takes a whole block of a plane at a time. Where those are too few for the cores, or too long for
// the second-level cache, they are first split in quarters, in passes that goroutines share by columns.
const (
	longestBlock      = 1 << 18
	longestNeverSplit = 1 << 13
)

// splits reports whether that many blocks in each plane are to be split.
func (c *Convolver) splits(s spectrum, blocks int) bool {
	length := s.plane / blocks
	tooFew := length > longestNeverSplit && c.meter != nil && s.planes()*blocks < partsPerCore*(c.meter.Cores()-1)
	return tooFew || length > longestBlock
}

// transform takes the blocks of every plane one way.
func (c *Convolver) transform(s transformStage) {
	// The cores can change at any time, so a choice of fromHalf is not made again.
	if length := s.plane / s.blocks; s.fromHalf || !c.splits(s.spectrum, s.blocks) {
		perform(c, s, loop{items: s.planes() * s.blocks, align: 1, work: float64(length) * cost.Transform(length, s.kind)})
		return
	}
	quarters := s
	quarters.blocks *= 4
	if s.direction == ntt.Inverse {
		c.transform(quarters)
	}
	perform(c, quartersStage{s}, loop{items: s.planes() * s.plane / 4, align: longestNeverSplit / 4, work: 4 * cost.Transform(4, s.kind)})
	if s.direction == ntt.Forward {
		c.transform(quarters)
	}
}

// A transformStage takes each block through all its levels.
type transformStage struct {
	spectrum
	direction ntt.Direction
	blocks    int  // in a plane
	fromHalf  bool // Each plane is one block, whose upper half stands for zeros.
}

// blockOf returns block i of all, with its transform and its number in its plane.
func blockOf[W ntt.Word](s *transformStage, transforms []ntt.Transform[W], i int) (t ntt.Transform[W], a []W, number int) {
	plane, number, length := i/s.blocks, i%s.blocks, s.plane/s.blocks
	k := s.first + plane/s.phases
	return transforms[k], columnsAt[W](&s.spectrum, k, plane%s.phases, number*length, (number+1)*length), number
}

func (s transformStage) run(lo, hi int) {
	if s.kind.Wide {
		runBlocks(&s, wideOf(s.engine), lo, hi)
	} else {
		runBlocks(&s, narrowOf(s.engine), lo, hi)
	}
}

func runBlocks[W ntt.Word](s *transformStage, transforms []ntt.Transform[W], lo, hi int) {
	for i := lo; i < hi; i++ {
		if t, a, number := blockOf(s, transforms, i); s.fromHalf {
			t.RunFromHalf(a, s.leaf)
		} else {
			t.Run(s.direction, a, number, s.leaf)
		}
	}
}

// A quartersStage takes the blocks through two levels. An item is one column of the quarters of a block.
type quartersStage struct{ transformStage }

func (s quartersStage) run(lo, hi int) {
	if s.kind.Wide {
		runQuarters(&s.transformStage, wideOf(s.engine), lo, hi)
	} else {
		runQuarters(&s.transformStage, narrowOf(s.engine), lo, hi)
	}
}

func runQuarters[W ntt.Word](s *transformStage, transforms []ntt.Transform[W], lo, hi int) {
	quarter := s.plane / s.blocks / 4
	for lo < hi {
		t, a, number := blockOf(s, transforms, lo/quarter)
		first := lo % quarter
		columns := min(hi-lo, quarter-first)
		t.Quarters(s.direction, a, number, first, first+columns)
		lo += columns
	}
}
