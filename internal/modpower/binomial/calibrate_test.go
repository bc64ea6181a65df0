package binomial

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// BenchmarkCalibrate times the set-up, the single query and the batch of each method, in
// the design that would do best for many queries.
func BenchmarkCalibrate(b *testing.B) {
	const count, expectedQueries = 1024, 1e5
	for _, c := range []struct {
		method string
		q      primePower
		below  uint64
	}{
		{"table", primePower{1e9 + 7, 1}, 1e5}, {"table", primePower{1e9 + 7, 1}, 1e7}, {"table", primePower{3, 40}, 1e6},
		{"Lucas", primePower{3, 1}, 1e18}, {"Lucas", primePower{1009, 1}, 1e18}, {"Lucas", primePower{999983, 1}, 1e18},
		{"Granville", primePower{2, 19}, 1e18}, {"Granville", primePower{7, 7}, 1e18}, {"Granville", primePower{997, 2}, 1e18},
		{"blocks", primePower{2, 19}, 1e18}, {"blocks", primePower{3, 40}, 1e18}, {"blocks", primePower{1009, 6}, 1e18},
		{"checkpoints", primePower{1e9 + 7, 1}, 1e7}, {"checkpoints", primePower{999983, 1}, 1e18}, {"checkpoints", primePower{1e9 + 7, 1}, 1e18},
		{"tracks", primePower{1000003, 2}, 1e18}, {"tracks", primePower{1000003, 3}, 1e18},
	} {
		radix, z := c.q.open()
		alone, batched := wordExtent(c.below), wordExtent(c.below)
		batched.batched = true
		total := func(d design) float64 {
			setUp, _ := d.SetUp()
			if d.Method() != c.method {
				return math.Inf(1)
			}
			return setUp.Work + expectedQueries*d.Work(batched)
		}
		d := slices.MinFunc(z.Designs(alone, false, new(tables)), func(x, y design) int { return cmp.Compare(total(x), total(y)) })

		var n, k []uint64
		var questions []*question
		for rng := tk.Rand(); len(n) < count; {
			x := tk.U(rng.Uint64N(c.below))
			y := withFewCarries(rng, c.q, x)
			if q := radix.ask(x, y); !radix.vanishes(q) {
				n, k, questions = append(n, x.Uint64()), append(k, y.Uint64()), append(questions, q)
			}
		}
		name := fmt.Sprintf("%s/%d^%d/n=%.0e/", c.method, c.q.p, c.q.e, float64(c.below))
		setUp, _ := d.SetUp()
		s, dst := tk.Must(d.Build(nil)), make([]uint64, count)
		tk.Calibrate(b, name+"set-up", setUp.Work, func() { tk.Must(d.Build(nil)) })
		tk.Calibrate(b, name+"batch", count*d.Work(batched), func() { s.batch(dst, n, k) })
		tk.Calibrate(b, name+"alone", count*d.Work(alone), func() {
			for _, q := range questions {
				tk.Must(s.one(nil, q))
			}
		})
	}
}
