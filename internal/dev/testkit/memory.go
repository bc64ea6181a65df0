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
func PeakBytes(step uint64, work func(context.Context)) (peak Peak) {
	// A pool keeps its contents through one collection, and loses them in the second.
	collect := func() uint64 {
		runtime.GC()
		return metric("/gc/heap/live:bytes")
	}
	collect()
	before, last := collect(), AllocatedBytes()
	added := func() uint64 { return max(collect(), before) - before }
	work(watched{context.Background(), func() {
		if AllocatedBytes()-last < step {
			return
		}
		withPools := added()
		peak.WithPools = max(peak.WithPools, withPools)
		if withPools > peak.Live {
			peak.Live = max(peak.Live, added())
		}
		last = AllocatedBytes()
	}})
	return peak
}
