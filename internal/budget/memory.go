package budget

import (
	"math"
	"runtime"
	"runtime/debug"
)

// Addressable returns the most bytes that a program can hold, whatever its limits say. No slice is longer than the
// greatest int. WebAssembly has an int of 64 bits, but only 4 GiB of addresses, of which Go needs some for itself.
func Addressable() uint64 {
	if runtime.GOARCH == "wasm" {
		return 3 << 30
	}
	return math.MaxInt
}

// GoMemoryLimit returns GOMEMLIMIT, or what the program has set in its place. A
// heap that lives near it makes the collector run without a pause.
func GoMemoryLimit() (bytes uint64, set bool) {
	limit := debug.SetMemoryLimit(-1) // A negative argument changes nothing.
	return uint64(limit), limit != math.MaxInt64
}

// defaultMemory is the memory limit without an option. Under a low GOMEMLIMIT it
// leaves a quarter to the rest of the program and to garbage.
func defaultMemory() uint64 {
	limit, _ := GoMemoryLimit()
	return min(DefaultMemory, limit/4*3)
}
