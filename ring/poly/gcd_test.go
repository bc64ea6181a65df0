package poly_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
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
		s.isInverse(s.add(a, s.mul(f, g)), f)
		if len(trim(g)) > 1 {
			require.ErrorIs(s.t, tk.ErrorOf(poly.InvMod(s.r, s.in(s.mul(a, g)), s.in(s.mul(f, g)))), ring.ErrNoInverse)
		}
	}
	// A series that starts with a unit is one modulo xⁿ, whatever Euclid's algorithm meets on the way.
	s.isInverse(slices.Concat(ints{s.unit()}, s.random(20)), append(s.first(nil, 25), s.of(1)...))
	require.Empty(s.t, tk.Must(poly.GCD(s.r, nil, s.in(s.of(0)))))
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
