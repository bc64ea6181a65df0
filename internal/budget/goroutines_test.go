package budget

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"math"
	"os"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/cost"
)

// withWorkers returns a meter with that many workers, whatever the machine has.
func withWorkers(ctx context.Context, workers int) *Meter {
	m := Start(ctx, Settings{Work: DefaultWork})
	m.Workers = workers
	return m
}

// waysToStart call fail on a goroutine other than the caller's.
var waysToStart = map[string]func(m *Meter, fail func()){
	"Abandonable": func(m *Meter, fail func()) { Abandonable(m, func() int { fail(); return 0 }) },
	"Await": func(m *Meter, fail func()) {
		_, _ = Await(m, cost.Uninterrupted, task, func() int { fail(); return 0 })
	},
	"Together": func(_ *Meter, fail func()) {
		Together([]func(){func() {}, fail, fail}, func(f func()) { f() })
	},
	"Each": func(m *Meter, fail func()) {
		// Each of the two workers holds one piece. The helper's fails.
		caller, held := goroutineName(), make(chan struct{})
		_ = m.Each(2, 1, cost.Parallel, func(_, _ int) {
			if goroutineName() == caller {
				<-held
				return
			}
			close(held)
			fail()
		})
	},
}

func goroutineName() string {
	trace := make([]byte, 64)
	name, _, _ := strings.Cut(string(trace[:runtime.Stack(trace, false)]), "[")
	return name
}

func TestAPanicReachesTheCaller(t *testing.T) {
	cause := errors.New("the cause")
	for name, run := range waysToStart {
		require.PanicsWithValue(t, cause, func() { run(withWorkers(t.Context(), 2), func() { panic(cause) }) }, name)
	}
}

func TestGoexitReachesTheCaller(t *testing.T) {
	for name, run := range waysToStart {
		wentOn, ended := false, make(chan struct{})
		go func() {
			defer close(ended)
			run(withWorkers(t.Context(), 2), runtime.Goexit)
			wentOn = true
		}()
		<-ended
		require.False(t, wentOn, name)
	}
}

func TestAPanicAfterCancellingIsDropped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	left, unwound := make(chan struct{}), make(chan struct{})
	require.Zero(t, Abandonable(withWorkers(ctx, 1), func() int {
		defer close(unwound)
		cancel()
		<-left
		panic("too late")
	}))
	close(left)
	<-unwound
}

func TestAPanicOfTheCallerStopsTheHelpers(t *testing.T) {
	const pieces = 1 << 30
	var taken atomic.Int64
	m := withWorkers(t.Context(), 3)
	m.Progress = func(_, _ uint64) { panic("in the caller") }
	require.NoError(t, m.Reserve(Cost{Work: reportEvery}, task))
	require.Panics(t, func() { _ = m.Each(pieces, 1, reportEvery, func(_, _ int) { taken.Add(1) }) })
	require.Less(t, taken.Load(), int64(pieces/2))
}

func TestWorkersAreAtMostTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(runtime.NumCPU() + 3))
	for _, asked := range []int{math.MinInt, 0, runtime.NumCPU() + 1, math.MaxInt} {
		require.Equal(t, runtime.NumCPU(), Start(t.Context(), Settings{Workers: asked}).Workers)
	}
	require.Equal(t, 1, Start(t.Context(), Settings{Workers: 1}).Workers)
}

func TestNoOtherFileStartsAGoroutine(t *testing.T) {
	var starters []string
	require.NoError(t, fs.WalkDir(os.DirFS("../.."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.HasPrefix(path, "internal/dev/testkit/") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if _, starts := node.(*ast.GoStmt); starts {
				starters = append(starters, path)
			}
		}
		return nil
	}))
	require.Equal(t, []string{"internal/budget/goroutines.go"}, starters)
}
