package fault

import (
	"context"
	"fmt"
	"iter"
)

// EntryError reports the first entry of a slice that has no answer.
type EntryError struct {
	Index int
	Err   error
}

func (e *EntryError) Error() string { return fmt.Sprintf("index %d: %v", e.Index, e.Err) }

// Unwrap returns the entry's own error.
func (e *EntryError) Unwrap() error { return e.Err }

// EachEntry calls answer on the indexes, which ascend, and returns the first failure as
// an EntryError. Only the error of a cancelled context stops it, and is returned as it is.
func EachEntry(ctx context.Context, indexes iter.Seq[int], answer func(i int) error) error {
	var first error
	for i := range indexes {
		err := answer(i)
		if cancelled := ctx.Err(); cancelled != nil {
			return cancelled
		}
		if err != nil && first == nil {
			first = &EntryError{Index: i, Err: err}
		}
	}
	return first
}

// SameLength panics unless the slices of a call have one length.
func SameLength(function string, lengths ...int) {
	for _, n := range lengths {
		if n != lengths[0] {
			panic(fmt.Sprintf("%s: slices of lengths %d and %d", function, lengths[0], n))
		}
	}
}
