//go:build !amd64 || purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

func kernels(isa.Features, int) *kernelSet { return &noKernels }

// dot64 is never called, since no set names it.
func (wordKernel) dot64(*laneSums, *byte, *byte, int, *[16]uint32) {}

func (wordKernel) dotChecked64(*laneSums, *byte, *byte, int) (seen uint64) { return 0 }
