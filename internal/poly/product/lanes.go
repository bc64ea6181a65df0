package product

import (
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/memory"
)

// Vec finishes many products at once, each in a lane of its own.
const (
	// longestStrideInLanes is where one product has factors enough to fill the lanes.
	longestStrideInLanes = 1 << 12
	// MostLanes keeps the lanes in the first-level cache.
	MostLanes = 1 << 11
	// leastLanes is the fewest products that fill several vectors.
	leastLanes = 64
)

var indexes memory.Pool[uint32]

// Vec sets dst[i] to what At returns for n[i]. It does not look at a context.
func (c *Checkpoints) Vec(dst bulk.Vec, n []uint64) {
	switch {
	case c.Stride == 1:
		opaque.Gather(dst, c.products, n)
	case c.Stride > longestStrideInLanes || len(n) < leastLanes:
		for i, x := range n {
			checkpoint, run := c.rest(x)
			c.r.MulAt(dst, i, checkpoint, Short(c.r, run))
		}
	default:
		for lo := 0; lo < len(n); lo += MostLanes {
			hi := min(lo+MostLanes, len(n))
			switch c.finish {
			case falling:
				c.byFalling(dst.Slice(lo, hi), n[lo:hi])
			case sortedFalling:
				c.bySortedFalling(dst.Slice(lo, hi), n[lo:hi])
			case sortedSlices:
				c.bySortedSlices(dst.Slice(lo, hi), n[lo:hi])
			}
		}
	}
}

// byFalling multiplies each checkpoint by a falling factorial, in one call of a kernel. Only a ring on 32-bit words has that.
func (c *Checkpoints) byFalling(dst bulk.Vec, n []uint64) {
	space := indexes.Borrow(len(n))
	defer indexes.Return(space)
	narrow := (*space)[:len(n)]
	for i, x := range n {
		narrow[i] = uint32(x)
	}
	c.r.FallVec(dst.To(len(n)), c.products, narrow, c.Stride)
}

// bySortedFalling first sorts the products by how many factors they lack. Neighbours then
// lack about as many, so that few lanes of the kernel stand idle.
func (c *Checkpoints) bySortedFalling(dst bulk.Vec, n []uint64) {
	count := len(n)
	numbers, space := indexes.Borrow(2*count+c.Stride), c.r.Borrow(count)
	defer indexes.Return(numbers)
	defer c.r.Return(space)
	laneOf, sorted, ends, products := (*numbers)[:count], (*numbers)[count:][:count], (*numbers)[2*count:], space.Vec
	sortByRemainder(laneOf, ends, n)
	for i, lane := range laneOf {
		sorted[lane] = uint32(n[i])
	}
	c.r.FallVec(products, c.products, sorted, c.Stride)
	opaque.Gather(dst, products, laneOf)
}

// bySortedSlices needs no such kernel. In that order, the products that still lack a factor
// are always a prefix of the lanes, so a step is two slice operations.
func (c *Checkpoints) bySortedSlices(dst bulk.Vec, n []uint64) {
	r, count := c.r, len(n)
	numbers := indexes.Borrow(2*count + c.Stride)
	defer indexes.Return(numbers)
	laneOf, checkpoints, ends := (*numbers)[:count], (*numbers)[count:][:count], (*numbers)[2*count:]
	sortByRemainder(laneOf, ends, n)

	space := r.Borrow(2 * count)
	defer r.Return(space)
	products, factors := space.To(count), space.From(count)
	shift := c.shift & 63
	for i, lane := range laneOf {
		checkpoints[lane] = uint32(n[i] >> shift)
	}
	opaque.Gather(products, c.products, checkpoints)
	// The factors carry the radix that MulScaled divides out.
	radix := r.Radix()
	r.Import(factors, checkpoints)
	r.ScaleVec(factors, factors, r.Mul(r.FromUint64(uint64(c.Stride)), radix))
	r.OffsetVec(factors, factors, r.Mul(c.start, radix))
	for _, active := range ends[1:] {
		r.MulScaled(products.To(int(active)), products, factors)
		// Lanes that are finished may come along here, to make whole vectors.
		whole := min(bulk.WholeVectors(int(active)), count)
		r.OffsetVec(factors.To(whole), factors.To(whole), radix)
	}
	opaque.Gather(dst, products, laneOf)
}

// sortByRemainder is a counting sort of n, by descending remainder modulo len(ends), a
// power of two. It sets places[i] to the place of n[i], and ends[j] to the number of
// remainders that are at least j.
func sortByRemainder(places, ends []uint32, n []uint64) {
	mask := uint64(len(ends) - 1)
	clear(ends)
	for _, x := range n {
		ends[x&mask]++
	}
	var larger uint32
	for j, count := range slices.Backward(ends) {
		ends[j] = larger
		larger += count
	}
	for i, x := range n {
		places[i] = ends[x&mask]
		ends[x&mask]++
	}
}

// fallingBlocks is directBlocks from 1 on, by the kernel for falling factorials.
func fallingBlocks(m *budget.Meter, r *bulk.Ring, dst bulk.Vec, stride int) error {
	const lanes = 512
	step := r.FromUint64(uint64(stride))
	return r.Each(m, dst.Len(), lanes, float64(stride)*r.Costs().Fall, func(lo, hi int) {
		space := indexes.Borrow(lanes)
		defer indexes.Return(space)
		for ; lo < hi; lo += lanes {
			// A block starts as its last factor, and falls from the one before.
			products, last := dst.Slice(lo, min(lo+lanes, hi)), uint32(lo+1)*uint32(stride)
			r.Ramp(products, r.FromUint64(uint64(last)), step)
			from := (*space)[:products.Len()]
			for i := range from {
				from[i] = last - 1
				last += uint32(stride)
			}
			r.FallVec(products, dst, from, stride)
		}
	})
}

// directBlocks sets dst[x] to the product of the stride numbers from start + stride·x
// on, factor by factor. Each block has a lane, unless it is long enough to fill them all.
func directBlocks(m *budget.Meter, r *bulk.Ring, dst bulk.Vec, start bulk.Elem, stride int) error {
	const lanes = 512
	costs, step, radix := r.Costs(), r.FromUint64(uint64(stride)), r.Radix()
	blockStart := func(x int) bulk.Elem { return r.Add(start, r.Mul(r.FromUint64(uint64(x)), step)) }
	blockWork := float64(stride) * costs.Factor()
	if stride > lanes || !costs.Vectorised() {
		return r.Each(m, dst.Len(), 1, blockWork, func(lo, hi int) {
			for x := lo; x < hi; x++ {
				dst.Set(x, Short(r, Run{Start: blockStart(x), Length: uint64(stride)}))
			}
		})
	}
	return r.Each(m, dst.Len(), lanes, blockWork, func(lo, hi int) {
		space := r.Borrow(lanes)
		defer r.Return(space)
		for ; lo < hi; lo += lanes {
			products := dst.Slice(lo, min(lo+lanes, hi))
			factors := space.To(products.Len())
			r.Ramp(products, blockStart(lo), step)
			r.ScaleVec(factors, products, radix)
			for range stride - 1 {
				r.OffsetVec(factors, factors, radix)
				r.MulScaled(products, products, factors)
			}
		}
	})
}
