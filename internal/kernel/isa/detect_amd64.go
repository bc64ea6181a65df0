//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func detect() Features {
	x := &cpu.X86
	f := Features{ADX: x.HasBMI1 && x.HasBMI2 && x.HasADX}
	if x.HasAVX2 {
		f.Vector = AVX2
		if x.HasAVX512F && x.HasAVX512DQ {
			f.Vector = AVX512
			f.IFMA = x.HasAVX512IFMA
		}
	}
	return f
}
