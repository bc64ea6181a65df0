//go:build (!amd64 && !arm64) || purego

package rows

func kernels() *kernelSet { return &noKernels }
