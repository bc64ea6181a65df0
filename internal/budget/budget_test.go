package budget

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/cost"
)

func task() string { return "the task" }

func TestLimits(t *testing.T) {
	m := Start(t.Context(), Settings{Work: 100, Memory: 2048})
	require.NoError(t, m.Reserve(Cost{60, 2048}, task))
	require.EqualError(t, m.Reserve(Cost{Work: 60}, task),
		"the task needs about 120 operations, past the work limit of 100 operations; raise it with ring.MaxWork")
	m.Keep(1024)
	require.EqualError(t, m.Check(Cost{Memory: 2048}, task), "the task needs about 3 KiB, past the memory limit of 2 KiB; raise it with ring.MaxMemory")
	require.ErrorContains(t, m.Within(5, func() error { return m.Spend(6, task) }), "did not finish")
	require.NoError(t, m.Spend(40, task))
	require.ErrorIs(t, m.Spend(1, task), ErrLimit)
}

func TestEachCoversEverythingOnce(t *testing.T) {
	for _, m := range []*Meter{nil, Start(t.Context(), Settings{Workers: 3})} {
		for _, n := range []int{0, 1, 63, 64, 100000} {
			visits := make([]atomic.Int32, n)
			require.NoError(t, m.Each(n, 64, 1000, func(lo, hi int) {
				for i := lo; i < hi; i++ {
					visits[i].Add(1 + int32(lo%64))
				}
			}))
			for i := range visits {
				require.EqualValues(t, 1, visits[i].Load())
			}
		}
	}
}

func TestCancellingEndsAWait(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := Start(ctx, Settings{Work: DefaultWork})
	_, err := Await(m, cost.Uninterrupted, task, func() bool {
		cancel()
		<-t.Context().Done()
		return true
	})
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, m.Each(10, 1, 1, func(_, _ int) {}), context.Canceled)
}
