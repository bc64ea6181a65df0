//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func detect() Features {
	x := &cpu.X86
	f := Features{ADX: x.HasBMI1 && x.HasBMI2 && x.HasADX}
	if x.HasAVX2 {
		f.Vector, f.Carryless = AVX2, x.HasPCLMULQDQ
		if x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW {
			f.Vector = AVX512
			f.IFMA, f.VNNI = x.HasAVX512IFMA, x.HasAVX512VNNI
			f.WideCarryless = f.Carryless && x.HasAVX512VPCLMULQDQ
		}
	}
	return f
}
