package algebra

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/linear/dense"
)

func shape(a dense.Matrix) string { return fmt.Sprintf("%d×%d", a.Rows, a.Cols) }

// entries returns rows·cols, and whether that is a shape at all.
func entries(rows, cols int) (count int, ok bool) {
	high, low := bits.Mul64(uint64(rows), uint64(cols))
	return int(low), rows >= 0 && cols >= 0 && high == 0 && low <= math.MaxInt
}

// Check returns an error unless the data of a user's matrix has the length that its shape says.
func Check(a dense.Matrix) error {
	if count, ok := entries(a.Rows, a.Cols); !ok || count != a.Data.Len() {
		return fault.New(fault.ErrDomain, fmt.Sprintf("a %s matrix has %d entries", shape(a), a.Data.Len()))
	}
	return nil
}

// Must panics with an error, for a function that returns none.
func Must(err error) {
	if err != nil {
		panic(fmt.Errorf("matrix: %w", err))
	}
}

func checkShape(rows, cols int) error {
	if _, ok := entries(rows, cols); !ok {
		return fault.New(fault.ErrDomain, fmt.Sprintf("no matrix can be %d×%d", rows, cols))
	}
	return nil
}

// checkProduct returns an error unless a and b are matrices that have a product.
func checkProduct(a, b dense.Matrix) error {
	if err := Check(a); err != nil {
		return err
	}
	if err := Check(b); err != nil || a.Cols == b.Rows {
		return err
	}
	return fault.New(fault.ErrDomain, fmt.Sprintf("a %s matrix cannot multiply a %s matrix: it needs one with %d rows", shape(a), shape(b), a.Cols))
}

func checkRightSide(a dense.Matrix, length int) error {
	if a.Rows != length {
		return fault.New(fault.ErrDomain, fmt.Sprintf("a %s matrix needs a right-hand side of %d×1, and this one is %d×1", shape(a), a.Rows, length))
	}
	return nil
}
