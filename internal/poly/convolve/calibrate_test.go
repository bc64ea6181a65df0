package convolve

import (
	"fmt"
	"testing"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// calibrate times each method on two operands of each length.
func calibrate[E any](b *testing.B, scalar ring.Ring[E], lengths ...int) {
	r := bulk.Of(scalar)
	c := Open(nil, r)
	defer c.Close()
	for _, n := range lengths {
		all := r.Powers(r.FromBig(tk.Int("7^9001")), 2*n)
		w := narrowed(r.New(2*n-1), 0, all.To(n), all.From(n))
		name := fmt.Sprintf("%.10s/%d/", r.Modulus().String(), n)
		tk.Calibrate(b, name+"transform", c.transformWork(2*n), func() { c.multiplyWhole(w, c.transformLength(2*n)) })
		if way := c.termByTerm(2*n-1, n, n); n <= 64 {
			tk.Calibrate(b, fmt.Sprint(name, "byRows=", way.byRows), way.work, func() { c.multiplyTerms(w, way) })
		}
	}
}

func BenchmarkCalibrate(b *testing.B) {
	lengths := []int{8, 32, 1000, cost.LongestInOnePhase / 2, cost.LongestInOnePhase}
	calibrate(b, tk.Must(ring.New[uint32](998244353)), lengths...)
	calibrate(b, tk.Must(ring.New[uint32](1e9+7)), lengths...)
	calibrate(b, tk.Must(ring.New[uint64](1e18)), lengths...)
	calibrate(b, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), lengths...)
	calibrate(b, tk.Must(ring.NewBig(tk.Int("2^1279+-1"))), 8, 32, 1000)
	calibrate(b, tk.Must(ring.NewBig(tk.Int("3^6000"))), 8, 32, 1000)
	const lastOwn = cost.MostPhasesOfOwnPrime << 12 / 2
	calibrate(b, tk.Must(ring.New[uint32](3<<12+1)), lastOwn, lastOwn+1)

	r := bulk.Of(tk.Must(ring.New[uint32](998244353)))
	c, a := Open(nil, r), r.Powers(r.FromUint64(3), 1<<16)
	for _, short := range []int{20, 200, 2000} {
		w := narrowed(r.New(a.Len()), 0, a, a.To(short))
		chosen := max(cost.ChunkRatio*short, cost.LeastChunk) // The fastest of these should be at this step.
		for _, step := range []int{chosen / 2, chosen, 2 * chosen} {
			tk.Calibrate(b, fmt.Sprintf("chunks/%d/step=%d", short, step), c.transformWork(a.Len()), func() {
				c.multiplyChunks(w, step, c.transformLength(step+short))
			})
		}
	}
}
