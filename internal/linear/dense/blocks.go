package dense

import (
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/tile"
	"github.com/zmod-go/zmod/internal/memory"
)

const (
	// BlockSide is the longest side of a block of the result. The packed factors of such a block fit the second-level cache.
	BlockSide = 512
	// These divide the sides of most blocks, so that they are whole tiles.
	rowGrain, colGrain = 6, 32
)

// blockSide returns the side of a cube of terms that is short enough to go without a look at the context.
func (p *Multiplier) blockSide(how method) int {
	if how == byPrimes { // It looks at the context, and shares each block among the cores, by itself.
		return BlockSide
	}
	term := p.price.Term
	if how == byDots {
		term = p.Costs.Dot
	}
	return max(min(int(math.Cbrt(2*cost.Uninterrupted/term)), BlockSide), 1)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// evenPiece returns the length of the fewest pieces of n that are about equal, and no longer than most.
func evenPiece(n, most int) int { return ceilDiv(n, ceilDiv(n, most)) }

// inBlocks cuts the result into blocks, and shares them among the cores.
func (p *Multiplier) inBlocks(c, a, b Matrix, subtract bool) error {
	how, work := p.choose(a.Rows, a.Cols, b.Cols)
	if how == byPrimes {
		return p.byPrimes(c, a, b, subtract)
	}
	if work < cost.Parallel && max(a.Rows, a.Cols, b.Cols) <= BlockSide {
		p.block(how, c, a, b, subtract)
		return p.Meter.Tick(work)
	}
	side := p.blockSide(how)
	height, width := cut(c, side, p.cores())
	down, across := ceilDiv(c.Rows, height), ceilDiv(c.Cols, width)
	depth := evenPiece(a.Cols, side)
	for term := 0; term < a.Cols; term += depth {
		terms := min(depth, a.Cols-term)
		blockWork := work * float64(terms) / float64(a.Cols) / float64(down*across)
		err := p.Ring.Each(p.Meter, down*across, 1, blockWork, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				row, col := i/across*height, i%across*width
				rows, cols := min(height, c.Rows-row), min(width, c.Cols-col)
				p.block(how, c.Part(row, col, rows, cols), a.Part(row, term, rows, terms), b.Part(term, col, terms, cols), subtract)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// cut returns the shape of blocks that are about equal, and whose number suits the cores.
func cut(c Matrix, side, cores int) (height, width int) {
	const (
		leastSide = 48 // A shorter block would spend its time on packing.
		manyTurns = 8  // With so many blocks for each core, an uneven last turn matters little.
	)
	down, across := ceilDiv(c.Rows, side), ceilDiv(c.Cols, side)
	for down*across%cores != 0 && down*across < manyTurns*cores && max(c.Rows/down, c.Cols/across) >= min(side, 2*leastSide) {
		if c.Rows/down >= c.Cols/across {
			down++
		} else {
			across++
		}
	}
	height, width = ceilDiv(c.Rows, down), ceilDiv(c.Cols, across)
	if side < 2*leastSide {
		return height, width
	}
	return ceilDiv(height, rowGrain) * rowGrain, ceilDiv(width, colGrain) * colGrain
}

func (p *Multiplier) block(how method, c, a, b Matrix, subtract bool) {
	switch how {
	case byDots:
		p.blockByDots(c, a, b, subtract)
	case byLong:
		p.long.MulAdd(blockOf[uint64](c), blockOf[uint64](a), blockOf[uint64](b), subtract)
	default:
		p.blockByShort(c, a, b, subtract)
	}
}

func blockOf[T uint32 | uint64](a Matrix) tile.Block[T] {
	return tile.Block[T]{Data: bulk.Slice[T](a.Data), Rows: a.Rows, Cols: a.Cols, Stride: a.Stride}
}

func (p *Multiplier) blockByDots(c, a, b Matrix, subtract bool) {
	const mostColumns = 32 // So many columns of b stay in the cache.
	r, width := p.Ring, min(b.Cols, mostColumns)
	space := r.Borrow(width * (b.Rows + 1))
	defer r.Return(space)
	for col := 0; col < b.Cols; col += width {
		cols := min(width, b.Cols-col)
		sums, columns := space.To(cols), Of(space.From(cols), cols, b.Rows)
		Transpose(columns, b.Part(0, col, b.Rows, cols))
		for i := range a.Rows {
			for j := range cols {
				r.DotAt(sums, j, a.Row(i), columns.Row(j))
			}
			addOrSubtract(r, c.Row(i).Part(col, cols), c.Row(i).From(col), sums, subtract)
		}
	}
}

func addOrSubtract(r *bulk.Ring, dst, a, b bulk.Vec, subtract bool) {
	if subtract {
		r.SubVec(dst, a, b)
	} else {
		r.AddVec(dst, a, b)
	}
}

var stagingSpace memory.Pools[uint32]

// blockByShort calls the kernels. They take entries of 32 bits, so it first copies any others.
func (p *Multiplier) blockByShort(c, a, b Matrix, subtract bool) {
	kernels, size := &p.short, p.Ring.Size()
	if size == 4 {
		kernels.MulAdd(blockOf[uint32](c), blockOf[uint32](a), blockOf[uint32](b), subtract)
		return
	}
	const spare = 16 // The kernels read whole vectors.
	space := stagingSpace.Borrow(c.Rows*c.Cols + a.Rows*a.Cols + b.Rows*b.Cols + spare)
	defer stagingSpace.Return(space)
	free := *space
	staged := func(src Matrix) tile.Block[uint32] {
		dst := blockLike(src, free)
		src, _ = joined(src, src)
		for i := range src.Rows {
			stage(free[:src.Cols], src.Row(i), size)
			free = free[src.Cols:]
		}
		return dst
	}
	sum := staged(c)
	kernels.MulAdd(sum, staged(a), staged(b), subtract)
	c, _ = joined(c, c)
	for i := range c.Rows {
		unstage(c.Row(i), sum.Data[i*c.Cols:][:c.Cols], size)
	}
}
