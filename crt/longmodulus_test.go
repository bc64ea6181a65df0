package crt_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// The work limit is below one product of the modulus's length, and far below factoring it.
func TestShortAnswersNeedNoWorkOnALongModulus(t *testing.T) {
	ctx, little := t.Context(), ring.MaxWork(2e6)
	for _, m := range []*big.Int{tk.Int("2^200000"), new(big.Int).MulRange(1, 20000), tk.Int("2^200000+-1")} {
		r, shared := tk.Must(ring.NewBig(m)), tk.Must(crt.NewBigBinomials(ctx, m, little))
		for _, c := range [][2]*big.Int{{tk.U(0), tk.U(0)}, {tk.U(1000), tk.U(300)}, {tk.U(1000), tk.U(999)}, {tk.Int("10^30"), tk.U(40)}} {
			want := tk.Binomial(c[0], c[1])
			require.Equal(t, want, tk.Must(crt.BinomialBig(ctx, c[0], c[1], m, little)))
			require.Equal(t, want, tk.Must(shared.Binomial(ctx, c[0], c[1])))
		}
		catalan := new(big.Int).Binomial(2000, 1000)
		require.Equal(t, catalan.Quo(catalan, tk.U(1001)), tk.Must(crt.CatalanBig(ctx, tk.U(1000), m, little)))
		require.Equal(t, new(big.Int).MulRange(1, 1000), tk.Must(crt.FactorialBig(ctx, tk.U(1000), m, little)))
		require.Equal(t, new(big.Int).MulRange(901, 1000), tk.Must(combinatorics.Falling(ctx, r, tk.U(1000), 100, little)))
		factorials := make([]*big.Int, 3)
		require.NoError(t, combinatorics.FactorialVec(ctx, r, factorials, []uint64{20, 0, 700}, little))
		require.Equal(t, []*big.Int{new(big.Int).MulRange(1, 20), tk.U(1), new(big.Int).MulRange(1, 700)}, factorials)
	}
}

// The binomials cross the length of the modulus, where the exact number gives way to the engines.
func TestBinomialsAroundTheLengthOfTheModulus(t *testing.T) {
	m := tk.Int("6^320")
	shared := tk.Must(crt.NewBigBinomials(t.Context(), m))
	require.EqualValues(t, 10, tk.Must(crt.BinomialBig(t.Context(), tk.U(5), tk.U(2), tk.U(1000), ring.MaxWork(math.MaxUint64))).Uint64())
	for n := int64(800); n < 860; n += 7 {
		want := new(big.Int).Binomial(n, n/2)
		require.Zero(t, want.Mod(want, m).Cmp(tk.Must(shared.Binomial(t.Context(), big.NewInt(n), big.NewInt(n/2)))), n)
	}
}

func TestLogOfANilpotentTakesNoStepForEachPower(t *testing.T) {
	m := new(big.Int).Mul(tk.Int("2^20000"), tk.U(7))
	r, little := tk.Must(ring.NewBig(m)), ring.MaxWork(2e8)
	for _, x := range []uint64{0, 1, 9999, 10000, 10001} {
		h := new(big.Int).Exp(tk.U(12), tk.U(x), m)
		require.Equal(t, x, tk.Must(ring.LogBetween(t.Context(), r, tk.U(12), h, tk.U(0), tk.U(1<<40), little)).Uint64())
	}
	require.ErrorIs(t, tk.ErrorOf(ring.LogBetween(t.Context(), r, tk.U(12), tk.Int("2^5000"), tk.U(0), tk.U(1<<40), little)), ring.ErrNoSolution)
}

// Modulo pᵉ, (ax + b)ᵏ is 0 when p^⌈e/k⌉ divides ax + b.
func TestMultipleRootsTakeNoStepForEachDigit(t *testing.T) {
	const e = 6001
	for _, p := range []uint64{2, 3} {
		m := new(big.Int).Exp(tk.U(p), tk.U(e), nil)
		for k, f := range map[uint64][]int64{2: {49, 70, 25}, 3: {343, 735, 525, 125}, 4: {0, 0, 0, 0, 1, 6}} {
			var a []*big.Int
			for _, c := range f {
				a = append(a, big.NewInt(c))
			}
			want := new(big.Int).Exp(tk.U(p), tk.U(e-(e+k-1)/k), nil)
			require.Equal(t, want, tk.Must(crt.CountPolyRootsBig(t.Context(), a, m, ring.MaxWork(2e8))), "%v modulo a power of %d", f, p)
		}
	}
}

// The roots of each polynomial lie close together, and then part after some digits.
func TestClustersOfRootsAgainstEveryResidue(t *testing.T) {
	rng := tk.Rand()
	for range tk.Size(2000, 200) {
		c := []struct{ p, m uint64 }{{2, 1 << 12}, {3, 2187}, {5, 3125}}[rng.IntN(3)]
		near := func() uint64 { return tk.Must(ring.PowMod(c.p, 1+rng.Uint64N(10), c.m)) * rng.Uint64N(c.m) }
		f, centre := []uint64{1, rng.Uint64N(c.m)}, rng.Uint64N(c.m)
		for range 2 + rng.IntN(4) {
			constant := (centre + near()) % c.m
			f = append(f, 0)
			for i := len(f) - 1; i > 0; i-- {
				f[i] = (f[i]*constant + f[i-1]) % c.m
			}
			f[0] = f[0] * constant % c.m
		}
		f[rng.IntN(2)] += near() * rng.Uint64N(2)
		var want []uint64
		for x := range c.m {
			var value uint64
			for _, coefficient := range slices.Backward(f) {
				value = (value*x + coefficient) % c.m
			}
			if value == 0 {
				want = append(want, x)
			}
		}
		require.EqualValues(t, len(want), tk.Must(crt.CountPolyRoots(f, c.m)), "%v mod %d", f, c.m)
		if len(want) > 0 {
			require.Equal(t, want, slices.Sorted(tk.Must(crt.PolyRoots(f, c.m))), "%v mod %d", f, c.m)
		}
	}
}
