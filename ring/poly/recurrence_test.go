package poly_test

import (
	"cmp"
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
		found := tk.Must(poly.FindRecurrence(s.r, s.in(terms)))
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
	for m, longest := range map[uint64]int{2: 9, 3: 6, 4: tk.Size(6, 5), 6: 4, 8: tk.Size(4, 3), 9: tk.Size(4, 3), 12: 3, 16: tk.Size(3, 2), 36: 2} {
		for n := range longest + 1 {
			each(m, n, func(terms []uint64) { checkShortest(t, m, terms) })
		}
	}
	// Terms with many factors of p take the longer ways through Reeds and Sloane's algorithm.
	rng := tk.Rand()
	for range tk.Size(1000, 100) {
		m := []uint64{8, 16, 18, 27, 32}[rng.IntN(5)]
		random := func() uint64 { return rng.Uint64N(m) * rng.Uint64N(m) % m }
		c, terms := []uint64{random(), random(), random()}, []uint64{random(), random(), random()}
		for i := range rng.IntN(7) {
			terms = append(terms, (c[0]*terms[i+2]+c[1]*terms[i+1]+c[2]*terms[i])%m)
		}
		checkShortest(t, m, terms)
	}
}

// checkShortest tries every shorter recurrence. If there are terms enough, it also tries every other that is as short.
func checkShortest(t *testing.T, m uint64, terms []uint64) {
	c := tk.Must(poly.FindRecurrence(onWord(m), terms))
	if !fits(m, c, terms) {
		t.Fatalf("%v does not fit %v modulo %d", c, terms, m)
	}
	if len(c) > 0 {
		each(m, len(c)-1, func(shorter []uint64) {
			if fits(m, shorter, terms) {
				t.Fatalf("%v is shorter than %v for %v modulo %d", shorter, c, terms, m)
			}
		})
	}
	byDistance := func(a, b uint64) int { return cmp.Or(cmp.Compare(min(a, m-a), min(b, m-b)), cmp.Compare(a, b)) }
	if 2*len(c) <= len(terms) {
		each(m, len(c), func(other []uint64) {
			if fits(m, other, terms) && slices.CompareFunc(other, c, byDistance) < 0 {
				t.Fatalf("%v is nearer to 0 than %v for %v modulo %d", other, c, terms, m)
			}
		})
	}
}

func TestSmallRecurrencesAreFoundAsTheyAre(t *testing.T) {
	require.Equal(t, []uint64{1, 1}, tk.Must(poly.FindRecurrence(onWord(1e9), []uint64{2, 1, 3, 4, 7, 11, 18, 29})))
	require.Equal(t, []uint64{1}, tk.Must(poly.FindRecurrence(onWord(10), []uint64{2, 2, 2, 2})))
	// These multiples of the squares need no factoring of m, and no step for each factor 2.
	for _, m := range []*big.Int{tk.Int("2^20000"), new(big.Int).Mul(tk.Int("10^40"), new(big.Int).Mul(tk.Int("2^521+-1"), tk.Int("2^607+-1")))} {
		var terms []*big.Int
		for i := range int64(12) {
			terms = append(terms, big.NewInt(60*i*i))
		}
		want := []*big.Int{big.NewInt(3), new(big.Int).Sub(m, big.NewInt(3)), big.NewInt(1)}
		require.Equal(t, want, tk.Must(poly.FindRecurrence(tk.Must(ring.NewBig(m)), terms)))
	}
}

func TestTermErrors(t *testing.T) {
	r, c := onWord(7), []uint64{1, 1}
	require.ErrorIs(t, tk.ErrorOf(poly.Term(r, c, c, nil)), ring.ErrDomain)
	require.EqualError(t, tk.ErrorOf(poly.Term(r, c, c, big.NewInt(-1))), "bad argument: a sequence has no term -1")
	require.EqualError(t, tk.ErrorOf(poly.Term(r, c, c[:1], big.NewInt(0))), "bad argument: a recurrence of order 2 needs that many terms, not 1")
}
