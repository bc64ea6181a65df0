package budget

import (
	"math"
	"runtime/debug"
)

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
