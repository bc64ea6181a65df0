package memory

import (
	"runtime"
	"runtime/metrics"

	"github.com/zmod-go/zmod/internal/budget"
)

const (
	// largestTable is the largest table that Guard allows when GOMEMLIMIT is not set.
	largestTable = 16 << 30
	// leastGuarded is the least table that Guard looks at.
	leastGuarded = 1 << 20
)

// Guard checks a table whose size the caller chose, so that a mistaken size is an
// error, and neither a crash nor thrashing. The table must fit under GOMEMLIMIT
// beside what the program holds, or within 16 GiB if that is not set.
func Guard(bytes float64, task func() string) error { return GuardWork(bytes, 0, task) }

// GuardWork is Guard for a result that takes scratch space to compute. Without GOMEMLIMIT, the collector lets as
// much garbage pile up as there is memory in use, so the scratch space counts twice.
func GuardWork(result, scratch float64, task func() string) error {
	bytes := result + scratch
	if bytes < leastGuarded {
		return nil
	}
	limit, countsHeld := budget.GoMemoryLimit()
	if !countsHeld {
		limit, bytes = largestTable, bytes+scratch
	}
	option := "GOMEMLIMIT"
	if limit > budget.Addressable() {
		limit, option, countsHeld = budget.Addressable(), "", true
	}
	refusal := budget.LimitError{Resource: budget.Memory, Estimate: bytes, Limit: limit, Option: option}
	if bytes > float64(limit) {
		refusal.Task = task()
		return &refusal
	}
	if !countsHeld {
		return nil
	}
	// The memory in use may be garbage, which the allocation would collect anyway. Scratch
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
	refusal.Task = task() + ", with the " + budget.Bytes(held) + " in use,"
	refusal.Estimate += held
	return &refusal
}

// A memoryState is the Go runtime's account of the process, in bytes.
type memoryState struct {
	mapped float64 // the bytes that the runtime has from the system, which GOMEMLIMIT limits
	inUse  float64 // the mapped bytes that are not free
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
