//go:build !amd64 || purego

package sieving

func kernels() *kernelSet { return &portable }
