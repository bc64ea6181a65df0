//go:build !purego

package isa

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// Every arm64 CPU that Go supports has NEON. All of Apple's have the carry-less product, which package cpu does not detect there.
func detect() Features {
	return Features{Vector: NEON, Carryless: cpu.ARM64.HasPMULL || runtime.GOOS == "darwin"}
}
