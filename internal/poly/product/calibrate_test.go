package product

import (
	"fmt"
	"math"
	"testing"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// calibrateRun times a run at the stride that Choose takes, and at its two neighbours.
func calibrateRun[E any](b *testing.B, scalar ring.Ring[E], length uint64) {
	r := bulk.Of(scalar)
	best := Choose(r.Costs(), length, math.MaxUint64, budget.DefaultMemory)
	name := fmt.Sprintf("run/%dbits/%.0e", r.Costs().Bits, float64(length))
	multiply := func(stride int) func() {
		return func() { tk.Must(Of(nil, r, Run{Start: r.One, Length: length}, Plan{Stride: stride})) }
	}
	if best.Stride == 0 {
		tk.Calibrate(b, name, best.Work, multiply(0))
		return
	}
	for _, stride := range []int{best.Stride / 2, best.Stride, best.Stride * 2} {
		estimate := shiftingCost(r.Costs(), stride, 1, length/uint64(stride))
		tk.Calibrate(b, fmt.Sprintf("%s/stride=%d", name, stride), estimate.Work, multiply(stride))
	}
}

// calibrateCheckpoints times the set-up, and then a batch of look-ups.
func calibrateCheckpoints[E any](b *testing.B, scalar ring.Ring[E], s Spacing) {
	const lookUps = 1 << 19 // They touch more than the caches hold.
	r, rng := bulk.Of(scalar), tk.Rand()
	name := fmt.Sprintf("checkpoints/%dbits/stride=%d/shifted=%t", r.Costs().Bits, s.Stride, s.Shifted)
	setUp, _ := s.SetUp(r.Costs())
	tk.Calibrate(b, name+"/set-up", setUp.Work, func() { tk.Must(NewCheckpoints(nil, r, r.One, s)) })
	c := tk.Must(NewCheckpoints(nil, r, r.One, s))
	n, dst := make([]uint64, lookUps), r.New(lookUps)
	for i := range n {
		n[i] = rng.Uint64N(s.Count * uint64(s.Stride))
	}
	tk.Calibrate(b, name+"/batch", float64(len(n))*s.VecWork(r.Costs()), func() { c.Vec(dst, n) })
}

func BenchmarkCalibrate(b *testing.B) {
	small, large := tk.Must(ring.New[uint32](1e9+7)), tk.Must(ring.New[uint64](1e12+39))
	for _, length := range []uint64{1e3, 1e6, 1e7, 5e8} {
		calibrateRun(b, small, length)
	}
	for _, length := range []uint64{1e3, 1e6, 1e9, 5e11} {
		calibrateRun(b, large, length)
		calibrateRun(b, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), min(length, 1e10))
	}
	for _, length := range []uint64{1e3, 1e8} {
		calibrateRun(b, tk.Must(ring.NewBig(tk.Int("2^1279+-1"))), length)
	}
	for _, s := range []Spacing{
		{Stride: 1, Count: 1e7}, {Stride: 2, Count: 5e6}, {Stride: 4, Count: 2.5e6}, {Stride: 8, Count: 1.2e6}, {Stride: 16, Count: 6e5}, {Stride: 128, Count: 8e4},
		{Stride: 128, Count: 8e4, Shifted: true}, {Stride: 1024, Count: 5e5, Shifted: true},
	} {
		calibrateCheckpoints(b, small, s)
		calibrateCheckpoints(b, large, s)
	}
	// The fastest of these should be at cost.DirectDegree.
	const stride = 16 * cost.DirectDegree
	r := bulk.Of(small)
	for _, degree := range []int{cost.DirectDegree / 2, cost.DirectDegree, 2 * cost.DirectDegree} {
		tk.Calibrate(b, fmt.Sprintf("DirectDegree=%d", degree), shiftingCost(r.Costs(), stride, 1, stride).Work, func() {
			_ = shiftFromDegree(nil, r, r.One, degree, stride, stride, func(bulk.Vec, uint64) {})
		})
	}
}
