package budget

import (
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// mostSized is the largest table that Sized allows when GOMEMLIMIT is not set.
	mostSized = 16 << 30
	// leastSized is the least table that Sized looks at.
	leastSized = 1 << 20
)

// goMemoryLimit returns GOMEMLIMIT, or what the program has set in its place. A
// heap that lives near it makes the collector run without a pause.
func goMemoryLimit() (bytes uint64, set bool) {
	limit := debug.SetMemoryLimit(-1) // A negative argument changes nothing.
	return uint64(limit), limit != math.MaxInt64
}

// defaultMemory is the memory limit without an option. Under a low GOMEMLIMIT it
// leaves a quarter to the rest of the program and to garbage.
func defaultMemory() uint64 {
	limit, _ := goMemoryLimit()
	return min(DefaultMemory, limit/4*3)
}

// Sized guards a table whose size the caller chose, so that a mistaken size is an
// error, and neither a crash nor thrashing. The table must fit under GOMEMLIMIT
// beside what the program holds, or within 16 GiB if that is not set.
func Sized(bytes float64, task func() string) error {
	if bytes < leastSized {
		return nil
	}
	limit, set := goMemoryLimit()
	if !set {
		limit = mostSized
	}
	refusal := LimitError{Resource: Memory, Estimate: bytes, Limit: limit, Option: "GOMEMLIMIT"}
	if limit > math.MaxInt { // No slice is longer, whatever the setting.
		refusal.Limit, refusal.Option = math.MaxInt, ""
	}
	if bytes > float64(refusal.Limit) {
		refusal.Task = task()
		return &refusal
	}
	if !set {
		return nil
	}
	// What is in the way may be garbage, which allocating would collect too. Scratch
	// space in a sync.Pool becomes garbage only at the first collection.
	const collections = 2
	held := readMemory().inUse
	for i := 0; i < collections && bytes+held > float64(limit); i++ {
		runtime.GC()
		held = readMemory().inUse
	}
	if bytes+held <= float64(limit) {
		return nil
	}
	refusal.Task = task() + ", with the " + Bytes(held) + " in use,"
	refusal.Estimate += held
	return &refusal
}

// A memoryState is the Go runtime's account of the process, in bytes.
type memoryState struct {
	mapped float64 // It has these from the system. They are what GOMEMLIMIT limits.
	inUse  float64 // These are the ones that are not free.
}

func readMemory() memoryState {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	total, released, free := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	return memoryState{mapped: float64(total - released), inUse: float64(total - released - free)}
}
