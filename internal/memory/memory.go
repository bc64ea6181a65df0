// Package memory allocates large tables.
package memory

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
)

// Fresh returns the cost of first touching that many bytes.
func Fresh(bytes float64) budget.Cost {
	return budget.Cost{Work: bytes * cost.FreshByte, Memory: bytes}
}

// slowToClear is the bytes of a table whose allocation a cancelled call does not wait for.
const slowToClear = 2 << 20

// populateFrom is the bytes of the least table that repays asking for its pages.
const populateFrom = 1 << 20

// NewVec returns a table that is about to be filled. If a large one lies on fresh pages, it asks the system for
// all of them at once, which costs less than a fault for each.
func NewVec(l *opaque.Layout, n int) opaque.Vec {
	size := float64(n) * float64(l.Size())
	if !canPopulate || size < populateFrom {
		return l.New(n)
	}
	before := readMemory().mapped
	table := l.New(n)
	if fresh := readMemory().mapped - before; fresh > size/4 {
		populate(opaque.Words[byte](table))
	}
	return table
}

// MakeVec is NewVec on a meter. Clearing a large table can take long, so it does not wait for that once the context
// is cancelled.
func MakeVec(m *budget.Meter, l *opaque.Layout, n int) (table opaque.Vec, err error) {
	if m == nil || float64(n)*float64(l.Size()) < slowToClear {
		table = NewVec(l, n)
	} else {
		table = budget.Abandonable(m, func() opaque.Vec { return NewVec(l, n) })
	}
	return table, m.Tick(0)
}

// New is NewVec for machine integers.
func New[T constraints.Integer](n int) []T {
	return opaque.Slice[T](NewVec(opaque.Plain(opaque.SizeOf[T]()), n))
}

// Make is MakeVec for machine integers. It allocates n for each slice.
func Make[T constraints.Integer](m *budget.Meter, n int, slices ...*[]T) error {
	for _, s := range slices {
		table, err := MakeVec(m, opaque.Plain(opaque.SizeOf[T]()), n)
		if err != nil {
			return err
		}
		*s = opaque.Slice[T](table)
	}
	return nil
}
