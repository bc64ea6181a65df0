package primepower_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// Tracks serve this power, and reflecting them takes 12e² products. As
// n = pᵉ-1 ≡ -1, C(n, k) is (-1)ᵏ modulo p.
func TestHighPowersLookAtTheContext(t *testing.T) {
	tk.OnlyLong(t, "it needs a modulus on math/big")
	q, method := power{1009, 80}, ""
	b := q.open(ring.Workers(1), ring.Explain(func(line string) { method = line }))
	longest := tk.LongestStretch(tk.Allocations, func(ctx context.Context) {
		x := tk.Must(b.Binomial(ctx, new(big.Int).Sub(q.value(), tk.U(1)), tk.Int("7^200")))
		require.Equal(t, q.p-1, tk.Mod(x, q.p))
	})
	require.Contains(t, method, "tracks")
	require.Less(t, longest, uint64(50_000))
}
