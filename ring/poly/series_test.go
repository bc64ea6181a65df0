package poly_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestInverseLogarithmAndExponential(t *testing.T) { onEachRing(t, subject.series) }

func (s on[E]) series() {
	for _, n := range s.lengths() {
		for _, length := range []int{0, 2, n + 3} {
			rest := s.random(length)
			a := slices.Concat(ints{s.unit()}, rest)
			inverse := s.out(tk.Must(poly.InvSeries(s.r, s.in(a), n)))
			s.same(s.first(s.of(1), n), s.mulTo(a, inverse, len(inverse)), n, length)

			fromZero, fromOne := slices.Concat(s.of(0), rest), slices.Concat(s.of(1), rest)
			exp, expErr := poly.ExpSeries(s.r, s.in(fromZero), n)
			log, logErr := poly.LogSeries(s.r, s.in(fromOne), n)
			if !s.unitsBelow(n) {
				// They name the least number that is no unit.
				require.True(s.t, s.unitsBelow(int(s.noInverse(expErr).Int64())))
				require.EqualError(s.t, logErr, expErr.Error())
				continue
			}
			require.NoError(s.t, expErr)
			require.NoError(s.t, logErr)
			s.isExponential(s.out(exp), s.first(fromZero, n))
			s.isExponential(s.first(fromOne, n), s.out(log))
		}
	}
}

// isExponential requires f = exp g: they start with 1 and 0, and f' = fg'.
func (s on[E]) isExponential(f, g ints) {
	s.t.Helper()
	require.Len(s.t, f, len(g))
	if len(f) > 0 {
		s.same(s.of(1, 0), ints{f[0], g[0]})
		s.same(s.derivative(f), s.mulTo(f, s.derivative(g), len(f)-1), len(f))
	}
}

func TestPowerAndSquareRoot(t *testing.T) { onEachRing(t, subject.powers) }

func (s on[E]) powers() {
	for _, n := range []int{0, 1, 2, 7, s.longest / 6} {
		for zeros := range 3 {
			a := slices.Concat(s.first(nil, zeros), s.random(n))
			for _, e := range []string{"0", "1", "3", "63", "64", "2^64+5"} {
				s.equal(s.pow(a, tk.Int(e), n), tk.Must(poly.PowSeries(s.r, s.in(a), tk.Int(e), n)), n, zeros)
			}
		}
		a := slices.Concat(ints{s.unit()}, s.random(n))
		for _, e := range []int64{1, 100} {
			inverse := s.out(tk.Must(poly.PowSeries(s.r, s.in(a), big.NewInt(-e), n)))
			s.same(s.first(s.of(1), n), s.mulTo(inverse, s.pow(a, big.NewInt(e), n), len(inverse)), n)
		}
	}
	for _, n := range s.lengths() {
		for _, zeros := range []int{0, 2} {
			root := s.unit()
			want := slices.Concat(s.first(nil, zeros), ints{root}, s.random(n))
			got, err := poly.SqrtSeries(s.r, s.in(s.mul(want, want)), s.r.FromBig(root), n)
			if s.m.Bit(0) == 0 && n > zeros+1 {
				s.noInverse(err)
				continue
			}
			require.NoError(s.t, err)
			s.equal(want[:n], got, n, zeros)
		}
	}
}

func TestPowerWithLeadingZerosAndALongExponent(t *testing.T) {
	s := subjectOf(t, onWord(998244353))
	a := s.of(0, 0, 5, 7, 1)
	s.equal(s.pow(a, big.NewInt(70), 200), tk.Must(poly.PowSeries(s.r, s.in(a), big.NewInt(70), 200)))
}

func TestSeriesErrors(t *testing.T) {
	r, one := onWord(35), []uint64{1}
	for want, err := range map[string]error{
		"the constant term: 7 has no inverse modulo 35: their gcd is 7":                    tk.ErrorOf(poly.InvSeries(r, []uint64{7, 1}, 1)),
		"the constant term: 0 has no inverse modulo 35: their gcd is 35":                   tk.ErrorOf(poly.PowSeries(r, nil, big.NewInt(-1), 1)),
		"6 terms need a division by 5: 5 has no inverse modulo 35: their gcd is 5":         tk.ErrorOf(poly.ExpSeries(r, nil, 6)),
		"bad argument: a logarithm needs a series that starts with 1, not 0":               tk.ErrorOf(poly.LogSeries(r, nil, 2)),
		"bad argument: an exponential needs a series that starts with 0, not 1":            tk.ErrorOf(poly.ExpSeries(r, one, 2)),
		"bad argument: the number of terms is -1":                                          tk.ErrorOf(poly.InvSeries(r, one, -1)),
		"bad argument: the number of terms is -2":                                          tk.ErrorOf(poly.Extrapolate(r, one, 0, -2)),
		"bad argument: a number is nil":                                                    tk.ErrorOf(poly.PowSeries(r, one, nil, 1)),
		"no solution: a series that starts at x^1 is not a square modulo 35":               tk.ErrorOf(poly.SqrtSeries(r, []uint64{0, 1}, 1, 3)),
		"bad argument: 2 is no square root of 1, the first coefficient that is not 0":      tk.ErrorOf(poly.SqrtSeries(r, one, 2, 3)),
		"the first coefficient that is not 0: 25 has no inverse modulo 35: their gcd is 5": tk.ErrorOf(poly.SqrtSeries(r, []uint64{25}, 5, 3)),
	} {
		require.EqualError(t, err, want)
	}
	require.ErrorIs(t, tk.ErrorOf(poly.InvSeries(r, one, math.MaxInt)), ring.ErrLimit)
	require.Len(t, tk.Must(poly.ExpSeries(r, nil, 5)), 5)
}
