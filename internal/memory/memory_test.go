package memory_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/memory"
)

func TestMakeObeysTheContext(t *testing.T) {
	const size = 4 << 20
	ctx, cancel := context.WithCancel(t.Context())
	m := budget.Start(ctx, budget.Settings{})
	var a, b []byte
	require.NoError(t, memory.Make(m, size, &a, &b))
	require.Equal(t, []int{size, size}, []int{len(a), len(b)})
	cancel()
	require.ErrorIs(t, memory.Make(m, size, &a), context.Canceled)
}
