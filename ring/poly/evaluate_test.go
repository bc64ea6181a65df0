package poly_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestEvaluationAndInterpolation(t *testing.T) { onEachRing(t, subject.evaluation) }

func (s on[E]) evaluation() {
	for _, n := range s.lengths() {
		for _, points := range []int{0, 1, 9, n} {
			a, xs := s.random(n), s.random(points)
			s.equal(s.evalAll(a, xs), poly.EvalVec(s.r, s.in(a), s.in(xs)), n, points)
		}
		x := s.random(1)
		s.equal(s.evalAll(s.greatest(n), x), []E{poly.Eval(s.r, s.in(s.greatest(n)), s.in(x)[0])}, n)

		xs, ys, product := s.run(x[0], n), s.random(n), s.of(1)
		s.rng.Shuffle(n, func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
		for _, x := range xs {
			product = s.mul(product, s.sub(s.of(0, 1), ints{x}))
		}
		s.equal(product, poly.FromRoots(s.r, s.in(xs)), n)

		a, err := poly.Interpolate(s.r, s.in(xs), s.in(ys))
		if !s.unitsBelow(n) {
			s.noInverse(err)
			continue
		}
		require.NoError(s.t, err)
		require.Len(s.t, a, n)
		s.same(ys, s.evalAll(s.out(a), xs), n)
	}
}

func TestInterpolateNamesTwoPoints(t *testing.T) {
	xs := make([]uint64, 5000)
	for i := range xs {
		xs[i] = uint64(i)
	}
	xs[4999] = 4500
	_, err := poly.Interpolate(onWord(1e9+7), xs, xs)
	require.EqualError(t, err, "the difference of points 4999 and 4500: 0 has no inverse modulo 1000000007: their gcd is 1000000007")
	_, err = poly.Interpolate(onWord(35), []uint64{1, 2, 3, 9}, xs[:4])
	require.EqualError(t, err, "the difference of points 3 and 1: 7 has no inverse modulo 35: their gcd is 7")
	require.Panics(t, func() { _, _ = poly.Interpolate(onWord(7), xs[:2], xs[:3]) })
}

func TestExtrapolate(t *testing.T) { onEachRing(t, subject.extrapolation) }

func (s on[E]) extrapolation() {
	for _, n := range s.lengths() {
		a := s.random(n)
		ys := s.in(s.evalAll(a, s.run(new(big.Int), n)))
		for i, c := range slices.Concat(s.of(int64(n), int64(n/2), -3), s.random(1)) {
			count := []int{n + 5, 2*n + 1, 7, n / 2}[i]
			got, err := poly.Extrapolate(s.r, ys, s.r.FromBig(c), count)
			if !s.unitsBelow(n) {
				s.noInverse(err)
				continue
			}
			require.NoError(s.t, err)
			s.equal(s.evalAll(a, s.run(c, count)), got, n, i)
		}
	}
}

func TestExtrapolateOnSmallModuli(t *testing.T) {
	for m := uint64(1); m <= uint64(tk.Size(50, 15)); m++ {
		s := subjectOf(t, onWord(m))
		for n := 0; n <= int(m) && s.unitsBelow(n); n++ {
			a := s.random(n)
			ys := s.in(s.evalAll(a, s.run(new(big.Int), n)))
			for c := range m {
				count := s.rng.IntN(int(m) + 3)
				s.equal(s.evalAll(a, s.run(tk.U(c), count)), tk.Must(poly.Extrapolate(s.r, ys, c, count)), int(m), n, int(c))
			}
		}
	}
}
