package combinatorics

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/dev/exact"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestRecurrencesByDefinition(t *testing.T) {
	ctx, rng := t.Context(), tk.Rand()
	for range tk.Size(1500, 200) {
		m := []int64{1, 2, 7, 12, 64, 101, 720720, 998244353}[rng.IntN(8)]
		r, of, n := tk.Must(ring.New(m)), Recurrence[int64](exact.RandomRecurrence(rng)), rng.IntN(1+[]int{6, 300, 3000}[rng.IntN(3)])
		want := exact.ByDefinition(exact.Recurrence(of), n, m)
		all, err := Terms(ctx, r, of, n)
		last, lastErr := Term(ctx, r, of, uint64(n))
		if len(want) <= n {
			require.ErrorIs(t, err, ring.ErrNoInverse)
			require.ErrorIs(t, lastErr, ring.ErrNoInverse)
			continue
		}
		require.NoError(t, err)
		require.NoError(t, lastErr)
		require.Equal(t, want, all, "%v modulo %d", of, m)
		require.Equal(t, want[n], last, "%v modulo %d", of, m)
	}
}

func TestLongRecurrences(t *testing.T) {
	const p = 1_000_000_007
	ctx, r := t.Context(), tk.Must(ring.New[int64](p))
	harmonic := Recurrence[int64]{Initial: []int64{0}, Coefficients: [][]int64{{0, 1}}, Extra: []int64{1}, Divisor: []int64{0, 1}}
	require.Zero(t, tk.Must(Term(ctx, r, harmonic, p-1)), "the inverses are all the units")
	require.Equal(t, int64(1), tk.Must(Term(ctx, r, harmonic, p-2)))
	require.ErrorIs(t, tk.ErrorOf(Term(ctx, r, harmonic, p)), ring.ErrNoInverse)

	n := tk.Int("10^40+123456789")
	derangements := Recurrence[int64]{Initial: []int64{1, 0}, Coefficients: [][]int64{{-1, 1}, {-1, 1}}}
	require.Equal(t, tk.Must(DerangementBig(ctx, r, n)), tk.Must(TermBig(ctx, r, derangements, n)))
	fibonacci := Recurrence[int64]{Initial: []int64{0, 1}, Coefficients: [][]int64{{1}, {1}}}
	require.Equal(t, tk.Must(FibonacciBig(ctx, r, n)), tk.Must(TermBig(ctx, r, fibonacci, n)))

	fibonacci.Initial = nil
	require.ErrorIs(t, tk.ErrorOf(Term(ctx, r, fibonacci, 5)), ring.ErrDomain)
}
