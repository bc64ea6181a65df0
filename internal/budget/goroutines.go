package budget

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Every goroutine that zmod starts is started in this file. A panic that reached
// the top of one would end the process, and no caller could recover it. So it is
// caught there, and raised again, with the same value, on the goroutine that waits.

// A group is goroutines that one caller waits for.
type group struct {
	running sync.WaitGroup
	// failure repeats the first panic or runtime.Goexit. It is nil while there is none.
	failure atomic.Pointer[func()]
}

// start calls f on a new goroutine.
func (g *group) start(f func()) {
	g.running.Add(1)
	go func() {
		defer g.running.Done()
		g.catch(f)
	}()
}

// catch calls f, and records a failure unless f returns.
func (g *group) catch(f func()) {
	returned := false
	defer func() {
		if returned {
			return
		}
		repeat := runtime.Goexit
		if cause := recover(); cause != nil {
			repeat = func() { panic(cause) }
		}
		g.failure.CompareAndSwap(nil, &repeat)
	}()
	f()
	returned = true
}

func (g *group) failed() bool { return g.failure.Load() != nil }

// wait returns when all the goroutines have returned, or repeats the first failure.
func (g *group) wait() {
	g.running.Wait()
	if repeat := g.failure.Load(); repeat != nil {
		(*repeat)()
	}
}

// Together calls f on each item at once: on the first from this goroutine.
func Together[T any](items []T, f func(T)) {
	var others group
	defer others.wait()
	for _, item := range items[1:] {
		others.start(func() { f(item) })
	}
	f(items[0])
}

// Background starts f, and returns the function that waits for it.
func Background(f func()) (wait func()) {
	worker := new(group)
	worker.start(f)
	return worker.wait
}

// Abandonable returns the result of f, or the zero value once the context is cancelled.
// It then leaves f to end by itself, and drops whatever comes of it, a panic too.
func Abandonable[R any](m *Meter, f func() R) (none R) {
	var worker group
	var result R
	ended := make(chan struct{})
	worker.start(func() {
		defer close(ended)
		result = f()
	})
	select {
	case <-ended:
		worker.wait()
		return result
	case <-m.ctx.Done():
		return none
	}
}
