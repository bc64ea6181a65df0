//go:build (!amd64 && !arm64) || purego

package bitmatrix

import "github.com/zmod-go/zmod/internal/kernel/isa"

func kernels(isa.Features) kernelSet { return kernelSet{} }
