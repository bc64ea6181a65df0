package convolve

import (
	"slices"
	"sync"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/memory"
)

// A spectrum is a polynomial's planes, one for each prime and phase, before or after their transforms.
type spectrum struct {
	*engine
	shape
	room *[]uint32
}

// spareSpectra lends their room.
var spareSpectra memory.Pools[uint32]

// planeGap lies between planes, so that the same column of each falls in another set of the cache.
const planeGap = 5 * ntt.Grain

func (s shape) room(primes int) int { return primes * s.phases * (s.plane + planeGap) }

// at returns the plane of prime k and a phase.
func (s *spectrum) at(k, phase int) []uint32 {
	return (*s.room)[(k*s.phases+phase)*(s.plane+planeGap):][:s.plane]
}

// newSpectrum returns one for a cyclic length, with any contents. Hand it back with release.
func (c *Convolver[E]) newSpectrum(n int) spectrum {
	s := spectrum{engine: c.engineFor(n)}
	s.shape = s.shapeFor(n * c.slots)
	if last := len(c.reserved) - 1; last >= 0 {
		s.room, c.reserved = c.reserved[last], c.reserved[:last]
	} else {
		s.room = spareSpectra.Borrow(s.shape.room(len(s.primes)))
	}
	return s
}

func (c *Convolver[E]) release(s spectrum) {
	if c.reserved != nil {
		c.reserved = append(c.reserved, s.room)
	} else {
		spareSpectra.Return(s.room)
	}
}

// A workspace is the scratch space of one goroutine in one stage.
type workspace struct {
	words []uint32
	lists [][]uint32
}

// spareWorkspaces holds *workspace values.
var spareWorkspaces sync.Pool

func borrowWorkspace() *workspace {
	if w, ok := spareWorkspaces.Get().(*workspace); ok {
		return w
	}
	return new(workspace)
}

// giveBack first forgets the rows, which may lie in a spectrum.
func (w *workspace) giveBack() {
	clear(w.lists)
	w.reset()
	spareWorkspaces.Put(w)
}

// reset takes back all that the workspace has handed out.
func (w *workspace) reset() { w.words, w.lists = w.words[:0], w.lists[:0] }

// take returns n more elements of a buffer, with any contents. Earlier ones stay valid if it has to grow.
func take[T any](buffer *[]T, n int) []T {
	used := len(*buffer)
	*buffer = slices.Grow(*buffer, n)[:used+n]
	return (*buffer)[used : used+n : used+n]
}

// rows returns that many rows of that length.
func (w *workspace) rows(count, length int) [][]uint32 {
	list, words := take(&w.lists, count), take(&w.words, count*length)
	for j := range list {
		list[j] = words[j*length:][:length]
	}
	return list
}

// widthFor returns how many columns to take at a time, so that that many rows stay in the
// first-level cache. It is a power of two.
func widthFor(rows int) int {
	const cachedWords, leastWidth = 6 << 10, 4 * ntt.Grain
	return max(1<<(octaveOf(cachedWords/rows+1)-1), leastWidth)
}

// transform takes every plane one way. Going forward, each is already that many blocks: 1 or 2.
//
// A goroutine takes a whole block. Where those are too few or too long for the second-level cache,
// they are first split in quarters, in passes that goroutines share by columns.
func (c *Convolver[E]) transform(s spectrum, d ntt.Direction, blocks int) {
	const longestBlock, leastShared = 1 << 18, 1 << 13
	planes, length := len(s.primes)*s.phases, s.plane/blocks
	levels := transformStage{spectrum: s, direction: d, blocks: blocks}
	tooFew := length > leastShared && c.meter != nil && planes*blocks < partsPerCore*c.meter.Cores()
	if length <= longestBlock && !tooFew {
		perform(c, levels, loop{items: planes * blocks, align: 1, work: float64(length) * cost.Transform(length, ntt.Lanes())})
		return
	}
	if d == ntt.Inverse {
		c.transform(s, d, 4*blocks)
	}
	perform(c, quartersStage{levels}, loop{items: planes * s.plane / 4, align: leastShared / 4, work: 4 * cost.Transform(4, ntt.Lanes())})
	if d == ntt.Forward {
		c.transform(s, d, 4*blocks)
	}
}

// A transformStage takes each block through all its levels.
type transformStage struct {
	spectrum
	direction ntt.Direction
	blocks    int // in a plane
}

// block returns block i of all, with its transform and its number in its plane.
func (s *transformStage) block(i int) (t *ntt.Transform, a []uint32, number int) {
	plane, number, length := i/s.blocks, i%s.blocks, s.plane/s.blocks
	k := plane / s.phases
	return s.transforms[k], s.at(k, plane%s.phases)[number*length:][:length], number
}

func (s transformStage) run(lo, hi int) {
	for i := lo; i < hi; i++ {
		t, a, number := s.block(i)
		t.Run(s.direction, a, number)
	}
}

// A quartersStage takes the blocks through two levels. An item is one column of the quarters of a block.
type quartersStage struct{ transformStage }

func (s quartersStage) run(lo, hi int) {
	quarter := s.plane / s.blocks / 4
	for lo < hi {
		t, a, number := s.block(lo / quarter)
		first := lo % quarter
		columns := min(hi-lo, quarter-first)
		t.Quarters(s.direction, a, number, first, first+columns)
		lo += columns
	}
}
