package poly_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestCompositionAndReversion(t *testing.T) { onEachRing(t, subject.compositions) }

// compose returns n terms of a(b(x)), by Horner's rule.
func (o oracle) compose(a, b ints, n int) ints {
	value := o.first(nil, n)
	for _, c := range slices.Backward(a) {
		value = o.add(o.mulTo(value, b, n), ints{c})[:n]
	}
	return value
}

func (s on[E]) compositions() {
	for _, n := range []int{0, 1, 2, 3, 7, s.longest / 4} {
		for _, c := range [][2]ints{{s.random(n + 3), s.random(n + 2)}, {s.random(n / 2), append(s.of(0), s.random(n)...)}, {s.greatest(n), nil}} {
			s.equal(s.compose(c[0], c[1], n), poly.ComposeSeries(s.r, s.in(c[0]), s.in(c[1]), n), n)
		}
		a := slices.Concat(s.of(0), ints{s.unit()}, s.random(n))
		reverted := tk.Must(poly.RevertSeries(s.r, s.in(a), n))
		require.Len(s.t, reverted, n)
		s.same(s.first(s.of(0, 1), n), s.compose(s.first(a, n), s.out(reverted), n), n)
	}
}

// The reversion of x - x² has Catalan's numbers, which Segner's recurrence gives with no division.
func TestLongReversionsPassThePrime(t *testing.T) {
	for _, m := range []uint64{2, 3, 720720, 998244353, 1<<64 - 59} {
		r, n := onWord(m), tk.Size(2100, 700)
		catalan, a := []uint64{0, 1}, []uint64{0, 1, m - 1}
		for k := 2; k < n; k++ {
			var sum uint64
			for i := 1; i < k; i++ {
				sum = r.Add(sum, tk.MulMod(catalan[i], catalan[k-i], m))
			}
			catalan = append(catalan, sum)
		}
		require.Equal(t, catalan, tk.Must(poly.RevertSeries(r, a, n)))
		require.Equal(t, append(a, make([]uint64, n-len(a))...), tk.Must(poly.RevertSeries(r, catalan, n)))
	}
}

func TestCompositionErrors(t *testing.T) {
	r := onWord(12)
	require.ErrorIs(t, tk.ErrorOf(poly.RevertSeries(r, []uint64{1, 1}, 3)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(poly.RevertSeries(r, []uint64{0, 2}, 3)), ring.ErrNoInverse)
	require.ErrorIs(t, tk.ErrorOf(poly.RevertSeries(r, nil, 3)), ring.ErrNoInverse)
	require.ErrorIs(t, tk.ErrorOf(poly.RevertSeries(r, []uint64{0, 1}, -1)), ring.ErrDomain)
	failsAtOnce(t, "a long reversion", ring.ErrLimit, func() ([]uint64, error) { return poly.RevertSeries(r, []uint64{0, 1, 1}, 1e8) })
	require.Panics(t, func() { poly.ComposeSeries(r, nil, nil, -1) })
	require.Equal(t, []int{11, 1}, poly.ComposeSeries(tk.Must(ring.New(12)), []int{-1, 13}, []int{12, -11}, 2))
}
