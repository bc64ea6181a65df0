package product

import (
	"iter"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/memory"
)

// A Spacing says which partial products of a run are kept, and how they are found.
type Spacing struct {
	Stride  int    // the factors from one checkpoint to the next: a power of two
	Count   uint64 // the strides
	Shifted bool   // found by shifting sample points, and not factor by factor
}

// mostCheckpoints keeps the number of a checkpoint within 31 bits.
const mostCheckpoints = 1<<31 - 2

// Spacings yields the spacings that are worth pricing for a run of that length, when every number
// from 1 to units is a unit.
func Spacings(c cost.Ring, length, units uint64) iter.Seq[Spacing] {
	return func(yield func(Spacing) bool) {
		for stride := 1; stride <= longestStride && uint64(stride) <= max(length, 1); stride *= 2 {
			count := length / uint64(stride)
			if count > mostCheckpoints {
				continue
			}
			shifted := stride >= cost.LeastShiftedStride && uint64(stride) <= count && CanShift(stride, count, units)
			if shifted && !yield(Spacing{Stride: stride, Count: count, Shifted: true}) {
				return
			}
			direct := c.Run(float64(stride)) <= cost.Brief
			if direct && !yield(Spacing{Stride: stride, Count: count}) {
				return
			}
		}
	}
}

// Units returns how far the numbers from 1 on must be units.
func (s Spacing) Units() uint64 {
	if !s.Shifted {
		return 0
	}
	return max(uint64(2*s.Stride), s.Count)
}

// Reaches reports whether the checkpoints give the product of the first n numbers.
func (s Spacing) Reaches(n uint64) bool { return n/uint64(s.Stride) <= s.Count }

func (s Spacing) bytes(c cost.Ring) float64 { return (float64(s.Count) + 1) * c.Bytes }

// SetUp returns the cost of NewCheckpoints, and the bytes that they keep.
func (s Spacing) SetUp(c cost.Ring) (total budget.Cost, kept float64) {
	count := float64(s.Count)
	switch {
	case s.Shifted:
		total = shiftingCost(c, s.Stride, 1, s.Count)
	case s.Stride > 1 && s.canFall(c):
		total.Work = count * (float64(s.Stride)*c.Fall + cost.Move)
	case s.Stride > 1:
		total.Work = count * float64(s.Stride) * c.Factor()
	}
	table := memory.Fresh(s.bytes(c))
	total.Work += table.Work + count*c.Running() + cost.NewTable
	total.Memory += table.Memory
	return total, table.Memory
}

// Work returns the mean work of At.
func (s Spacing) Work(c cost.Ring) float64 {
	return c.Run(float64(s.Stride-1)/2) + cost.Miss(s.bytes(c))
}

// VecWork returns the mean work of an entry of Vec, in a long slice.
func (s Spacing) VecWork(c cost.Ring) float64 {
	lookUp := cost.Gather(s.bytes(c))
	switch {
	case s.Stride == 1:
		return lookUp
	case s.Stride > longestStrideInLanes:
		return s.Work(c)
	}
	way, work := s.fastestFinish(c, s.canFall(c))
	if way != sortedSlices { // The kernel prefetches, so that the shorter of the two is mostly hidden.
		const exposed = 0.25
		return max(lookUp, work) + exposed*min(lookUp, work)
	}
	return lookUp + work
}

// canFall reports whether the ring has a kernel for falling factorials, and all the factors
// suit it if they start at 1.
func (s Spacing) canFall(c cost.Ring) bool {
	const leastCount = 1 << 10 // With fewer checkpoints, the tail that fills no whole vector takes too much of the time.
	return c.Fall != 0 && s.Count >= leastCount && s.Stride <= longestStrideInLanes && (s.Count+1)*uint64(s.Stride) <= 1<<31
}

// A finish is a way in which Vec multiplies out the factors after the checkpoints.
type finish int

const (
	sortedSlices finish = iota
	falling
	sortedFalling
)

// fastestFinish returns the best way, and its work for one entry. Unsorted lanes all take a whole stride of steps,
// and sorted lanes take about half as many.
func (s Spacing) fastestFinish(c cost.Ring, canFall bool) (best finish, work float64) {
	const sortedShare = 0.6 // Each piece that the kernel takes waits for its longest lane.
	stride := float64(s.Stride)
	inSlices := cost.Sort + c.Convert + (stride-1)/2*c.Factor()
	unsorted := cost.Move + stride*c.Fall
	sorted := cost.Sort + cost.Move + sortedShare*stride*c.Fall
	switch {
	case !canFall || inSlices <= min(unsorted, sorted):
		return sortedSlices, inSlices
	case unsorted <= sorted:
		return falling, unsorted
	}
	return sortedFalling, sorted
}

// Checkpoints hold the products of the first 0, Stride, 2·Stride, … numbers from a
// start on. Any other such product is a checkpoint times less than a stride of factors.
type Checkpoints struct {
	Spacing
	r        *bulk.Ring
	start    bulk.Elem
	shift    uint // Stride is 2 to this power.
	products bulk.Vec
	finish   finish
}

// NewCheckpoints needs the work of SetUp to be reserved.
func NewCheckpoints(m *budget.Meter, r *bulk.Ring, start bulk.Elem, s Spacing) (*Checkpoints, error) {
	c := &Checkpoints{Spacing: s, r: r, start: start, shift: uint(bits.TrailingZeros(uint(s.Stride)))}
	if err := r.Make(m, int(s.Count)+1, &c.products); err != nil {
		return nil, err
	}
	if s.Stride == 1 {
		return c, r.Rising(m, c.products, bulk.Vec{}, start)
	}
	canFall := r.Equal(start, r.One) && s.canFall(r.Costs())
	c.finish, _ = s.fastestFinish(r.Costs(), canFall)
	c.products.Set(0, r.One)
	blocks := c.products.From(1)
	var err error
	switch {
	case s.Shifted:
		err = shiftedBlocks(m, r, start, s.Stride, s.Count, func(values bulk.Vec, first uint64) { bulk.Copy(blocks.From(int(first)), values) })
	case canFall:
		err = fallingBlocks(m, r, blocks, s.Stride)
	default:
		err = directBlocks(m, r, blocks, start, s.Stride)
	}
	if err != nil {
		return nil, err
	}
	return c, r.Accumulate(m, c.products)
}

// rest returns the checkpoint before the end of the first n numbers, and the run after it.
func (c *Checkpoints) rest(n uint64) (checkpoint bulk.Elem, run Run) {
	index := n >> c.shift
	passed := index << c.shift
	return c.products.Peek(int(index)), Run{Start: c.r.Add(c.start, c.r.FromUint64(passed)), Length: n - passed}
}

// At returns the product of the first n numbers, for n < (Count+1)·Stride.
func (c *Checkpoints) At(m *budget.Meter, n uint64) (bulk.Elem, error) {
	checkpoint, run := c.rest(n)
	if run.Length == 0 {
		return checkpoint, nil
	}
	x, err := Of(m, c.r, run, Plan{})
	return c.r.Mul(checkpoint, x), err
}
