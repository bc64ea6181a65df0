package bulk

import (
	"bytes"

	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// zeroRun is memory to compare with.
var zeroRun [1024]byte

// IndexNonzero returns the index of the first element that is not 0, or -1. Plain integers must be reduced.
func (r *Ring) IndexNonzero(a Vec) int {
	first := 0
	if r.Compact() {
		memory, skipped := opaque.Words[uint8](a), 0
		for bytes.HasPrefix(memory[skipped:], zeroRun[:]) {
			skipped += len(zeroRun)
		}
		for skipped < len(memory) && memory[skipped] == 0 {
			skipped++
		}
		first = skipped / r.Size()
	}
	for i := first; i < a.Len(); i++ {
		if !r.IsZero(a.Peek(i)) {
			return i
		}
	}
	return -1
}

// WithoutZeroRuns returns a without some of the zeros at its end: those that it can pass over many at a time.
func (r *Ring) WithoutZeroRuns(a Vec) Vec {
	if !r.Compact() {
		return a
	}
	memory := opaque.Words[uint8](a)
	for bytes.HasSuffix(memory, zeroRun[:]) {
		memory = memory[:len(memory)-len(zeroRun)]
	}
	return a.To((len(memory) + r.Size() - 1) / r.Size())
}
