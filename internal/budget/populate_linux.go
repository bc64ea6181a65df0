package budget

import (
	"syscall"
	"time"
	"unsafe"
)

const (
	populateWrite = 23        // MADV_POPULATE_WRITE
	populateFrom  = 1 << 20   // the bytes of the least table that repays the requests
	populatePiece = 256 << 10 // the bytes in one request: a multiple of every page size
	// A request that returns sooner than this found its pages in place.
	populateNoOp = 12 * time.Microsecond
)

// New returns a table that is about to be filled. It asks the kernel for the pages
// of a large one, which costs less than a fault for each. That is only a hint, and
// kernels before 5.14 refuse it.
//
// The request is an madvise, a call that the Go runtime makes too, so a filter of
// system calls lets it pass. No other thread can map memory while it runs, so it
// is made in small pieces.
func New[E any](n int) []E {
	table := make([]E, n)
	size := uintptr(n) * unsafe.Sizeof(*new(E))
	if size >= populateFrom {
		populate(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size))
	}
	return table
}

// populate works from the end, where the heap has grown, down to the pages that
// the program has used before.
func populate(memory []byte) {
	toBoundary := -uintptr(unsafe.Pointer(&memory[0])) % populatePiece
	memory = memory[toBoundary:]
	for end := len(memory) - len(memory)%populatePiece; end > 0; end -= populatePiece {
		began := time.Now()
		err := syscall.Madvise(memory[end-populatePiece:end], populateWrite)
		if err != nil || time.Since(began) < populateNoOp {
			return
		}
	}
}
