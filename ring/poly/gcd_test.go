package poly_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestGCDAndInvMod(t *testing.T) { onEachRing(t, subject.gcds) }

// coprime returns two polynomials of about n terms, by running Euclid's algorithm backwards from 1 and 0.
// Some of the quotients are long, and every leading coefficient is a unit.
func (s on[E]) coprime(n int) (a, b ints) {
	for a = s.of(1); len(a) < n; {
		degree := []int{1, 1, 1, 1, 1, 2, 3, n/8 + 1}[s.rng.IntN(8)]
		a, b = s.add(s.mul(a, append(s.random(degree), s.unit())), b), a
	}
	return a, b
}

func (s on[E]) gcds() {
	for _, n := range s.lengths() {
		f, a := s.coprime(n)
		g := append(s.random(n/3), s.of(1)...)
		s.equal(trim(g), tk.Must(poly.GCD(s.r, s.in(s.mul(f, g)), s.in(s.mul(a, g)))), n)
		s.equal(trim(g), tk.Must(poly.GCD(s.r, s.in(s.mul(a, g)), s.in(s.mul(f, g)))), n)
		s.isExtendedGCD(s.mul(f, g), s.mul(a, g), trim(g))
		s.isExtendedGCD(s.mul(a, g), s.mul(f, g), trim(g))
		s.isInverse(s.add(a, s.mul(f, g)), f)
		if len(trim(g)) > 1 {
			require.ErrorIs(s.t, tk.ErrorOf(poly.InvMod(s.r, s.in(s.mul(a, g)), s.in(s.mul(f, g)))), ring.ErrNoInverse)
		}
	}
	// A series that starts with a unit is one modulo xⁿ, whatever Euclid's algorithm meets on the way.
	s.isInverse(slices.Concat(ints{s.unit()}, s.random(20)), append(s.first(nil, 25), s.of(1)...))
	require.Empty(s.t, tk.Must(poly.GCD(s.r, nil, s.in(s.of(0)))))
}

func (s on[E]) isExtendedGCD(a, b, want ints) {
	s.t.Helper()
	g, u, v, err := poly.ExtGCD(s.r, s.in(a), s.in(b))
	require.NoError(s.t, err)
	s.equal(want, g, len(a))
	s.same(want, trim(s.add(s.mul(s.out(u), a), s.mul(s.out(v), b))), len(a))
	require.LessOrEqual(s.t, len(u), max(len(b)-len(g), 1))
	require.LessOrEqual(s.t, len(v), max(len(a)-len(g), 1))
}

// sylvester returns Sylvester's matrix of two polynomials that are not 0.
func sylvester(a, b []uint64) matrix.Dense[uint64] {
	n := len(a) + len(b) - 2
	rows := matrix.Dense[uint64]{Rows: n, Cols: n, Data: make([]uint64, n*n)}
	for i := range n {
		source, shift := a, i
		if i >= len(b)-1 {
			source, shift = b, i-len(b)+1
		}
		for j, x := range source {
			rows.Data[i*n+shift+len(source)-1-j] = x
		}
	}
	return rows
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	rng := tk.Rand()
	for _, m := range []uint64{2, 3, 7, 12, 998244353, 1<<64 - 59} {
		r := onWord(m)
		random := func(longest int) []uint64 {
			a := make([]uint64, rng.IntN(longest))
			for i := range a {
				a[i] = tk.Word(rng, m)
			}
			return append(a, 1+rng.Uint64N(m-1))
		}
		for _, longest := range append(slices.Repeat([]int{6}, 100), 40, 200, 200, 200) {
			a, b := random(longest), random(longest)
			got, err := poly.Resultant(r, append(a, 0), b)
			if m == 12 && err != nil {
				require.ErrorIs(t, err, ring.ErrNoInverse)
				continue
			}
			require.Equal(t, tk.Must(matrix.Det(t.Context(), r, sylvester(a, b))), tk.Must(got, err), "%v and %v modulo %d", a, b, m)
		}
		require.Zero(t, tk.Must(poly.Resultant(r, nil, []uint64{1})))
	}
}

func (s on[E]) isInverse(a, f ints) {
	s.t.Helper()
	u := s.out(tk.Must(poly.InvMod(s.r, s.in(a), s.in(f))))
	require.Less(s.t, len(u), len(f))
	require.Len(s.t, trim(u), len(u))
	s.same(s.rem(s.of(1), f), s.rem(s.mul(u, a), f), len(f))
}

func TestInvModFindsEveryInverse(t *testing.T) {
	for _, m := range []uint64{2, 4, 5, 6, 8, 9, 12}[:tk.Size(7, 4)] {
		r := onWord(m)
		each(m, 2, func(f []uint64) {
			each(m, 2, func(a []uint64) {
				var want []uint64
				each(m, 2, func(u []uint64) {
					top := a[1] * u[1] * (m - 1) // x² is -f[1]·x - f[0].
					if (a[0]*u[0]+top*f[0])%m == 1 && (a[0]*u[1]+a[1]*u[0]+top*f[1])%m == 0 {
						want = slices.Clone(u)
					}
				})
				got, err := poly.InvMod(r, a, []uint64{f[0], f[1], 1})
				if want == nil {
					require.ErrorIs(t, err, ring.ErrNoInverse)
					return
				}
				require.NoError(t, err)
				require.Equal(t, want, append(got, 0)[:2])
			})
		})
	}
}

func TestGCDErrors(t *testing.T) {
	r := onWord(15)
	require.EqualError(t, tk.ErrorOf(poly.GCD(r, []uint64{1, 0, 1}, []uint64{2, 1})),
		"the leading coefficient of a divisor: 5 has no inverse modulo 15: their gcd is 5")
	require.EqualError(t, tk.ErrorOf(poly.InvMod(r, []uint64{2, 1}, []uint64{1, 0, 1})),
		"no inverse: the polynomials share a factor of degree 1 modulo 5")
	require.EqualError(t, tk.ErrorOf(poly.InvMod(r, []uint64{1}, nil)),
		"the divisor is the zero polynomial: 0 has no inverse modulo 15: their gcd is 15")
}
