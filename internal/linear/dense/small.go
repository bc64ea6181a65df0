package dense

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/tile"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// IsSmallProduct reports whether two matrices are small, and on plain integers modulo a number below 2³².
func IsSmallProduct(r *bulk.Ring, a, b Matrix) bool {
	isShort := r.Plain() != nil && r.Plain().M>>32 == 0
	return isShort && min(a.Rows, a.Cols, b.Cols) > 0 && max(a.Rows, a.Cols, b.Cols) <= cost.SmallMatrixSide
}

// MulSmall returns such a product, of matrices with no gaps, whose entries need not be reduced. It needs no meter and
// no Multiplier, whose set-up would take as long as the product.
func MulSmall(r *bulk.Ring, a, b Matrix) Matrix {
	m, c := r.Plain(), Of(r.Layout.New(a.Rows*b.Cols), a.Rows, b.Cols)
	if a.Rows*a.Cols*b.Cols <= cost.TermsOneByOne {
		switch size := r.Size(); {
		case size == 4 && termByTerm(bulk.Slice[uint32](c.Data), bulk.Slice[uint32](a.Data), bulk.Slice[uint32](b.Data), a.Cols, b.Cols, m):
			return c
		case size == 8 && termByTerm(bulk.Slice[uint64](c.Data), bulk.Slice[uint64](a.Data), bulk.Slice[uint64](b.Data), a.Cols, b.Cols, m):
			return c
		}
	}
	a.Data, b.Data = r.Elements(a.Data), r.Elements(b.Data)
	kernels := tile.NewShort(m.M)
	shortProduct(&kernels, r.Size(), c, a, b, false)
	return c
}

// termByTerm does nothing, and returns false, if an entry is not reduced or if a sum could pass a word.
func termByTerm[T constraints.Unsigned](c, a, b []T, depth, cols int, m *word.Modulus) bool {
	var greatest T
	for _, x := range a {
		greatest = max(greatest, x)
	}
	for _, x := range b {
		greatest = max(greatest, x)
	}
	if overflow, _ := bits.Mul64(uint64(greatest)*uint64(greatest), uint64(depth)); overflow != 0 || uint64(greatest) >= m.M {
		return false
	}
	for ; len(a) > 0; a, c = a[depth:], c[cols:] {
		row := a[:depth]
		for j := range c[:cols] {
			sum, at := uint64(0), j
			for _, x := range row {
				sum += uint64(x) * uint64(b[at])
				at += cols
			}
			c[j] = T(m.Reduce(sum))
		}
	}
	return true
}
