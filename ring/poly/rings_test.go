package poly_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// A subject is a ring under test, whatever the type of its elements.
type subject interface {
	products()
	divisions()
	sparseDivisions()
	calculus()
	evaluation()
	extrapolation()
	series()
	powers()
	recurrences()
	gcds()
	compositions()
	quotients()
}

// on is a ring with its oracle, during one test.
type on[E any] struct {
	oracle
	t *testing.T
	r ring.Ring[E]
	// longest bounds the lengths that the oracle has time for.
	longest int
}

func subjectOf[E any](t *testing.T, r ring.Ring[E]) on[E] {
	s := on[E]{oracle: oracle{m: r.Modulus(), rng: tk.Rand()}, t: t, r: r, longest: tk.Size(330, 70)}
	if s.m.BitLen() > 300 {
		s.longest = tk.Size(70, 34)
	}
	return s
}

// foreign is a user's ring: zmod sees only its methods.
type foreign[E any] struct{ ring.Ring[E] }

func onWord(m uint64) ring.Ring[uint64] { return tk.Must(ring.New(m)) }

func onBig(m string) ring.Ring[*big.Int] { return tk.Must(ring.NewBig(tk.Int(m))) }

func runOn[E any](t *testing.T, test func(subject), rings ...ring.Ring[E]) {
	for _, r := range rings {
		t.Run(fmt.Sprintf("%T/%.24s", r.FromUint64(0), r.Modulus().String()), func(t *testing.T) { test(subjectOf(t, r)) })
	}
}

// onEachRing runs a test on every kind of element and of modulus.
func onEachRing(t *testing.T, test func(subject)) {
	for _, m := range []uint64{1, 2, 7, 257, 1e9 + 7, 1 << 32, 1<<61 - 1, 1<<64 - 1} {
		runOn(t, test, onWord(m))
	}
	for _, m := range []uint32{998244353, 1<<32 - 1} {
		runOn(t, test, tk.Must(ring.New(m)))
	}
	runOn(t, test, tk.Must(ring.New[int8](127)))
	runOn[uint64](t, test, ring.NewWrapping())
	runOn(t, test, ring.ConstRing[ring.Const998244353]())
	runOn(t, test, tk.Must(ring.NewWide[[3]uint64](tk.Int("2^64"))), tk.Must(ring.NewWide[[3]uint64](tk.Int("2^192+-237"))))
	runOn(t, test, gnark.New[fr.Vector]())
	runOn(t, test, gnark.New[koalabear.Vector]())
	runOn(t, test, onBig("1"), onBig("2^64"), onBig("2^1279+-1"), onBig("3^2600"))
	runOn[uint64](t, test, foreign[uint64]{onWord(998244353)}, foreign[uint64]{onWord(1e18)})
}

// onMoreRings adds the borders of the conversions, which only products need to cross.
func onMoreRings(t *testing.T, test func(subject)) {
	for _, m := range append([]uint64{193, 7681, 12289, 65537, 7340033, 2013265921, 2147352577, 3221225473, prime45, prime61, prime62}, tk.WordModuli...) {
		runOn(t, test, onWord(m))
	}
	for _, m := range []string{"1", "998244353", "2^128+-1", "2^127", "2^160+7", "2^192+-2"} {
		runOn(t, test, tk.Must(ring.NewWide[[3]uint64](tk.Int(m))))
	}
	runOn(t, test, gnark.New[goldilocks.Vector]())
	runOn(t, test, onBig("998244353"), onBig("2^32"), onBig("2^96+-1"), onBig("2^4096+-1"), onBig("2^4096"), onBig("2^8193+-1"))
}

func (s on[E]) in(a ints) []E {
	elements := make([]E, len(a))
	for i, x := range a {
		elements[i] = s.r.FromBig(x)
	}
	return elements
}

func (s on[E]) out(a []E) ints {
	numbers := make(ints, len(a))
	for i, x := range a {
		numbers[i] = s.r.ToBig(x)
	}
	return numbers
}

// same requires two polynomials to have the same coefficients, in the same number.
func (s on[E]) same(want, got ints, context ...int) {
	s.t.Helper()
	require.Len(s.t, got, len(want), "case %v", context)
	for i, x := range want {
		if x.Cmp(got[i]) != 0 {
			s.t.Fatalf("case %v: coefficient %d is %v, not %v", context, i, got[i], x)
		}
	}
}

// equal is same for a result, which must also be in the ring's own form.
func (s on[E]) equal(want ints, got []E, context ...int) {
	s.t.Helper()
	s.same(want, s.out(got), context...)
	if _, isBig := s.r.(ring.Ring[*big.Int]); !isBig && len(got) > 0 {
		require.Equal(s.t, s.in(want), got)
	}
}

// noInverse requires an error that names a number which truly has no inverse, and returns that.
func (s on[E]) noInverse(err error) *big.Int {
	s.t.Helper()
	var cause *ring.NoInverseError
	require.ErrorAs(s.t, err, &cause)
	require.False(s.t, s.isUnit(cause.Value))
	return cause.Value
}

// lengths lie on both sides of each threshold that the oracle has time for.
func (s on[E]) lengths() (lengths []int) {
	for _, n := range []int{0, 1, 2, 3, 7, 16, 32, 33, 64, 65, 129, 257, 330} {
		if n <= s.longest {
			lengths = append(lengths, n)
		}
	}
	return lengths
}
