//go:build (!amd64 && !arm64) || purego

package vec

import "github.com/zmod-go/zmod/internal/kernel/isa"

func kernels(isa.Features, int) *kernelSet { return &noKernels }
