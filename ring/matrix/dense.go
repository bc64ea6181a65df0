package matrix

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/algebra"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/ring"
)

// Dense is a matrix, stored by rows. Entry (i, j) is Data[i*Cols+j]. The zero value is the 0×0 matrix.
type Dense[E any] struct {
	Rows, Cols int
	Data       []E
}

// Row returns row i, with no copy. So a.Row(i)[j] reads or changes entry (i, j).
func (a Dense[E]) Row(i int) []E {
	if i < 0 || i >= a.Rows {
		panic(noRow(i, a.Rows))
	}
	return a.Data[i*a.Cols : (i+1)*a.Cols : (i+1)*a.Cols]
}

func noRow(i, rows int) string { return fmt.Sprintf("matrix: there is no row %d among %d", i, rows) }

// Zeros returns a matrix of zeros. A negative size panics.
func Zeros[E any](r ring.Ring[E], rows, cols int) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Diagonal(k, rows, cols, k.Zero))
}

// Identity returns the n×n identity matrix. A negative n panics.
func Identity[E any](r ring.Ring[E], n int) Dense[E] {
	k := bulk.Of(r)
	return out[E](algebra.Diagonal(k, n, n, k.One))
}

// FromRows returns the matrix with those rows, in a new slice. If their lengths differ, the error is [ring.ErrDomain],
// and names the first row that is unlike row 0. With no rows, the matrix is 0×0.
func FromRows[E any](r ring.Ring[E], rows [][]E) (Dense[E], error) {
	a := Dense[E]{Rows: len(rows)}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return Dense[E]{}, ragged(i, len(row), len(rows[0]))
		}
		a.Cols, a.Data = len(row), append(a.Data, row...)
	}
	k := bulk.Of(r)
	return out[E](algebra.Scale(k, in(k, a), k.One)), nil
}

func ragged(row, length, cols int) error {
	return fault.New(ring.ErrDomain, fmt.Sprintf("row %d has %d entries, and row 0 has %d", row, length, cols))
}

// Format returns the residues of a matrix in decimal: a row a line, with spaces between entries, and no line break at the
// end. An element that is not an integer is written as package fmt writes it.
func Format[E any](r ring.Ring[E], a Dense[E]) string {
	k := bulk.Of(r)
	return algebra.Format(k, in(k, a), func(i int) string { return fmt.Sprint(a.Data[i]) })
}

// in views an operand, which has not been checked yet.
func in[E any](r *bulk.Ring, a Dense[E]) dense.Matrix {
	return dense.Of(bulk.View(r, a.Data), a.Rows, a.Cols)
}

// out hands a result with no gaps to the user.
func out[E any](a dense.Matrix) Dense[E] {
	return Dense[E]{Rows: a.Rows, Cols: a.Cols, Data: outVector[E](a.Data)}
}

func outVector[E any](a bulk.Vec) []E {
	if a.Len() == 0 {
		return []E{}
	}
	return bulk.Slice[E](a)
}

func outOrError[E any](a dense.Matrix, err error) (Dense[E], error) {
	if err != nil {
		return Dense[E]{}, err
	}
	return out[E](a), nil
}

func outVectorOrError[E any](a bulk.Vec, err error) ([]E, error) {
	if err != nil {
		return nil, err
	}
	return outVector[E](a), nil
}
