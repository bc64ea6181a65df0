package field

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// The order is just above 2⁴⁶, so walkers whose numbers began at multiples of a
// large power of two would repeat one another's walks.
func TestNoTwoWalksHaveOneStart(t *testing.T) {
	const p, q, walkers = 140737488356903, 70368744178451, 96
	c := tk.Must(start(t.Context(), tk.Must(New[uint64](p)), nil))
	s := c.newRhoSearch(4, 9, tk.U(q), 1e7, walkers)
	starts := map[uint64]bool{}
	for i := range uint64(walkers) {
		w := s.newWalker(i + 1)
		for range 20 * rhoLanes {
			s.restart(w, 0)
			require.Equal(t, s.r.Pow(s.u, w.walk[0]), w.points[0])
			starts[w.points[0]] = true
		}
	}
	require.Len(t, starts, walkers*20*rhoLanes)
}

func TestManyWalkersDoTheWorkOfOne(t *testing.T) {
	const p = 140737488356903
	work := func(workers int) (total float64) {
		for h := range uint64(tk.Size(6, 2)) {
			c := tk.Must(start(t.Context(), tk.Must(New[uint64](p)), nil))
			c.m.Workers = workers
			square := (h + 3) * (h + 3)
			x := c.log(4, square)
			require.NoError(t, c.err)
			require.Equal(t, tk.U(square), x.Exp(tk.U(4), x, tk.U(p)))
			total += budget.DefaultWork - c.m.Left()
		}
		return total
	}
	require.Less(t, work(96), 3*work(1))
}
