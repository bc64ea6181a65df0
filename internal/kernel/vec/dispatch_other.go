//go:build !amd64 || purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

func kernelsAt(isa.Level, int) *kernelSet { return &noKernels }

// dot64 is never called, since no set names it.
func dot64(isa.Level, *laneSums, *byte, *byte, int, *[16]uint32) {}
