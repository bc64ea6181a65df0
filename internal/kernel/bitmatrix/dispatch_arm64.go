//go:build !purego

package bitmatrix

import "github.com/zmod-go/zmod/internal/kernel/isa"

// kernels returns the set that the features allow.
func kernels(f isa.Features) kernelSet {
	if f.Vector == isa.NEON {
		return kernelSet{offsetLinesNEON, addChosenNEON}
	}
	return kernelSet{}
}
