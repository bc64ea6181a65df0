package budget

import (
	"syscall"
	"unsafe"
)

// New returns a table that is about to be filled. If a large one lies on fresh
// pages, it asks the kernel for them all at once, which costs less than a fault
// for each. That is only a hint, and kernels before 5.14 refuse it.
func New[E any](n int) []E {
	const page, populateWrite = 1 << 16, 23 // a multiple of every page size; MADV_POPULATE_WRITE
	a := make([]E, n)
	if size := uintptr(n) * unsafe.Sizeof(*new(E)); size >= 16*page {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&a[0])), size)
		bytes = bytes[-uintptr(unsafe.Pointer(&a[0]))%page:]
		var resident byte
		_, _, _ = syscall.Syscall(syscall.SYS_MINCORE, uintptr(unsafe.Pointer(&bytes[len(bytes)/2&^(page-1)])), 1, uintptr(unsafe.Pointer(&resident)))
		if resident&1 == 0 {
			_ = syscall.Madvise(bytes, populateWrite)
		}
	}
	return a
}
