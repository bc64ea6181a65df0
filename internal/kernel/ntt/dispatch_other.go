//go:build (!amd64 && !arm64) || purego

package ntt

func narrowKernels(bool) *kernelSet[uint32] { return &portableNarrow }

func wideKernels(uint64) *kernelSet[uint64] { return &portableWide }
