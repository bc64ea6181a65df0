package dense

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/tile"
)

// IsSmall reports whether MulSmall takes a product of that shape.
func IsSmall(r *bulk.Ring, rows, depth, cols int) bool {
	return r.Plain() != nil && r.Size() >= 4 && tile.IsSmall(r.Plain().M, rows, depth, cols)
}

// MulSmall writes ab to c, for matrices with no gaps. It needs no meter and no Multiplier, whose set-up would take longer
// than the product. It may refuse an entry that is not reduced, and then returns false.
func MulSmall(r *bulk.Ring, c, a, b bulk.Start, rows, depth, cols int) bool {
	if r.Size() == 4 {
		return tile.MulSmall(first[uint32](c), first[uint32](a), first[uint32](b), rows, depth, cols, r.Plain())
	}
	return tile.MulSmall(first[uint64](c), first[uint64](a), first[uint64](b), rows, depth, cols, r.Plain())
}

func first[T uint32 | uint64](a bulk.Start) *T { return &opaque.SliceAt[T](a, 1)[0] }

// MulInto overwrites c with ab.
func (p *Multiplier) MulInto(c, a, b Matrix) error {
	hasNoGaps := c.Stride == c.Cols && a.Stride == a.Cols && b.Stride == b.Cols
	if hasNoGaps && IsSmall(p.Ring, a.Rows, a.Cols, b.Cols) {
		MulSmall(p.Ring, c.Data.Start(c.Rows*c.Cols), a.Data.Start(a.Rows*a.Cols), b.Data.Start(b.Rows*b.Cols), a.Rows, a.Cols, b.Cols)
		return p.Meter.Tick(p.Work(a.Rows, a.Cols, b.Cols))
	}
	Clear(p.Ring, c)
	return p.MulAdd(c, a, b)
}
