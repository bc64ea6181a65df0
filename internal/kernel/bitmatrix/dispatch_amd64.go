//go:build !purego

package bitmatrix

import "github.com/zmod-go/zmod/internal/kernel/isa"

// kernels returns the set that the features allow.
func kernels(f isa.Features) kernelSet {
	switch f.Vector {
	case isa.AVX512:
		return kernelSet{offsetLinesAVX512, addChosenAVX512}
	case isa.AVX2:
		return kernelSet{offsetLinesAVX2, addChosenAVX2}
	}
	return kernelSet{}
}
