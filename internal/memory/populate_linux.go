package memory

import (
	"slices"
	"syscall"
	"unsafe"
)

const (
	populateWrite = 23        // MADV_POPULATE_WRITE
	populateFrom  = 1 << 20   // the bytes of the least table that repays the requests
	populatePiece = 256 << 10 // the bytes in one request
	pageMultiple  = 64 << 10  // a multiple of every page size
)

// New returns a table that is about to be filled. If a large one lies on fresh
// pages, it asks the kernel for them, which costs less than a fault for each. That
// is only a hint, and kernels before 5.14 refuse it.
func New[E any](n int) []E {
	size := uintptr(n) * unsafe.Sizeof(*new(E))
	if size < populateFrom {
		return make([]E, n)
	}
	before := readMemory().mapped
	table := make([]E, n)
	if fresh := readMemory().mapped - before; fresh > float64(size)/4 {
		populate(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size))
	}
	return table
}

// populate uses madvise, a call that the Go runtime makes too, so that a filter of
// system calls lets it pass. No other thread can map memory while one runs, so each
// is for a small piece.
func populate(memory []byte) {
	toBoundary := -uintptr(unsafe.Pointer(&memory[0])) % pageMultiple
	for piece := range slices.Chunk(memory[toBoundary:], populatePiece) {
		if err := syscall.Madvise(piece, populateWrite); err != nil {
			return
		}
	}
}
