// Package memory allocates large tables.
package memory

import (
	"unsafe"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// Fresh returns the cost of first touching that many bytes.
func Fresh(bytes float64) budget.Cost {
	return budget.Cost{Work: bytes * cost.FreshByte, Memory: bytes}
}

// slowToClear is the bytes of a table whose allocation a cancelled call does not wait for.
const slowToClear = 2 << 20

// Make allocates n elements for each slice. Clearing a large one can take long, so
// it does not wait for that once the context is cancelled.
func Make[E any](m *budget.Meter, n int, slices ...*[]E) error {
	for _, s := range slices {
		if m == nil || uintptr(n)*unsafe.Sizeof(*new(E)) < slowToClear {
			*s = New[E](n)
		} else {
			*s = budget.Abandonable(m, func() []E { return New[E](n) })
		}
		if err := m.Tick(0); err != nil {
			return err
		}
	}
	return nil
}
