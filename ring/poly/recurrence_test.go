package poly_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

func TestRecurrences(t *testing.T) { onEachRing(t, subject.recurrences) }

func (s on[E]) recurrences() {
	for _, d := range s.lengths() {
		c, given := s.random(d), s.random(d+d%3)
		terms := s.extend(c, given, 2*d+40)
		for _, n := range []int{0, d / 2, len(given), len(terms) - 2, len(terms) - 1} {
			s.equal(terms[n:n+1], []E{tk.Must(poly.Term(s.r, s.in(c), s.in(given), big.NewInt(int64(n))))}, d, n)
		}
		found, err := poly.FindRecurrence(s.r, s.in(terms))
		if err != nil {
			require.False(s.t, s.m.ProbablyPrime(0))
			s.noInverse(err)
			continue
		}
		require.LessOrEqual(s.t, len(found), len(given))
		s.same(terms, s.extend(s.out(found), terms[:len(found)], len(terms)), d)
	}
	// The powers of x modulo the characteristic polynomial give any term.
	c, given, n := s.random(3), s.random(3), tk.Int("10^30+7")
	f, power, want := s.sub(s.of(0, 0, 0, 1), ints{c[2], c[1], c[0]}), s.of(1), s.of(0)
	for bit := n.BitLen() - 1; bit >= 0; bit-- {
		power = s.rem(s.mul(s.mul(power, power), s.of(1-int64(n.Bit(bit)), int64(n.Bit(bit)))), f)
	}
	for i, x := range power {
		want = s.add(want, s.mul(ints{x}, given[i:i+1]))
	}
	s.equal(want, []E{tk.Must(poly.Term(s.r, s.in(c), s.in(given), n))})
}

// each calls f on every list of n residues.
func each(m uint64, n int, f func(a []uint64)) {
	for a := make([]uint64, n); ; {
		f(a)
		i := slices.IndexFunc(a, func(x uint64) bool { return x != m-1 })
		if i < 0 {
			return
		}
		a[i]++
		clear(a[:i])
	}
}

func fits(m uint64, c, terms []uint64) bool {
	for i := len(c); i < len(terms); i++ {
		var sum uint64
		for j, x := range c {
			sum += x * terms[i-1-j]
		}
		if sum%m != terms[i] {
			return false
		}
	}
	return true
}

func TestRecurrenceIsShortest(t *testing.T) {
	for m, longest := range map[uint64]int{2: 9, 3: 6, 4: 5, 6: 4} {
		r := onWord(m)
		for n := range longest + 1 {
			each(m, n, func(terms []uint64) {
				c, err := poly.FindRecurrence(r, terms)
				if m > 3 && err != nil {
					require.ErrorIs(t, err, ring.ErrNoInverse)
					return
				}
				require.NoError(t, err)
				require.True(t, fits(m, c, terms), "%v mod %d", terms, m)
				if len(c) > 0 {
					each(m, len(c)-1, func(shorter []uint64) { require.False(t, fits(m, shorter, terms)) })
				}
			})
		}
	}
}

func TestTermErrors(t *testing.T) {
	r, c := onWord(7), []uint64{1, 1}
	require.ErrorIs(t, tk.ErrorOf(poly.Term(r, c, c, nil)), ring.ErrDomain)
	require.EqualError(t, tk.ErrorOf(poly.Term(r, c, c, big.NewInt(-1))), "bad argument: a sequence has no term -1")
	require.EqualError(t, tk.ErrorOf(poly.Term(r, c, c[:1], big.NewInt(0))), "bad argument: a recurrence of order 2 needs that many terms, not 1")
}
