//go:build !amd64 || purego

package vec

func kernels(int) *kernelSet { return &noKernels }

// dot64 is never called, since no feature that it needs is detected.
func (wordKernel) dot64(*laneSums, *byte, *byte, int, *[16]uint32) {}
