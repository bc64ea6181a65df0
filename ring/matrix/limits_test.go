package matrix_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

type limitedCall func(ctx context.Context, opts ...ring.Option) error

// limitedCalls has each function that takes options. An answer that does not exist counts as no error.
func limitedCalls[E any](r ring.Ring[E], a matrix.Dense[E]) map[string]limitedCall {
	answered := func(err error) error {
		if errors.Is(err, ring.ErrNoInverse) || errors.Is(err, ring.ErrNoSolution) || errors.Is(err, ring.ErrDomain) {
			return nil
		}
		return err
	}
	of := func(f func(context.Context, ring.Ring[E], matrix.Dense[E], ...ring.Option) (matrix.Dense[E], error)) limitedCall {
		return func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(f(ctx, r, a, opts...)))
		}
	}
	transposed := matrix.Transpose(r, a)
	return map[string]limitedCall{
		"Inverse": of(matrix.Inverse[E]), "Howell": of(matrix.Howell[E]), "Kernel": of(matrix.Kernel[E]),
		"MulContext": func(ctx context.Context, opts ...ring.Option) error {
			return tk.ErrorOf(matrix.MulContext(ctx, r, a, transposed, opts...))
		},
		"Pow": func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(matrix.Pow(ctx, r, a, big.NewInt(3), opts...)))
		},
		"Det": func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(matrix.Det(ctx, r, a, opts...)))
		},
		"CharPoly": func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(matrix.CharPoly(ctx, r, a, opts...)))
		},
		"Rank": func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(matrix.Rank(ctx, r, a, opts...)))
		},
		"Solve": func(ctx context.Context, opts ...ring.Option) error {
			return answered(tk.ErrorOf(matrix.Solve(ctx, r, a, transposed.Row(0), opts...)))
		},
		"NewSolver": func(ctx context.Context, opts ...ring.Option) error {
			return tk.ErrorOf(matrix.NewSolver(ctx, r, a, opts...))
		},
	}
}

func TestLimitsRefuseBeforeTheWork(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, m := range []uint32{2, 998244353} {
		r := tk.Must(ring.New(m))
		for name, call := range limitedCalls(r, matrix.Zeros(r, 600, 600)) {
			for resource, option := range map[string]ring.Option{"work": ring.MaxWork(1e4), "memory": ring.MaxMemory(1e4)} {
				var refusal *ring.LimitError
				before := tk.AllocatedBytes()
				require.ErrorAs(t, call(t.Context(), option), &refusal, name)
				require.Less(t, tk.AllocatedBytes()-before, uint64(1<<20), name)
				require.Equal(t, resource, refusal.Resource, name)
				require.Contains(t, refusal.Task, "600×600", name)
			}
			require.ErrorIs(t, call(cancelled), context.Canceled, name)
		}
	}
}

// These operands take no memory, but their results would.
func TestHugeEmptyMatrices(t *testing.T) {
	ctx, r := t.Context(), tk.Must(ring.New(6))
	tall, wide := matrix.Dense[int]{Rows: math.MaxInt}, matrix.Dense[int]{Cols: math.MaxInt}
	require.ErrorIs(t, tk.ErrorOf(matrix.MulContext(ctx, r, tall, wide)), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(matrix.Kernel(ctx, r, wide)), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(matrix.Solve(ctx, r, wide, nil)), ring.ErrLimit)
	require.Panics(t, func() { matrix.Mul(r, tall, wide) })
	require.Empty(t, matrix.Mul(r, wide, tall).Data)
	require.Equal(t, math.MaxInt, matrix.Transpose(r, tall).Cols)
	require.Equal(t, math.MaxInt, matrix.Transpose(r, wide).Rows)
	require.Equal(t, math.MaxInt, tk.Must(matrix.Howell(ctx, r, wide)).Cols)
	require.Zero(t, tk.Must(matrix.Kernel(ctx, r, tall)).Rows)
	for _, a := range []matrix.Dense[int]{tall, wide} {
		require.Zero(t, tk.Must(matrix.Rank(ctx, tk.Must(ring.New(2)), a)))
	}
}

func TestCancelling(t *testing.T) {
	tk.OnlyLong(t, "each call must last for three reports of progress")
	r, wide := tk.Must(ring.New[uint64](1<<64-59)), tk.Must(ring.NewBig(tk.Int("2^1279+-1")))
	for _, calls := range []map[string]limitedCall{limitedCalls(r, random(r, 1100, 1100)), limitedCalls(wide, random(wide, 120, 120))} {
		for name, call := range calls {
			t.Run(name, func(t *testing.T) {
				tk.Cancels(t, func(ctx context.Context, progress func(done, total uint64)) error {
					return call(ctx, ring.Progress(progress))
				})
			})
		}
	}
}

// A call that is given just the memory that it asks for keeps to that. And it asks for its result and for scratch space of
// three times its operands at most.
func holdsItsMemory[E any](t *testing.T, r ring.Ring[E], a matrix.Dense[E], entryBytes int) {
	const uncounted = 1 << 20 // what docs/limits.md allows a call beside its limit
	calls, size := limitedCalls(r, a), uint64(len(a.Data)*entryBytes)
	for _, name := range slices.Sorted(maps.Keys(calls)) {
		for limit := uint64(1); ; {
			var err error
			peak := tk.PeakBytes(size/8, func(ctx context.Context) { err = calls[name](ctx, ring.MaxMemory(limit), ring.Workers(1)) })
			var refusal *ring.LimitError
			if errors.As(err, &refusal) {
				limit = uint64(refusal.Estimate) + 1
				continue
			}
			require.NoError(t, err)
			operands, result := size, uint64(a.Cols*a.Cols*entryBytes)
			if name == "MulContext" {
				operands *= 2
			}
			t.Logf("%s modulo %v: peak %.2f, limit %.2f", name, r.Modulus(), float64(peak.Live)/float64(size), float64(limit)/float64(size))
			require.LessOrEqual(t, peak.Live, limit+uncounted, "%s modulo %v", name, r.Modulus())
			require.LessOrEqual(t, peak.Live, 3*operands+result+uncounted, "%s modulo %v", name, r.Modulus())
			break
		}
	}
}

func TestMemory(t *testing.T) {
	tk.OnlyLong(t, "it collects garbage many times")
	const n = 700
	for _, m := range []uint32{2, 998244353, 720720} {
		r := tk.Must(ring.New(m))
		a := random(r, n, n)
		if m == 720720 { // Each pivot adds a row.
			a = matrix.Scale(r, a, 6)
		}
		holdsItsMemory(t, r, a, 4)
	}
	for _, m := range []uint64{251, 1<<64 - 59} {
		r := tk.Must(ring.New(m))
		holdsItsMemory(t, r, random(r, n, n), 8)
	}
}
