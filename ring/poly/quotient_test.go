package poly_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
	"github.com/zmod-go/zmod/ring/ringtest"
)

func TestQuotients(t *testing.T) { onEachRing(t, subject.quotients) }

// moduli returns polynomials of degree n, one for each way to reduce.
func (o oracle) moduli(n int) (list []ints) {
	for _, low := range []ints{nil, o.of(1), o.of(-1), o.of(3, 0, 1), append(o.first(o.of(1), n-1), o.of(-1)...)} {
		list = append(list, append(o.first(low, n), o.of(1)...))
	}
	return append(list, append(o.random(n), o.unit()))
}

func (s on[E]) quotients() {
	for _, n := range []int{1, 2, 5, 32, s.longest / 3}[:tk.Size(5, 4)] {
		for i, f := range s.moduli(n) {
			q := tk.Must(poly.NewQuotient(s.r, s.in(f)))
			residue := func(a ints) ints { return s.first(s.rem(a, f), n) }
			a, b, long := s.random(n), s.greatest(n), s.random(3*n+1)
			x := s.in(a)
			s.equal(residue(s.mul(a, b)), q.Mul(x, s.in(b)), n, i)
			s.equal(residue(s.mul(a, a)), q.Mul(x, x), n, i)
			s.equal(residue(long), q.Reduce(s.in(long)), n, i)
			s.equal(residue(s.sub(nil, long)), q.Sub(nil, s.in(long)), n, i)
			s.equal(a, x)
			if n == 2 && (i > 4 || tk.Long() && s.m.BitLen() < 300) {
				require.NoError(s.t, ringtest.TestRing(q))
			}
		}
	}
}

func TestLongQuotientsOnEveryKernel(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for _, m := range []uint64{3329, 8380417, 1e9 + 7, prime61, 1<<64 - 1<<32 + 1} {
			s := subjectOf(t, onWord(m))
			for _, n := range []int{256, 509, 4096, 1 << 15}[:tk.Size(4, 2)] {
				for _, modulus := range s.moduli(n) {
					f, a, b := s.in(modulus), s.in(s.random(n)), s.in(s.random(n))
					_, want, err := poly.DivMod(s.r, poly.Mul(s.r, a, b), f)
					require.NoError(t, err)
					require.True(t, slices.Equal(append(want, make([]uint64, n-len(want))...), tk.Must(poly.NewQuotient(s.r, f)).Mul(a, b)), "%d terms modulo %d", n, m)
				}
			}
		}
	})
}

// invertsAsASearchDoes takes every element of a small ring.
func invertsAsASearchDoes[E any](t *testing.T, q ring.Extension[E]) {
	var all []E
	each(q.Modulus().Uint64(), q.Degree(), func(digits []uint64) {
		all = append(all, q.FromCoordinates(subjectOf(t, onWord(1<<32)).out(digits)))
	})
	for _, a := range all {
		i := slices.IndexFunc(all, func(b E) bool { return q.Equal(q.Mul(a, b), q.FromInt64(1)) })
		if inverse, err := q.Inv(a); i < 0 {
			require.ErrorIs(t, err, ring.ErrNoInverse)
		} else {
			require.Equal(t, all[i], tk.Must(inverse, err))
		}
	}
	require.NoError(t, ringtest.TestRing(q))
}

func TestQuotientsInvertEveryUnit(t *testing.T) {
	for _, m := range []uint64{1, 2, 4, 5, 6, 9} {
		for _, f := range [][]uint64{{0, 0, 1}, {1, 0, 1}, {1, 1, 1}} {
			q := tk.Must(poly.NewQuotient(onWord(m), f))
			invertsAsASearchDoes(t, q)
			if m == 2 || m == 4 && tk.Long() {
				invertsAsASearchDoes(t, tk.Must(poly.NewQuotient(q, [][]uint64{{0, 1}, {1, 1}, {1}})))
			}
		}
	}
}

func TestQuotientErrorsAndOperands(t *testing.T) {
	r := tk.Must(ring.New(12))
	require.ErrorIs(t, tk.ErrorOf(poly.NewQuotient(r, []int{1, 1, 2})), ring.ErrNoInverse)
	for _, constant := range [][]int{nil, {5}, {1, 12}} {
		require.ErrorIs(t, tk.ErrorOf(poly.NewQuotient(r, constant)), ring.ErrDomain)
	}
	f := []int{13, 0, -1, 24}
	q := tk.Must(poly.NewQuotient(r, f))
	f[0] = 5
	require.Equal(t, []int{1, 0}, q.Mul([]int{0, -1}, []int{12, 11}))
	require.Equal(t, []int{0, 1}, tk.Must(ring.PowBig(q, []int{0, 1}, tk.Int("-1*10^30+-1"))))
	require.True(t, q.Equal(nil, []int{-1, 0, 1}))
	require.Panics(t, func() { q.FromCoordinates(make([]*big.Int, 3)) })

	onBigs := tk.Must(poly.NewQuotient(onBig("2^70"), ints{tk.U(1), tk.U(0), tk.U(0), tk.U(1)}))
	a := ints{tk.U(1), tk.U(2), tk.U(0)}
	tk.Unshared(t, slices.Concat(a, onBigs.Reduce(a), onBigs.Mul(a, onBigs.FromInt64(1)), onBigs.Add(a, nil), ring.Pow(onBigs, a, 1), ring.Pow(onBigs, a, 0)))
}

func TestGoroutinesShareAQuotient(t *testing.T) {
	s := subjectOf(t, onWord(1e9+7))
	q, a := tk.Must(poly.NewQuotient(s.r, s.in(s.moduli(300)[5]))), s.in(s.random(300))
	want, got := ring.Pow(q, a, 99), make([][]uint64, tk.Goroutines)
	tk.Together(func(i int) { got[i] = ring.Pow(q, a, 99) })
	require.Equal(t, slices.Repeat([][]uint64{want}, tk.Goroutines), got)
}
