package cli

import (
	"runtime"

	"github.com/zmod-go/zmod/internal/budget"
)

// A Stage of a pipeline does one step at a time. After a step has failed it does no other, and keeps that error.
// Its zero value is ready.
type Stage struct {
	wait func() // for the step that is running, or nil
	err  error
}

// Wait lets the running step end, and returns the stage's error.
func (s *Stage) Wait() error {
	if s.wait != nil {
		s.wait()
		s.wait = nil
	}
	return s.err
}

// Continue does a step on the calling goroutine.
func (s *Stage) Continue(step func() error) {
	if s.Wait() == nil {
		s.err = step()
	}
}

// Start does a step in the background, unless the program has only one core.
func (s *Stage) Start(a *App, step func() error) {
	switch {
	case a.workers == 1 || runtime.GOMAXPROCS(0) == 1:
		s.Continue(step)
	case s.Wait() == nil:
		s.wait = budget.Background(func() { s.err = step() })
	}
}
