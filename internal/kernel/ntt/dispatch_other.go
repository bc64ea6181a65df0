//go:build !amd64 || purego

package ntt

func kernels() *kernelSet { return new(kernelSet) }
