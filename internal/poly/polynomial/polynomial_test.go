package polynomial

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// Package ring/poly tests the answers on every kind of ring. These tests call by name the methods that
// it would reach only on long operands, and take such operands on words.

func open(t testing.TB, m uint64) Ring {
	p := Open(budget.Start(context.Background(), budget.Settings{}), bulk.Of(tk.Must(ring.New(m))))
	t.Cleanup(p.Close)
	return p
}

// draw returns a function that makes random polynomials modulo m.
func draw(m uint64) func(n int) bulk.Vec {
	rng := tk.Rand()
	return func(n int) bulk.Vec {
		a := make([]uint64, n)
		for i := range a {
			a[i] = rng.Uint64N(m)
		}
		return opaque.View(opaque.Plain(8), a)
	}
}

func monic(p Ring, lower bulk.Vec) bulk.Vec { return p.r.Concat(lower, p.r.VecOf(p.r.One)) }

func same(t *testing.T, want, got bulk.Vec) {
	t.Helper()
	require.Equal(t, want.Len(), got.Len())
	require.True(t, slices.Equal(bulk.Slice[uint64](want), bulk.Slice[uint64](got)))
}

// at is Horner's rule, for m < 2³².
func at(a bulk.Vec, x, m uint64) (value uint64) {
	for _, c := range slices.Backward(bulk.Slice[uint64](a)) {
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
				want := p.r.New(points)
				for i := range points {
					want.Set(i, p.r.FromUint64(at(a, xs.At(i).Bits(), m)))
				}
				for _, method := range []evaluationMethod{byHorner, oneByOne, byTrees} {
					same(t, want, p.evaluate(a, xs, evaluation{method: method, work: 1e6, group: n}))
				}
			}
		}
	}
}

func TestLongOperands(t *testing.T) {
	n := tk.Size(20011, 1500)
	for _, m := range []uint64{998244353, 1e9 + 7} {
		p, random := open(t, m), draw(m)
		a, b, x := random(2*n), random(n), random(1).At(0).Bits()
		a.Set(0, p.r.One)
		b.Set(0, p.r.Zero)

		for _, divisor := range []bulk.Vec{b, b.To(3), b.To(100)} {
			q, rem, err := p.DivMod(a, divisor)
			require.NoError(t, err)
			require.Less(t, rem.Len(), divisor.Len())
			require.Equal(t, at(a, x, m), (at(q, x, m)*at(divisor, x, m)+at(rem, x, m))%m)
		}
		for _, series := range []bulk.Vec{a, a.To(3), a.To(100)} {
			same(t, p.r.VecOf(p.r.One), p.Trim(p.window(series, tk.Must(p.InvSeries(series, n)), 0, n)))
		}
		same(t, b, tk.Must(p.LogSeries(tk.Must(p.ExpSeries(b, n)), n)))
		same(t, a.To(n), tk.Must(p.SqrtSeries(p.Mul(a, a), p.r.One, n)))
		require.Equal(t, at(a, x+5, m), at(p.Shift(a, p.r.FromUint64(5)), x, m))
		same(t, p.Shift(a, p.r.FromUint64(5)), p.shiftByHalves(a, p.r.FromUint64(5)))

		xs := p.r.New(2 * n)
		p.r.Ramp(xs, p.r.Zero, p.r.One)
		values := p.EvalVec(b, xs)
		require.Equal(t, at(b, xs.At(n+7).Bits(), m), values.At(n+7).Bits())
		same(t, b, tk.Must(p.Interpolate(xs.From(n), values.From(n))))
		same(t, values.From(n), tk.Must(p.Extrapolate(values.To(n), p.r.FromUint64(uint64(n)), n)))
		same(t, values.From(9), tk.Must(p.Extrapolate(values.To(n), p.r.FromUint64(9), 2*n-9)))
	}
}

// These lengths take every kind of step, and every shape of tree.
func TestEveryLength(t *testing.T) {
	const m = 998244353
	p, random, longest := open(t, m), draw(m), tk.Size(700, 150)
	a, b, xs := random(longest), random(longest), random(longest)
	a.Set(0, p.r.One)
	b.Set(0, p.r.Zero)
	inverse, exp := tk.Must(p.InvSeries(a, longest)), tk.Must(p.ExpSeries(b, longest))
	square, product := p.Mul(a, a), p.Mul(a, b)
	for n := 1; n <= longest; n++ {
		same(t, inverse.To(n), tk.Must(p.InvSeries(a, n)))
		same(t, exp.To(n), tk.Must(p.ExpSeries(b, n)))
		same(t, b.To(n), tk.Must(p.LogSeries(exp, n)))
		same(t, b.To(n), p.divideSeries(product, a, p.r.One, n))
		same(t, a.To(n), tk.Must(p.SqrtSeries(square, p.r.One, n)))
		values := p.evaluate(a.To(n), xs.To(n), evaluation{method: byHorner})
		same(t, a.To(n), tk.Must(p.Interpolate(xs.To(n), values)))
	}
}

func TestEuclidAndBerlekampByHalves(t *testing.T) {
	for _, m := range []uint64{2, 3, 998244353} {
		p, random := open(t, m), draw(m)
		for _, n := range []int{65, 66, 127, 128, 129, 130, 500, tk.Size(3001, 131)} {
			common := monic(p, random(n/4))
			f, a := p.Mul(monic(p, random(n)), common), p.Mul(random(n), common)
			g, _, u, err := p.ExtGCD(f, a)
			require.NoError(t, err)
			// A common divisor that is a combination of the two is the greatest.
			for _, pair := range [][2]bulk.Vec{{f, g}, {a, g}, {p.Sub(p.Mul(u, a), g), f}} {
				_, rem, err := p.DivMod(pair[0], pair[1])
				require.NoError(t, err)
				require.Zero(t, rem.Len(), "%d terms mod %d", n, m)
			}

			terms := random(n)
			whole := massey{p: p}
			tk.Must(whole.runByTerms(column{terms, p.timesX(terms).To(n)}))
			c := tk.Must(p.FindRecurrence(terms))
			require.Equal(t, whole.order, c.Len())
			same(t, terms.From(c.Len()), p.window(p.timesX(c), terms, c.Len(), n))
		}
	}
}

// Half of Euclid's steps end just where the second remainder falls below half the degree.
func TestHalfGCDStopsHalfway(t *testing.T) {
	for _, m := range []uint64{2, 5} {
		p, random := open(t, m), draw(m)
		for degree := cost.ShortEuclid - 2; degree < tk.Size(400, 140); degree++ {
			pair := column{monic(p, random(degree)), p.Trim(random(degree))}
			pair = p.applyShrinking(tk.Must(p.halfGCD(pair, nil)), pair)
			require.Greater(t, pair[0].Len(), (degree+1)/2)
			require.LessOrEqual(t, pair[1].Len(), (degree+1)/2)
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
	x, y := r.Powers(r.FromUint64(3), 300), r.Powers(r.FromUint64(5), 300)
	unstopped := Open(nil, r)
	defer unstopped.Close()
	r.AddVec(x, x, unstopped.Reversed(y))
	r.MulVec(y, x, x)
	r.MulVec(y, y, unstopped.Reversed(r.Powers(r.FromUint64(7), 300)))
	for name, work := range map[string]func(p Ring){
		"Interpolate": func(p Ring) { _, _ = p.Interpolate(x, y) },
		"Shift":       func(p Ring) { p.shiftByHalves(x, y.At(0)) },
		"Exp":         func(p Ring) { _, _ = p.ExpSeries(x, x.Len()) },
		"GCD":         func(p Ring) { _, _ = p.GCD(p.FromRoots(x), p.FromRoots(y)) },
		"PowLinear":   func(p Ring) { p.PowLinear(y.At(0), big.NewInt(1000), p.NewModulus(p.FromRoots(x))) },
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
		x, y := monic(p, random(n-1)), random(n)
		calibrate := func(name string, estimate float64, f func()) { tk.Calibrate(b, fmt.Sprint(name, "/", n), estimate, f) }
		calibrate("EvalVec", p.EvalWork(n, n), func() { p.EvalVec(x, y) })
		calibrate("GCD", p.GCDWork(n), func() { tk.Must(p.GCD(x, y)) })
		calibrate("PowLinear", p.PowWork(n, 30), func() { p.PowLinear(p.r.FromUint64(5), big.NewInt(m), p.NewModulus(x)) })
		calibrate("InvSeries", 2*p.c.Work(2*n), func() { tk.Must(p.InvSeries(x, n)) })
	}
	a := random(10000)
	for _, e := range []int64{3 << cost.SquaringBits / 4, 3 << cost.SquaringBits / 2} {
		tk.Calibrate(b, fmt.Sprint("PowSeries/", e), 7*p.c.Work(2*a.Len()), func() { tk.Must(p.PowSeries(a, big.NewInt(e), a.Len())) })
	}
}
