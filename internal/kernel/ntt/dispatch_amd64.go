//go:build !purego

package ntt

import "github.com/zmod-go/zmod/internal/kernel/isa"

var sets = [...]kernelSet{
	isa.AVX2:   {8, forwardAVX2, inverseAVX2, forwardTailAVX2, inverseTailAVX2, mulAddAVX2},
	isa.AVX512: {16, forwardAVX512, inverseAVX512, forwardTailAVX512, inverseTailAVX512, mulAddAVX512},
}

func kernels() *kernelSet { return &sets[isa.Use.Vector] }
