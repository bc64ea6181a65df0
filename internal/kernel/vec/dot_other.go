//go:build !amd64 || purego

package vec

// dot64 is never called, since no set names it.
func (wordKernel) dot64(*laneSums, *byte, *byte, int, *[16]uint32) {}

func (wordKernel) dotChecked64(*laneSums, *byte, *byte, int) (seen uint64) { return 0 }
