//go:build !amd64 || purego

package rows

func kernels() *kernelSet { return &noKernels }
