// Package dense is matrices over any ring, and their product. Everything else in linear algebra is built on that product.
package dense

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// A Matrix is a view of elements. Entry (i, j) is Data[i·Stride+j].
type Matrix struct {
	Data               bulk.Vec
	Rows, Cols, Stride int
}

// Of returns the matrix whose rows follow each other in data.
func Of(data bulk.Vec, rows, cols int) Matrix {
	return Matrix{Data: data, Rows: rows, Cols: cols, Stride: cols}
}

// Zeros returns a new matrix of zeros, whose rows follow each other.
func Zeros(r *bulk.Ring, rows, cols int) Matrix {
	a := Of(r.New(rows*cols), rows, cols)
	if !r.Compact() {
		a.Data.Fill(r.Zero)
	}
	return a
}

// Spaced is Zeros with gaps between long rows, for work on columns.
func Spaced(r *bulk.Ring, rows, cols int) Matrix {
	a := Zeros(r, rows, spacing(cols))
	a.Cols = cols
	return a
}

// spacing returns a stride at which each long row starts a cache line, and the rows fall into different sets of the cache.
func spacing(cols int) int {
	const leastSpaced, oddMultiple = 128, 16
	if cols < leastSpaced {
		return cols
	}
	return bulk.WholeVectors(cols) | oddMultiple
}

// Identity returns a new identity matrix.
func Identity(r *bulk.Ring, n int) Matrix {
	a := Zeros(r, n, n)
	a.AddToDiagonal(r, r.One)
	return a
}

// AddToDiagonal adds x times the identity to a square matrix.
func (a Matrix) AddToDiagonal(r *bulk.Ring, x bulk.Elem) {
	for i := range a.Rows {
		r.AddAt(a.Row(i), i, a.Peek(i, i), x)
	}
}

// IsEmpty reports whether the matrix has no entry.
func (a Matrix) IsEmpty() bool { return a.Rows == 0 || a.Cols == 0 }

// Entries returns the number of entries, for estimates.
func (a Matrix) Entries() float64 { return float64(a.Rows) * float64(a.Cols) }

// Row returns a row, with no copy.
func (a Matrix) Row(i int) bulk.Vec { return a.Data.Part(i*a.Stride, a.Cols) }

// Peek returns an entry, which is valid until that entry changes.
func (a Matrix) Peek(i, j int) bulk.Elem { return a.Data.Peek(i*a.Stride + j) }

// Set changes an entry.
func (a Matrix) Set(i, j int, x bulk.Elem) { a.Data.Set(i*a.Stride+j, x) }

// Part returns the view of that shape whose first entry is (row, col).
func (a Matrix) Part(row, col, rows, cols int) Matrix {
	if rows == 0 || cols == 0 {
		return Matrix{Data: a.Data.To(0), Rows: rows, Cols: cols}
	}
	return Matrix{Data: a.Data.From(row*a.Stride + col), Rows: rows, Cols: cols, Stride: a.Stride}
}

// GetColumn copies the entries of a column to dst, from that row on.
func (a Matrix) GetColumn(dst bulk.Vec, row, col int) {
	if dst.Len() > 0 {
		opaque.CopyEvery(dst, 1, a.Data.From(row*a.Stride+col), a.Stride, dst.Len())
	}
}

// SetColumn undoes GetColumn.
func (a Matrix) SetColumn(row, col int, src bulk.Vec) {
	if src.Len() > 0 {
		opaque.CopyEvery(a.Data.From(row*a.Stride+col), a.Stride, src, 1, src.Len())
	}
}

// joined returns two matrices of one shape as single rows, if neither has gaps between its rows. Short rows would each pay for a call.
func joined(a, b Matrix) (Matrix, Matrix) {
	if entries := a.Rows * a.Cols; entries == 0 || a.Stride == a.Cols && b.Stride == b.Cols {
		return Of(a.Data, 1, entries), Of(b.Data, 1, entries)
	}
	return a, b
}

// Copy copies a matrix of the same shape.
func Copy(dst, src Matrix) {
	dst, src = joined(dst, src)
	for i := range dst.Rows {
		bulk.Copy(dst.Row(i), src.Row(i))
	}
}

// Clear sets every entry to 0.
func Clear(r *bulk.Ring, a Matrix) {
	a, _ = joined(a, a)
	for i := range a.Rows {
		ClearVec(r, a.Row(i))
	}
}

// ClearVec sets every element to 0.
func ClearVec(r *bulk.Ring, a bulk.Vec) {
	if !r.Compact() {
		a.Fill(r.Zero)
		return
	}
	for piece := range a.Chunks(r.PieceLength()) {
		clear(opaque.Words[uint8](piece))
	}
}

// band is how many rows stay in the cache while their columns are copied.
const band = 64

// Transpose writes the transpose of src to dst. The two must be apart.
func Transpose(dst, src Matrix) {
	for top := 0; top < src.Rows && src.Cols > 0; top += band {
		for j := range src.Cols {
			src.GetColumn(dst.Row(j).Slice(top, min(top+band, src.Rows)), top, j)
		}
	}
}

// Untranspose is Transpose for a dst with few columns.
func Untranspose(dst, src Matrix) {
	for top := 0; top < dst.Rows; top += band {
		for j := range dst.Cols {
			dst.SetColumn(top, j, src.Row(j).Slice(top, min(top+band, dst.Rows)))
		}
	}
}
