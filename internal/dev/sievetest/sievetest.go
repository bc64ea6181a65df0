// Package sievetest is what the tests of both sieves share.
package sievetest

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/sieving"
)

// Meter has the default limits, and that many workers, even past the cores.
func Meter(ctx context.Context, workers int) *budget.Meter {
	m := budget.Start(ctx, budget.Settings{Work: budget.DefaultWork, Memory: budget.DefaultMemory})
	m.Workers = workers
	return m
}

// SameOnAnyWorkers checks that neither the result nor the work that is counted depends on their number.
func SameOnAnyWorkers(t *testing.T, run func(m *budget.Meter) *big.Int) {
	alone := Meter(t.Context(), 1)
	want := run(alone)
	for _, workers := range []int{2, 7} {
		m := Meter(t.Context(), workers)
		require.Equal(t, want, run(m))
		require.InDelta(t, alone.Left(), m.Left(), 1)
	}
}

// KeepsToLimits checks a long run against each limit, and against cancellation.
func KeepsToLimits(t *testing.T, run func(m *budget.Meter) error) {
	for resource, settings := range map[string]budget.Settings{
		budget.Work:   {Work: 1e7, Memory: budget.DefaultMemory},
		budget.Memory: {Work: budget.DefaultWork, Memory: 1e5},
	} {
		var refusal *budget.LimitError
		require.ErrorAs(t, run(budget.Start(t.Context(), settings)), &refusal)
		require.Equal(t, resource, refusal.Resource)
	}
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		m := Meter(ctx, 2)
		m.Progress = progress
		return run(m)
	})
}

// Calibrate times a plan on that many numbers, and then each of its neighbours. All have the plan's
// estimate, so a neighbour with a lower figure is a better setting.
func Calibrate(b *testing.B, plan cost.Sieve, numbers int, run func(plan cost.Sieve, number int)) {
	more := func(n, unit int) int { return (n/2+unit-1)/unit*unit + n }
	less := func(n, unit int) int { return n - n/3/unit*unit }
	for _, neighbour := range []struct {
		name   string
		change func(s *cost.Sieve)
	}{
		{"the plan", func(*cost.Sieve) {}},
		{"more entries", func(s *cost.Sieve) {
			s.Entries, s.Ideals = more(s.Entries, sieving.Block), more(s.Ideals, sieving.Block)
		}},
		{"fewer entries", func(s *cost.Sieve) {
			s.Entries, s.Ideals = less(s.Entries, sieving.Block), less(s.Ideals, sieving.Block)
		}},
		{"wider", func(s *cost.Sieve) { s.Width = min(more(s.Width, sieving.CellBlock), sieving.MaxWidth) }},
		{"narrower", func(s *cost.Sieve) { s.Width = less(s.Width, sieving.CellBlock) }},
		{"larger primes", func(s *cost.Sieve) { s.Large *= 2 }},
		{"smaller primes", func(s *cost.Sieve) { s.Large /= 2 }},
		{"more slack", func(s *cost.Sieve) { s.Slack += 2 }},
		{"less slack", func(s *cost.Sieve) { s.Slack -= 2 }},
	} {
		changed := plan
		neighbour.change(&changed)
		tk.Calibrate(b, fmt.Sprintf("%d bits/%s", plan.Bits, neighbour.name), plan.Work*float64(numbers), func() {
			for i := range numbers {
				run(changed, i)
			}
		})
	}
}
