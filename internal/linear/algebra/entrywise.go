package algebra

import (
	"fmt"
	"strings"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

// The functions here take time in proportion to their matrices, so they have no meter. A wrong shape panics.

// Diagonal returns a new matrix with x on its diagonal, and zeros elsewhere.
func Diagonal(r *bulk.Ring, rows, cols int, x bulk.Elem) dense.Matrix {
	Must(checkShape(rows, cols))
	a, side := dense.Zeros(r, rows, cols), min(rows, cols)
	a.Part(0, 0, side, side).AddToDiagonal(r, x)
	return unshared(r, a)
}

// Transpose returns the transpose.
func Transpose(r *bulk.Ring, a dense.Matrix) dense.Matrix {
	Must(Check(a))
	t := dense.Zeros(r, a.Cols, a.Rows)
	dense.Transpose(t, a)
	r.ReduceInPlace(t.Data)
	return unshared(r, t)
}

// Sum returns a + b or a - b.
func Sum(r *bulk.Ring, a, b dense.Matrix, subtract bool) dense.Matrix {
	Must(Check(a))
	Must(Check(b))
	if a.Rows != b.Rows || a.Cols != b.Cols {
		Must(fault.New(fault.ErrDomain, fmt.Sprintf("a %s matrix and a %s matrix have no sum", shape(a), shape(b))))
	}
	sum := r.New(a.Data.Len())
	if subtract {
		r.SubVec(sum, elements(r, a.Data), elements(r, b.Data))
	} else {
		r.AddVec(sum, elements(r, a.Data), elements(r, b.Data))
	}
	return dense.Of(sum, a.Rows, a.Cols)
}

// Scale returns ca.
func Scale(r *bulk.Ring, a dense.Matrix, c bulk.Elem) dense.Matrix {
	Must(Check(a))
	scaled := r.New(a.Data.Len())
	r.ScaleVec(scaled, elements(r, a.Data), c)
	return dense.Of(scaled, a.Rows, a.Cols)
}

// Format returns a line for each row. The function other prints the entry of that index, if it is not an integer.
func Format(r *bulk.Ring, a dense.Matrix, other func(index int) string) string {
	Must(Check(a))
	var text strings.Builder
	for i := range a.Data.Len() {
		switch {
		case i%a.Cols != 0:
			text.WriteByte(' ')
		case i > 0:
			text.WriteByte('\n')
		}
		if x := r.Canonical(a.Data.Peek(i)); r.IsInteger(x) {
			text.WriteString(r.ToBig(x).String())
		} else {
			text.WriteString(other(i))
		}
	}
	return text.String()
}
