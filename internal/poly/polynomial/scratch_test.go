package polynomial

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// An estimate must cover what is held, or the guard lets a process die. Nor may it be far more, or the guard refuses
// what would fit.
func TestScratchEstimatesAreNearWhatIsHeld(t *testing.T) {
	tk.OnlyLong(t, "it needs long series")
	const uncounted = 1 << 20
	for _, c := range []struct {
		m        uint64
		terms, n int
	}{{1<<61 - 1, 200_000, 200_000}, {1<<61 - 1, 3, 1 << 18}, {1e9 + 7, 3000, 270_000}, {998244353, 300_000, 300_000}} {
		r, n, terms := bulk.Of(tk.Must(ring.New(c.m))), c.n, float64(c.terms)
		a, length, long := r.Powers(r.FromUint64(3), c.terms), float64(n), big.NewInt(1e18)
		root := r.FromUint64(3) // A wrong root takes the same memory.
		estimator := Open(nil, r)
		for name, work := range map[string]struct {
			scratch float64
			run     func(p Ring)
		}{
			"Inv":         {InvScratch(estimator, terms, length, 1), func(p Ring) { tk.Must(p.InvSeries(a, n)) }},
			"Log":         {LogScratch(estimator, terms, length), func(p Ring) { tk.Must(p.LogSeries(a, n)) }},
			"Exp":         {ExpScratch(estimator, terms, length), func(p Ring) { tk.Must(p.ExpSeries(a, n)) }},
			"Sqrt":        {SqrtScratch(estimator, length), func(p Ring) { tk.Must(p.SqrtSeries(a, r.One, n)) }},
			"long Pow":    {PowScratch(estimator, a, long, length, 1), func(p Ring) { tk.Must(p.PowSeries(a, long, n)) }},
			"short Pow":   {PowScratch(estimator, a, tk.U(7), length, 1), func(p Ring) { tk.Must(p.PowSeries(a, tk.U(7), n)) }},
			"Extrapolate": {ExtrapolateScratch(estimator, terms, length), func(p Ring) { tk.Must(p.Extrapolate(a, r.FromUint64(1e6), n)) }},
			"Bluestein":   {BluesteinScratch(estimator, n), func(p Ring) { p.Evaluate(p.NewBluestein(root, n), p.Zeros(n)) }},
		} {
			estimate := work.scratch + 8*length
			held := float64(tk.PeakBytes(uint64(estimate/32), func(ctx context.Context) {
				p := Open(budget.Start(ctx, budget.Settings{Workers: 1}), bulk.Of(tk.Must(ring.New(c.m))))
				defer p.Close()
				work.run(p)
			}).Live)
			assert.Less(t, held, estimate+uncounted, "%s of %+v", name, c)
			assert.Greater(t, held, estimate/3, "%s of %+v", name, c)
		}
		estimator.Close()
	}
}
