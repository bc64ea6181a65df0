package testkit

import (
	"os"
	"syscall"
	"testing"
	"unsafe"
)

// Guarded returns room for at least n pointer-free elements, between two pages
// that fault when touched.
func Guarded[E any](t *testing.T, n int) []E {
	t.Helper()
	page, size := os.Getpagesize(), int(unsafe.Sizeof(*new(E)))
	inner := (n/page + 1) * page * size
	all, err := syscall.Mmap(-1, 0, inner+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		err = syscall.Mprotect(all[page:page+inner], syscall.PROT_READ|syscall.PROT_WRITE)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(all); err != nil {
			t.Error(err)
		}
	})
	return unsafe.Slice((*E)(unsafe.Pointer(&all[page])), inner/size)
}
