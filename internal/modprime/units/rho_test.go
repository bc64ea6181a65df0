package units

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

var four = opaque.FromBits(4)

// open starts a call whose number of workers a test can raise past the cores.
func open(ctx context.Context, f *Field) *Metered {
	c := f.on(budget.Start(ctx, budget.Apply[func(*budget.Settings)](nil)))
	return &c
}

// The order is just above 2⁴⁶, so walkers whose numbers began at multiples of a
// large power of two would repeat one another's walks.
func TestNoTwoWalksHaveOneStart(t *testing.T) {
	const p, q, walkers = 140737488356903, 70368744178451, 96
	c := open(t.Context(), Open(integer.Of(uint64(p))))
	s := c.newRhoSearch(four, opaque.FromBits(9), integer.Of(uint64(q)), 1e7, walkers)
	starts := map[uint64]bool{}
	for i := range uint64(walkers) {
		w := s.newWalker(i + 1)
		for range 20 * rhoLanes {
			s.restart(w, 0)
			require.Equal(t, s.r.Pow(s.u, w.walk[0]), w.points.At(0))
			starts[w.points.At(0).Bits()] = true
		}
	}
	require.Len(t, starts, walkers*20*rhoLanes)
}

func TestManyWalkersDoTheWorkOfOne(t *testing.T) {
	const p = 140737488356903
	work := func(workers int) (total float64) {
		for h := range uint64(tk.Size(6, 2)) {
			c := open(t.Context(), Open(integer.Of(uint64(p))))
			c.m.Workers = workers
			square := (h + 3) * (h + 3)
			x := c.rho(four, opaque.FromBits(square), integer.Of(uint64(p/2))).Big()
			require.NoError(t, c.err)
			require.Equal(t, tk.U(square), x.Exp(tk.U(4), x, tk.U(p)))
			total += budget.DefaultWork - c.m.Left()
		}
		return total
	}
	require.Less(t, work(96), 3*work(1))
}

// Log would take baby steps in groups this small, where walks soon wrap round.
func TestRhoInSmallGroups(t *testing.T) {
	for _, p := range []uint64{2039, 1000919} { // Both are 2q+1 for a prime q, so 4 has the order q.
		rng, q := tk.Rand(), p/2
		for range 30 {
			c := open(t.Context(), Open(integer.Of(p)))
			x := tk.U(1 + rng.Uint64N(q-1))
			h := tk.U(0).Exp(tk.U(4), x, tk.U(p))
			require.Equal(t, x, c.rho(four, opaque.FromBits(h.Uint64()), integer.Of(q)).Big())
			require.NoError(t, c.err)
		}
	}
}

// BenchmarkCalibrate times both methods for orders on either side of cost.BabyStepBits.
func BenchmarkCalibrate(b *testing.B) {
	for _, p := range []uint64{8389163, 134217827, 2147483783} { // Each is 2q+1 for a prime q.
		f, q, rng := Open(integer.Of(p)), integer.Of(p/2), tk.Rand()
		costs, root := f.group.r.Costs(), math.Sqrt(float64(p/2))
		run := func(log func(c *Metered, h bulk.Elem)) func() {
			return func() { log(open(b.Context(), f), f.group.r.Pow(four, rng.Uint64())) }
		}
		name := fmt.Sprintf("%d bits", q.BitLen())
		tk.Calibrate(b, "baby steps/"+name, 1.5*root*costs.BabyStep(root), run(func(c *Metered, h bulk.Elem) { c.babyGiant(four, h, q) }))
		tk.Calibrate(b, "rho/"+name, math.Sqrt(math.Pi/2)*root*costs.RhoStep(), run(func(c *Metered, h bulk.Elem) { c.rho(four, h, q) }))
	}
}
