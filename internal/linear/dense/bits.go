package dense

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/bitmatrix"
	"github.com/zmod-go/zmod/internal/linear/binary"
)

// PacksBits reports whether a matrix is over plain integers modulo 2, and repays packing its bits.
func PacksBits(r *bulk.Ring, a Matrix) bool {
	return r.Plain() != nil && r.Plain().M == 2 && min(a.Rows, a.Cols) >= cost.LeastPackedSide
}

// PackRow writes the residues modulo 2 of plain integers, which need not be reduced, to the start of a row.
func PackRow(r *bulk.Ring, dst binary.Matrix, row int, src bulk.Vec) {
	switch r.Size() {
	case 1:
		bitmatrix.SetRowOfBytes(dst, row, bulk.Slice[uint8](src))
	case 2:
		bitmatrix.SetRow(dst, row, bulk.Slice[uint16](src))
	case 4:
		bitmatrix.SetRow(dst, row, bulk.Slice[uint32](src))
	default:
		bitmatrix.SetRow(dst, row, bulk.Slice[uint64](src))
	}
}

// Pack returns the bits of a matrix, in that many columns or more.
func Pack(m *budget.Meter, r *bulk.Ring, a Matrix, cols int) (binary.Matrix, error) {
	packed := bitmatrix.New(a.Rows, cols)
	return packed, m.Each(a.Rows, 1, cost.PackBit*float64(a.Cols), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			PackRow(r, packed, i, a.Row(i))
		}
	})
}

// Unpack writes the first rows of a matrix of bits to dst, from that word of each row on.
func Unpack(m *budget.Meter, r *bulk.Ring, dst Matrix, src binary.Matrix, word int) error {
	switch r.Size() {
	case 1:
		return unpack[uint8](m, dst, src, word)
	case 2:
		return unpack[uint16](m, dst, src, word)
	case 4:
		return unpack[uint32](m, dst, src, word)
	}
	return unpack[uint64](m, dst, src, word)
}

func unpack[T constraints.Unsigned](m *budget.Meter, dst Matrix, src binary.Matrix, word int) error {
	digits := bitmatrix.NewDigits[T]()
	return m.Each(dst.Rows, 1, cost.PackBit*float64(dst.Cols), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			bitmatrix.GetRow(bulk.Slice[T](dst.Row(i)), src, i, word, digits)
		}
	})
}

// inBits writes ab to c, or adds it.
func (p *Multiplier) inBits(c, a, b Matrix, adds bool) error {
	left, err := Pack(p.Meter, p.Ring, a, a.Cols)
	if err != nil {
		return err
	}
	right, err := Pack(p.Meter, p.Ring, b, b.Cols)
	if err != nil {
		return err
	}
	sum := bitmatrix.New(c.Rows, c.Cols)
	for i := 0; adds && i < c.Rows; i++ {
		PackRow(p.Ring, sum, i, c.Row(i))
	}
	if err := binary.MulAdd(p.Meter, sum, left, right); err != nil {
		return err
	}
	return Unpack(p.Meter, p.Ring, c, sum, 0)
}
