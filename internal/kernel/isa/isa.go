// Package isa says which instruction sets the kernels may use.
//
// GODEBUG=cpu.avx512f=off and the like switch a set off for a whole program,
// and the purego build tag switches off all of them.
package isa

// Level is a width of vector kernels.
type Level int

// The levels. Those of amd64 each include the one before, and arm64 has only NEON.
const (
	Portable Level = iota
	AVX2
	AVX512
	NEON
)

func (l Level) String() string { return [...]string{"portable", "AVX2", "AVX-512", "NEON"}[l] }

// Features is a choice of kernels.
type Features struct {
	Vector Level
	ADX    bool // the scalar kernels: BMI1, BMI2 and ADX
	IFMA   bool // 52-bit vector products
	VNNI   bool // 16-bit vector products that add to a sum
	// Carryless is the carry-less product in vectors of 128 bits, and WideCarryless is that in vectors of 512.
	Carryless, WideCarryless bool
}

// Use is the choice in force. Tests and benchmarks lower it, before they make a modulus.
var Use = detect()

func (f Features) String() string {
	s := f.Vector.String()
	if f.ADX {
		s += "+ADX"
	}
	if f.IFMA {
		s += "+IFMA"
	}
	if f.VNNI {
		s += "+VNNI"
	}
	return s
}

// Supported lists one choice for each level that this machine can run.
func Supported() []Features {
	best := detect()
	all := []Features{{}}
	if best.Vector == AVX512 {
		all = append(all, Features{Vector: AVX2, ADX: best.ADX, Carryless: best.Carryless})
	}
	if best != all[0] {
		all = append(all, best)
	}
	return all
}
