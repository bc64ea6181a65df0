package poly_test

import (
	"math/big"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// failsAtOnce requires an error of a kind, before anything long is allocated.
func failsAtOnce(t *testing.T, name string, kind error, call func() ([]uint64, error)) {
	t.Helper()
	before := tk.AllocatedBytes()
	require.ErrorIs(t, tk.ErrorOf(call()), kind, name)
	require.Less(t, tk.AllocatedBytes()-before, uint64(1<<20), name)
}

func TestTheGuardCountsScratchSpace(t *testing.T) {
	const limit, n = 64 << 20, 5_000_000 // The result alone would fit.
	r, line := tk.Must(ring.New[uint64](1<<61-1)), []uint64{1, 1}
	failsAtOnce(t, "with no GOMEMLIMIT", ring.ErrLimit, func() ([]uint64, error) { return poly.ExpSeries(r, []uint64{0, 1}, 1e8) })

	dense := tk.Must(ring.Inverses(r, n/8))[1:]
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	for name, call := range map[string]func() ([]uint64, error){
		"ExpSeries":   func() ([]uint64, error) { return poly.ExpSeries(r, []uint64{0, 1}, n) },
		"LogSeries":   func() ([]uint64, error) { return poly.LogSeries(r, line, n) },
		"InvSeries":   func() ([]uint64, error) { return poly.InvSeries(r, dense, n) },
		"PowSeries":   func() ([]uint64, error) { return poly.PowSeries(r, line, big.NewInt(1e18), n) },
		"SqrtSeries":  func() ([]uint64, error) { return poly.SqrtSeries(r, line, 1, n) },
		"Extrapolate": func() ([]uint64, error) { return poly.Extrapolate(r, line, 5, n) },
	} {
		failsAtOnce(t, name, ring.ErrLimit, call)
	}
	goldilocks := tk.Must(ring.New[uint64](1<<64 - 1<<32 + 1))
	require.ErrorIs(t, tk.ErrorOf(poly.NewTransform(goldilocks, ring.Pow(goldilocks, 7, (1<<64-1<<32)>>22), 1<<22)), ring.ErrLimit)

	// A short operand needs next to no scratch space.
	if tk.Long() {
		require.Equal(t, uint64(1), tk.Must(poly.InvSeries(r, line, n))[n-2])
		require.Equal(t, []uint64{1, 3, 3, 1, 0}, tk.Must(poly.PowSeries(r, line, big.NewInt(3), n))[:5])
	}
}

func TestAnErrorComesBeforeALongSeriesIsAllocated(t *testing.T) {
	const n = 1e8
	seven, two := tk.Must(ring.New[uint64](7)), tk.Must(ring.New[uint64](2))
	large := tk.Must(ring.New[uint64](2_000_003))
	for name, c := range map[string]struct {
		kind error
		call func() ([]uint64, error)
	}{
		"ExpSeries":         {ring.ErrNoInverse, func() ([]uint64, error) { return poly.ExpSeries(seven, []uint64{0, 1}, n) }},
		"LogSeries":         {ring.ErrNoInverse, func() ([]uint64, error) { return poly.LogSeries(seven, []uint64{1, 1}, n) }},
		"a larger prime":    {ring.ErrNoInverse, func() ([]uint64, error) { return poly.ExpSeries(large, []uint64{0, 1}, 2_000_004) }},
		"an odd valuation":  {ring.ErrNoSolution, func() ([]uint64, error) { return poly.SqrtSeries(seven, []uint64{0, 1}, 1, n) }},
		"a wrong root":      {ring.ErrDomain, func() ([]uint64, error) { return poly.SqrtSeries(seven, []uint64{1, 1}, 2, n) }},
		"a division by two": {ring.ErrNoInverse, func() ([]uint64, error) { return poly.SqrtSeries(two, []uint64{1, 1}, 1, n) }},
	} {
		failsAtOnce(t, name, c.kind, c.call)
	}
	require.ErrorContains(t, tk.ErrorOf(poly.ExpSeries(seven, []uint64{0, 1}, n)), "100000000 terms need a division by 7")
}
