package planner_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/planner"
)

func TestTheCheapestSoundMethodWithinTheLimitsWins(t *testing.T) {
	methods := []planner.Method[int]{
		{Name: "slow", Cost: budget.Cost{Work: 9e9, Memory: 1e7}},
		{Name: "large", Cost: budget.Cost{Work: 5e9, Memory: 1e9}},
		{Name: "dividing", Cost: budget.Cost{Work: 1e9, Memory: 1e8}, Divisors: 10},
	}
	for _, c := range []struct {
		work, memory, units uint64
		want                string
	}{
		{1e10, 1e10, 10, "dividing"},
		{1e10, 1e10, 9, "large"},
		{1e10, 5e7, 10, "slow"},
		// Nothing fits these limits, so the choice is the method that a refusal should name.
		{1e10, 1e6, 10, "slow"},
		{1e8, 1e10, 10, "dividing"},
	} {
		m := budget.Start(t.Context(), budget.Settings{Work: c.work, Memory: c.memory})
		require.Equal(t, c.want, planner.Cheapest(m, c.units, methods...).Name, c)
	}
}
