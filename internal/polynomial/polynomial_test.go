package polynomial

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// Package ring/poly tests the answers on every kind of ring. These tests call by name the methods that
// it would reach only on long operands, and take such operands on words.

func open(t testing.TB, m uint64) Ring[uint64] {
	p := Open(budget.Start(context.Background(), budget.Settings{}), bulk.Of(tk.Must(ring.New(m))))
	t.Cleanup(p.Close)
	return p
}

// draw returns a function that makes random polynomials modulo m.
func draw(m uint64) func(n int) []uint64 {
	rng := tk.Rand()
	return func(n int) []uint64 {
		a := make([]uint64, n)
		for i := range a {
			a[i] = rng.Uint64N(m)
		}
		return a
	}
}

// at is Horner's rule, for m < 2³².
func at(a []uint64, x, m uint64) (value uint64) {
	for _, c := range slices.Backward(a) {
		value = (value*x + c) % m
	}
	return value
}

func TestEveryWayToEvaluate(t *testing.T) {
	for _, m := range []uint64{2, 1 << 30, 998244353} {
		p, random := open(t, m), draw(m)
		for _, n := range []int{1, 2, 31, 32, 33, 64, 65, 200, tk.Size(1100, 130)} {
			for _, points := range []int{1, 33, n, 2*n + 1} {
				a, xs := random(n), random(points)
				want := make([]uint64, points)
				for i, x := range xs {
					want[i] = at(a, x, m)
				}
				for _, method := range []evaluationMethod{byHorner, oneByOne, byTrees} {
					require.Equal(t, want, p.evaluate(a, xs, evaluation{method: method, work: 1e6, group: n}), "%d terms, method %d", n, method)
				}
			}
		}
	}
}

func TestLongOperands(t *testing.T) {
	n := tk.Size(20011, 1500)
	for _, m := range []uint64{998244353, 1e9 + 7} {
		p, random := open(t, m), draw(m)
		a, b, x := random(2*n), random(n), random(1)[0]
		a[0], b[0] = 1, 0

		for _, divisor := range [][]uint64{b, b[:3], b[:100]} {
			q, rem, err := p.DivMod(a, divisor)
			require.NoError(t, err)
			require.Less(t, len(rem), len(divisor))
			require.Equal(t, at(a, x, m), (at(q, x, m)*at(divisor, x, m)+at(rem, x, m))%m)
		}
		for _, series := range [][]uint64{a, a[:3], a[:100]} {
			require.Equal(t, []uint64{1}, p.Trim(p.window(series, tk.Must(p.InvSeries(series, n)), 0, n)))
		}
		require.Equal(t, b, tk.Must(p.LogSeries(tk.Must(p.ExpSeries(b, n)), n)))
		require.Equal(t, a[:n], tk.Must(p.SqrtSeries(p.Mul(a, a), 1, n)))
		require.Equal(t, at(a, x+5, m), at(p.Shift(a, 5), x, m))
		require.Equal(t, p.Shift(a, 5), p.shiftByHalves(a, 5))

		xs := make([]uint64, 2*n)
		p.r.Ramp(xs, 0, 1)
		values := p.EvalVec(b, xs)
		require.Equal(t, at(b, xs[n+7], m), values[n+7])
		require.Equal(t, b, tk.Must(p.Interpolate(xs[n:], values[n:])))
		require.Equal(t, values[n:], tk.Must(p.Extrapolate(values[:n], uint64(n), n)))
		require.Equal(t, values[9:], tk.Must(p.Extrapolate(values[:n], 9, 2*n-9)))
	}
}

// These lengths take every kind of step, and every shape of tree.
func TestEveryLength(t *testing.T) {
	const m = 998244353
	p, random, longest := open(t, m), draw(m), tk.Size(700, 150)
	a, b, xs := random(longest), random(longest), random(longest)
	a[0], b[0] = 1, 0
	inverse, exp := tk.Must(p.InvSeries(a, longest)), tk.Must(p.ExpSeries(b, longest))
	square, product := p.Mul(a, a), p.Mul(a, b)
	for n := 1; n <= longest; n++ {
		require.Equal(t, inverse[:n], tk.Must(p.InvSeries(a, n)))
		require.Equal(t, exp[:n], tk.Must(p.ExpSeries(b, n)))
		require.Equal(t, b[:n], tk.Must(p.LogSeries(exp, n)))
		require.Equal(t, b[:n], p.divideSeries(product, a, 1, n))
		require.Equal(t, a[:n], tk.Must(p.SqrtSeries(square, 1, n)))
		values := p.evaluate(a[:n], xs[:n], evaluation{method: byHorner})
		require.Equal(t, a[:n], tk.Must(p.Interpolate(xs[:n], values)))
	}
}

func TestEuclidAndBerlekampByHalves(t *testing.T) {
	for _, m := range []uint64{2, 3, 998244353} {
		p, random := open(t, m), draw(m)
		for _, n := range []int{65, 66, 127, 128, 129, 130, 500, tk.Size(3001, 131)} {
			common := append(random(n/4), 1)
			f, a := p.Mul(append(random(n), 1), common), p.Mul(random(n), common)
			g, u, err := p.Bezout(a, f)
			require.NoError(t, err)
			// A common divisor that is a combination of the two is the greatest.
			for _, pair := range [][2][]uint64{{f, g}, {a, g}, {p.Sub(p.Mul(u, a), g), f}} {
				_, rem, err := p.DivMod(pair[0], pair[1])
				require.NoError(t, err)
				require.Empty(t, rem, "%d terms mod %d", n, m)
			}

			terms := random(n)
			whole := massey[uint64]{Ring: p}
			tk.Must(whole.runByTerms(column[uint64]{terms, p.timesX(terms)[:n]}))
			c := tk.Must(p.FindRecurrence(terms))
			require.Len(t, c, whole.order)
			require.Equal(t, terms[len(c):], p.window(p.timesX(c), terms, len(c), n))
		}
	}
}

// Half of Euclid's steps end just where the second remainder falls below half the degree.
func TestHalfGCDStopsHalfway(t *testing.T) {
	for _, m := range []uint64{2, 5} {
		p, random := open(t, m), draw(m)
		for degree := cost.ShortEuclid - 2; degree < tk.Size(400, 140); degree++ {
			pair := column[uint64]{append(random(degree), 1), p.Trim(random(degree))}
			pair = p.applyShrinking(tk.Must(p.halfGCD(pair)), pair)
			require.Greater(t, len(pair[0]), (degree+1)/2)
			require.LessOrEqual(t, len(pair[1]), (degree+1)/2)
		}
	}
}

// countdown is a context that is cancelled once it has been asked that many times.
type countdown struct {
	context.Context
	left *atomic.Int64
}

func (c countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// On math/big, an element that was left unwritten would be nil.
func TestAStopAtAnyPointIsReported(t *testing.T) {
	r := bulk.Of(tk.Must(ring.NewBig(tk.Int("2^89+-1"))))
	x, y := r.Powers(tk.U(3), 300), r.Powers(tk.U(5), 300)
	unstopped := Open(nil, r)
	defer unstopped.Close()
	r.AddVec(x, x, unstopped.Reversed(y))
	r.MulVec(y, x, x)
	r.MulVec(y, y, unstopped.Reversed(r.Powers(tk.U(7), 300)))
	for name, work := range map[string]func(p Ring[*big.Int]){
		"Interpolate": func(p Ring[*big.Int]) { _, _ = p.Interpolate(x, y) },
		"Shift":       func(p Ring[*big.Int]) { p.shiftByHalves(x, y[0]) },
		"Exp":         func(p Ring[*big.Int]) { _, _ = p.ExpSeries(x, len(x)) },
		"GCD":         func(p Ring[*big.Int]) { _, _ = p.GCD(p.FromRoots(x), p.FromRoots(y)) },
		"PowLinear":   func(p Ring[*big.Int]) { p.PowLinear(y[0], big.NewInt(1000), p.FromRoots(x)) },
	} {
		for looks, stopped := int64(0), true; stopped; looks += 1 + looks/int64(tk.Size(4, 1)) {
			ctx := countdown{Context: context.Background(), left: new(atomic.Int64)}
			ctx.left.Store(looks)
			p := Open(budget.Start(ctx, budget.Settings{Workers: 1}), r)
			work(p)
			stopped = ctx.left.Load() < 0
			require.Equal(t, stopped, p.Err() != nil, "%s after %d looks", name, looks)
			p.Close()
		}
	}
}

func BenchmarkCalibrate(b *testing.B) {
	const m = 998244353
	p, random := Open(nil, bulk.Of(tk.Must(ring.New[uint64](m)))), draw(m)
	for _, n := range []int{8, cost.ShortSeries, cost.LongestLeaf + 1, cost.ShortEuclid, cost.ShortEuclid + 1, 300, 10000} {
		x, y := append(random(n-1), 1), random(n)
		calibrate := func(name string, estimate float64, f func()) { tk.Calibrate(b, fmt.Sprint(name, "/", n), estimate, f) }
		calibrate("EvalVec", p.EvalWork(n, n), func() { p.EvalVec(x, y) })
		calibrate("GCD", p.GCDWork(n), func() { tk.Must(p.GCD(x, y)) })
		calibrate("PowLinear", p.PowWork(n, 30), func() { p.PowLinear(5, big.NewInt(m), x) })
		calibrate("InvSeries", 2*p.c.Work(2*n), func() { tk.Must(p.InvSeries(x, n)) })
	}
	a := random(10000)
	for _, e := range []int64{3 << cost.SquaringBits / 4, 3 << cost.SquaringBits / 2} {
		tk.Calibrate(b, fmt.Sprint("PowSeries/", e), 7*p.c.Work(2*len(a)), func() { tk.Must(p.PowSeries(a, big.NewInt(e), len(a))) })
	}
}
