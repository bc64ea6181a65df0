//go:build !amd64 || purego

package ntt

func kernels(bool) *kernelSet { return &noKernels }
