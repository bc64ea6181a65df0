package testkit

import (
	"context"
	"errors"
	"math/big"
	"runtime/metrics"
	"sync"
	"testing"
)

// Must returns x, or panics with the error.
func Must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// ErrorOf returns the error of a call, and drops its result.
func ErrorOf[T any](_ T, err error) error { return err }

// Unshared fails the test if changing one of the numbers changes another.
func Unshared(t *testing.T, numbers []*big.Int) {
	t.Helper()
	for i, x := range numbers {
		x.SetInt64(int64(1000 + i))
	}
	for i, x := range numbers {
		if x.Int64() != int64(1000+i) {
			t.Errorf("number %d shares memory with number %d", i, x.Int64()-1000)
		}
	}
}

// Cancels cancels long work at its third report of progress, and fails the test
// unless the work then stops with no further report.
func Cancels(t *testing.T, work func(ctx context.Context, progress func(done, total uint64)) error) {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var reports, last uint64
	err := work(ctx, func(done, total uint64) {
		if done < last || done > total {
			t.Errorf("progress went from %d to %d of %d", last, done, total)
		}
		last, reports = done, reports+1
		if reports == 3 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || reports != 3 {
		t.Errorf("got %v after %d reports, want a cancellation after 3", err, reports)
	}
}

// watched calls look whenever it is asked for its error.
type watched struct {
	context.Context
	look func()
}

func (w watched) Err() error {
	w.look()
	return w.Context.Err()
}

// LongestStretch returns the most that count grows between two looks of work at
// its context: how long a cancellation can wait, with no clock. The work must keep
// to one goroutine.
func LongestStretch(count func() uint64, work func(context.Context)) (longest uint64) {
	last := count()
	look := func() {
		now := count()
		longest, last = max(longest, now-last), now
	}
	work(watched{context.Background(), look})
	look()
	return longest
}

// Allocations counts the objects allocated so far, to within a few thousand. Each
// sum or product on math/big makes a few.
func Allocations() uint64 { return metric("/gc/heap/allocs:objects") }

// AllocatedBytes is like [Allocations], but counts the objects' bytes.
func AllocatedBytes() uint64 { return metric("/gc/heap/allocs:bytes") }

func metric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// Goroutines is how many Together starts.
const Goroutines = 4

// Together runs f on several goroutines at once.
func Together(f func(goroutine int)) {
	var all sync.WaitGroup
	for i := range Goroutines {
		all.Add(1)
		go func() {
			defer all.Done()
			f(i)
		}()
	}
	all.Wait()
}
