package combinatorics_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// countsIn returns some of each kind of count as text: lists, single terms, and terms that need the primes of the modulus.
func countsIn[E any](r ring.Ring[E]) (counts []string) {
	const n = 300
	ctx := context.Background()
	for _, list := range [][]E{
		tk.Must(combinatorics.BellNumbers(ctx, r, n)),
		tk.Must(combinatorics.CatalanNumbers(ctx, r, n)),
		tk.Must(combinatorics.PartitionNumbers(ctx, r, n)),
		tk.Must(combinatorics.Stirling1Row(ctx, r, n)),
		tk.Must(combinatorics.Stirling2Row(ctx, r, n)),
		tk.Must(combinatorics.Row(r, n)),
		{tk.Must(combinatorics.Catalan(ctx, r, 1<<40-1)), tk.Must(combinatorics.Falling(ctx, r, r.FromInt64(-3), 40))},
	} {
		for _, x := range list {
			counts = append(counts, r.ToBig(x).String())
		}
	}
	return counts
}

// The ring modulo 2⁶⁴ is the one whose elements are words while its modulus is not.
func TestCountsOnWrappingAreThoseOnBig(t *testing.T) {
	require.Equal(t, countsIn(tk.Must(ring.NewBig(tk.Int("2^64")))), countsIn[uint64](ring.NewWrapping()))
}
