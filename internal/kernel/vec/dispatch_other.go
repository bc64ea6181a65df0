//go:build !amd64 || purego

package vec

func kernels(int) *kernelSet { return &noKernels }
