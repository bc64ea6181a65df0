package poly_test

import (
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestProducts(t *testing.T) {
	onEachRing(t, subject.products)
	onMoreRings(t, subject.products)
}

func (s on[E]) products() {
	for _, n := range s.lengths() {
		for _, k := range []int{1, 5, n} {
			a, b := s.random(n), s.random(k)
			s.equal(s.mul(a, b), poly.Mul(s.r, s.in(a), s.in(b)), n, k)
			s.equal(s.add(a, b), poly.Add(s.r, s.in(a), s.in(b)), n, k)
			s.equal(s.sub(a, b), poly.Sub(s.r, s.in(a), s.in(b)), n, k)
		}
		a := s.in(s.greatest(n))
		s.equal(s.mul(s.greatest(n), s.greatest(n)), poly.Mul(s.r, a, a), n)
		s.equal(s.greatest(n), a, n)
	}
	var factors [][]E
	want := s.of(1)
	for _, n := range []int{3, 1, 40, 2, 2, 1, 9, 0} {
		s.equal(want, poly.Product(s.r, factors), n)
		factor := s.random(n)
		factors, want = append(factors, s.in(factor)), s.mul(want, factor)
	}
	require.Empty(s.t, poly.Product(s.r, factors))
}

func TestDivMod(t *testing.T) { onEachRing(t, subject.divisions) }

func (s on[E]) divisions() {
	for _, n := range s.lengths() {
		for _, k := range []int{0, 1, 6, n} {
			for _, lengths := range [][2]int{{n, k}, {k, n}} {
				q, b, rem := s.random(lengths[0]), append(s.random(lengths[1]), s.unit()), s.random(lengths[1])
				a := append(s.add(s.mul(q, b), rem), s.of(0, 0)...)
				gotQ, gotRem, err := poly.DivMod(s.r, s.in(a), s.in(append(b, s.of(0)...)))
				require.NoError(s.t, err)
				s.equal(trim(q), gotQ, n, k)
				s.equal(trim(rem), gotRem, n, k)
				require.Equal(s.t, len(trim(a))-1, poly.Degree(s.r, s.in(a)))
			}
		}
	}
	for _, b := range []ints{nil, s.of(0), s.of(1, 2), s.of(1, 3, 0)} {
		_, _, err := poly.DivMod(s.r, s.in(s.random(5)), s.in(b))
		if lead := slices.Concat(s.of(0), trim(b))[len(trim(b))]; s.isUnit(lead) {
			require.NoError(s.t, err)
		} else {
			require.Zero(s.t, lead.Cmp(s.noInverse(err)))
		}
	}
}

func TestDerivativeIntegralAndShift(t *testing.T) { onEachRing(t, subject.calculus) }

func (s on[E]) calculus() {
	for _, n := range s.lengths() {
		a, c := s.random(n), s.random(1)
		s.equal(s.derivative(a), poly.Derivative(s.r, s.in(a)), n)

		var shifted ints
		for _, x := range slices.Backward(a) {
			shifted = s.add(s.mul(shifted, slices.Concat(c, s.of(1))), ints{x})
		}
		s.equal(shifted, poly.Shift(s.r, s.in(a), s.in(c)[0]), n)

		for i := range a {
			if !s.isUnit(big.NewInt(int64(i + 1))) {
				a[i] = big.NewInt(1)
				s.noInverse(tk.ErrorOf(poly.Integral(s.r, s.in(a))))
				a[i] = new(big.Int)
			}
		}
		integral := s.out(tk.Must(poly.Integral(s.r, s.in(a))))
		s.same(a, s.derivative(integral), n)
		require.Zero(s.t, integral[0].Sign())
	}
}

func TestUnreducedIntegers(t *testing.T) {
	r := tk.Must(ring.New(998244353))
	for _, n := range []int{3, 100, 1000} {
		for at := range min(n, 70) {
			a, reduced := make([]int, n), make([]int, n)
			a[0], reduced[0] = 1, 1
			a[n-1-at], reduced[n-1-at] = -1-at%2*998244353, 998244352
			require.Equal(t, poly.Mul(r, reduced, reduced), poly.Mul(r, a, a))
			require.Equal(t, poly.Shift(r, reduced, 998244351), poly.Shift(r, a, -2))
			require.Equal(t, poly.Eval(r, reduced, 998244351), poly.Eval(r, a, -2))
			require.Equal(t, tk.Must(poly.InvSeries(r, reduced, n)), tk.Must(poly.InvSeries(r, a, n)))
			require.Negative(t, a[n-1-at])
		}
	}
}

// On math/big, a user may change any number of a result.
func TestResultsShareNothing(t *testing.T) {
	r := onBig("2^89+-1")
	s := subjectOf(t, r)
	a, b, xs := s.in(s.of(1, 0, 0, 4)), s.in(s.of(0, 0, 1, 0, 0, 1)), s.in(s.of(1, 2, 3, 4))
	q, rem, err := poly.DivMod(r, a, b)
	require.NoError(t, err)
	transformed := s.in(s.of(0, 0))
	tk.Must(poly.NewTransform(r, r.FromInt64(-1), 2)).Forward(transformed)
	tk.Unshared(t, slices.Concat(a, b, xs, q, rem, transformed,
		poly.Add(r, a, b), poly.Sub(r, b, nil), poly.Mul(r, a, b), poly.Product(r, [][]*big.Int{a}), poly.Product(r, nil),
		poly.FromRoots(r, xs), poly.Derivative(r, b), tk.Must(poly.Integral(r, b)), poly.Shift(r, a, b[0]),
		poly.EvalVec(r, nil, xs), tk.Must(poly.Interpolate(r, xs, a)), tk.Must(poly.Extrapolate(r, nil, a[0], 3)),
		tk.Must(poly.InvSeries(r, a, 5)), tk.Must(poly.LogSeries(r, a, 5)), tk.Must(poly.ExpSeries(r, b, 5)),
		tk.Must(poly.PowSeries(r, b, big.NewInt(1), 9)), tk.Must(poly.SqrtSeries(r, b, a[0], 5)),
		tk.Must(poly.GCD(r, b, nil)), tk.Must(poly.InvMod(r, a, b)), tk.Must(poly.FindRecurrence(r, b)),
		ints{poly.Eval(r, nil, a[0]), poly.Eval(r, nil, a[0]), tk.Must(poly.Term(r, nil, a, big.NewInt(0))), tk.Must(poly.Term(r, nil, a, big.NewInt(9)))},
	))
	require.Zero(t, poly.Eval(r, nil, a[0]).Sign())
}

// lonely is a user's ring that notices a second goroutine in its methods.
type lonely struct {
	ring.Ring[uint64]
	inside, met *atomic.Int32
}

func (l lonely) ToBig(a uint64) *big.Int {
	l.met.Or(l.inside.Add(1) - 1)
	defer l.inside.Add(-1)
	return l.Ring.ToBig(a)
}

func TestAUsersRingStaysOnOneGoroutine(t *testing.T) {
	own := onWord(1e18)
	r := lonely{Ring: own, inside: new(atomic.Int32), met: new(atomic.Int32)}
	a := dense(own, 1<<tk.Size(16, 13))
	require.Equal(t, poly.Mul(own, a, a[1:]), poly.Mul[uint64](r, a, a[1:]))
	require.Equal(t, poly.Mul(own, a, a[:300]), poly.Mul[uint64](r, a, a[:300]))
	require.Equal(t, poly.FromRoots(own, a[:3000]), poly.FromRoots[uint64](r, a[:3000]))
	require.Zero(t, r.met.Load())
}

func TestGoroutinesShareARingAndATransform(t *testing.T) {
	const m, n = 1<<64 - 1<<32 + 1, 1 << 12
	r, fresh := onWord(m), onWord(m)
	a, root := dense(r, n), ring.Pow(r, 7, (m-1)/n)
	transform := tk.Must(poly.NewTransform(r, root, n))
	powers := slices.Repeat([]uint64{1}, n)
	for i := 1; i < n; i++ {
		powers[i] = r.Mul(powers[i-1], root)
	}
	want := poly.EvalVec(fresh, a, powers)
	tk.Together(func(int) {
		values := slices.Clone(a)
		transform.Forward(values)
		assert.Equal(t, want, values)
		assert.Equal(t, want, poly.EvalVec(r, a, powers))
	})
}
