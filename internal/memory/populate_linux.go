package memory

import (
	"slices"
	"syscall"
	"unsafe"
)

const (
	populateWrite = 23 // MADV_POPULATE_WRITE
	canPopulate   = true
	populatePiece = 256 << 10 // the bytes in one request
	pageMultiple  = 64 << 10  // a multiple of every page size
)

// populate asks the kernel for the pages of some memory. That is only a hint, and kernels before 5.14 refuse it.
//
// It uses madvise, a call that the Go runtime makes too, so that a filter of
// system calls lets it pass. No other thread can map memory while such a call runs, so each call is for a small piece.
func populate(memory []byte) {
	toBoundary := -uintptr(unsafe.Pointer(&memory[0])) % pageMultiple
	for piece := range slices.Chunk(memory[toBoundary:], populatePiece) {
		if err := syscall.Madvise(piece, populateWrite); err != nil {
			return
		}
	}
}
