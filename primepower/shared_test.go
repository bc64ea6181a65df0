package primepower_test

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

// This question needs a table modulo 3⁴⁰.
const hardN, hardK, hardAnswer uint64 = 1e18, 333333333333333333, 2563811429681476737

func announcesABuild(line string) bool {
	return !strings.Contains(line, "built before") && !strings.Contains(line, "products") && !strings.Contains(line, "Kummer")
}

// waiting is a context that tells when a query starts to wait on it.
type waiting struct {
	context.Context
	tell func()
}

func (w waiting) Done() <-chan struct{} {
	w.tell()
	return w.Context.Done()
}

func TestGoroutinesBuildATableOnce(t *testing.T) {
	var builds atomic.Int32
	var others sync.WaitGroup // counts those that have yet to wait
	others.Add(tk.Goroutines - 1)
	b := tk.Must(primepower.NewBinomials[uint64](3, 40, ring.Explain(func(line string) {
		if announcesABuild(line) && builds.Add(1) == 1 {
			others.Wait()
		}
	})))
	var told atomic.Int32
	tk.Together(func(int) {
		tell := sync.OnceFunc(func() {
			if told.Add(1) < tk.Goroutines {
				others.Done()
			}
		})
		assert.Equal(t, hardAnswer, tk.Must(b.BinomialContext(waiting{ctx, tell}, hardN, hardK)))
	})
	require.EqualValues(t, 1, builds.Load())
}

func TestGoroutinesInvestInEachTableOnce(t *testing.T) {
	for _, c := range []struct {
		q    power
		n, k uint64
	}{{power{1e9 + 7, 1}, 1e6, 4e5}, {power{3, 12}, 1e18, 77}, {power{3, 40}, hardN, hardK}} {
		var mu sync.Mutex
		builds := map[string]int{}
		b := tk.Must(primepower.NewBinomials(c.q.p, c.q.e, ring.Explain(func(line string) {
			mu.Lock()
			defer mu.Unlock()
			if table, _, _ := strings.Cut(line, ";"); announcesABuild(line) {
				builds[table]++
			}
		})))
		tk.Together(func(int) {
			for range tk.Size(1000, 200) {
				tk.Must(b.Binomial(c.n, c.k))
			}
		})
		require.NotEmpty(t, builds)
		for table, count := range builds {
			require.Equal(t, 1, count, table)
		}
	}
}

func TestAWaiterObeysItsOwnContext(t *testing.T) {
	building, finish := make(chan struct{}), make(chan struct{})
	b := tk.Must(primepower.NewBinomials[uint64](3, 40, ring.Explain(func(line string) {
		if announcesABuild(line) {
			close(building)
			<-finish
		}
	})))
	answer := make(chan uint64)
	go func() { answer <- tk.Must(b.Binomial(hardN, hardK)) }()
	<-building

	impatient, cancel := context.WithCancel(ctx)
	_, err := b.BinomialContext(waiting{impatient, cancel}, hardN, hardK)
	require.ErrorIs(t, err, context.Canceled)
	require.EqualValues(t, 10, tk.Must(b.Binomial(5, 2)), "a query that needs no table does not wait")

	close(finish)
	require.Equal(t, hardAnswer, <-answer)
}

func TestAFailedBuildLeavesTheWayClear(t *testing.T) {
	var interfere func()
	b := tk.Must(primepower.NewBinomials[uint64](3, 40, ring.Explain(func(string) { interfere() })))

	interfere = func() { panic("in the callback") }
	require.Panics(t, func() { _, _ = b.Binomial(hardN, hardK) })

	cancelled, cancel := context.WithCancel(ctx)
	interfere = cancel
	_, err := b.BinomialContext(cancelled, hardN, hardK)
	require.ErrorIs(t, err, context.Canceled)

	require.Equal(t, hardAnswer, tk.Must(b.Binomial(hardN, hardK)))
}
