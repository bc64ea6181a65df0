package testkit

import (
	"context"
	"runtime"
)

// A Peak is the most memory that some work adds to what there was before, in bytes.
type Peak struct {
	Live      uint64 // what the work holds
	WithPools uint64 // that, with the scratch space that it has handed back and the collector has yet to free
}

// PeakBytes measures the heap when work looks at its context, if the work has allocated a step of bytes since the
// last time. The work must keep to one goroutine.
//
// Measuring empties the pools, and a loop that fills them again would be measured in each of its thousands of turns.
// So while the peak has long stood still, the step is four times as long.
func PeakBytes(step uint64, work func(context.Context)) (peak Peak) {
	// A pool keeps its contents through one collection, and loses them in the second.
	collect := func() uint64 {
		runtime.GC()
		return metric("/gc/heap/live:bytes")
	}
	collect()
	before, last := collect(), AllocatedBytes()
	added := func() uint64 { return max(collect(), before) - before }
	const patience, longerStep = 50, 4
	sincePeak := 0
	work(watched{context.Background(), func() {
		if allocated := AllocatedBytes() - last; allocated < step || sincePeak > patience && allocated < longerStep*step {
			return
		}
		sincePeak++
		withPools := added()
		if withPools > peak.WithPools+step/longerStep {
			sincePeak = 0
		}
		peak.WithPools = max(peak.WithPools, withPools)
		if withPools > peak.Live {
			peak.Live = max(peak.Live, added())
		}
		last = AllocatedBytes()
	}})
	return peak
}
