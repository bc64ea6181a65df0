package ring_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

func checkPowMod[T constraints.Integer](t *testing.T, a, e, m T) {
	base, exponent, modulus := word.Big(a), word.Big(e), word.Big(m)
	base.Mod(base, modulus)
	got, err := ring.PowMod(a, e, m)
	if e < 0 {
		inverse, gcd := tk.Inverse(base, modulus)
		if gcd.BitLen() > 1 {
			require.ErrorIs(t, err, ring.ErrNoInverse)
			return
		}
		base = inverse
	}
	if want := base.Exp(base, exponent.Abs(exponent), modulus); err != nil || want.Uint64() != uint64(got) {
		t.Fatalf("%d^%d mod %d: got %d, %v; want %v", a, e, m, got, err, want)
	}
}

func TestPowMod(t *testing.T) {
	for m := int8(1); m < int8(tk.Size(127, 13)); m++ {
		for a := -m; a <= m; a++ {
			for _, e := range []int8{-128, -1, 0, 1, 2, 3, 6, 7, 64, 127} {
				checkPowMod(t, a, e, m)
			}
		}
	}
	rng := tk.Rand()
	for _, m := range tk.WordModuli {
		for range tk.Size(200, 10) {
			a, e := ^tk.Word(rng, math.MaxUint64), ^tk.Word(rng, math.MaxUint64)>>rng.IntN(64)
			checkPowMod(t, a, e, m)
			checkPowMod(t, int64(a), int64(e), int64(max(m>>1, 1)))
		}
	}
	require.ErrorIs(t, tk.ErrorOf(ring.PowMod(2, 3, 0)), ring.ErrModulus)
	tk.NoAllocs(t, "PowMod", func() { tk.Must(ring.PowMod(3, -5, 1000)) })
}

func checkFolds[E any](t *testing.T, r ring.Ring[E], element func(int64) E) {
	rng, m := tk.Rand(), r.Modulus()
	for _, n := range []int{0, 1, 2, 3, 17, 511, 512, 513, 1100} {
		a, sum, product := make([]E, n), new(big.Int), new(big.Int).Mod(tk.U(1), m)
		for i := range a {
			x := big.NewInt(1 + rng.Int64N(100))
			if n%2 == 1 { // Plain integers may be negative or unreduced.
				x.SetInt64(int64(rng.Uint64()))
			}
			a[i] = element(x.Int64())
			sum.Add(sum, x).Mod(sum, m)
			product.Mul(product, x).Mod(product, m)
		}
		require.Equal(t, sum.String(), r.ToBig(ring.Sum(r, a)).String(), "%d elements mod %v", n, m)
		require.Equal(t, product.String(), r.ToBig(ring.Product(r, a)).String(), "%d elements mod %v", n, m)
	}
}

func TestSumAndProduct(t *testing.T) {
	for _, m := range []int64{1, 12, 998244353, 1<<63 - 25} {
		checkFolds(t, tk.Must(ring.New(m)), func(x int64) int64 { return x })
	}
	checkFolds(t, tk.Must(ring.NewBig(tk.Int(tk.BN254))), big.NewInt)
	wide, constant := tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), ring.ConstRing[ring.Const1000000007]()
	checkFolds(t, wide, wide.FromInt64)
	checkFolds(t, constant, constant.FromInt64)

	r, a := tk.Must(ring.NewBig(tk.U(7))), []*big.Int{tk.U(3)}
	tk.Unshared(t, []*big.Int{a[0], ring.Sum(r, a), ring.Product(r, a), ring.Product(r, nil), ring.Product(r, nil)})
}

func TestIsPrimeBig(t *testing.T) {
	for s, want := range map[string]bool{
		"-7": false, "0": false, "1": false, "2": true, "2^64+-59": true, "2^64+1": false, "2^64+13": true, "2^127+-1": true,
		"3317044064679887385961981": false, "-1*2^127+1": false, "3*2^1000000+3": false,
	} {
		require.Equal(t, want, tk.Must(ring.IsPrimeBig(t.Context(), tk.Int(s))), s)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, tk.ErrorOf(ring.IsPrimeBig(cancelled, tk.Int("2^521+-1"))), context.Canceled)
	require.ErrorIs(t, tk.ErrorOf(ring.IsPrimeBig(t.Context(), tk.Int("2^521+-1"), ring.MaxWork(10))), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(ring.IsPrimeBig(t.Context(), nil)), ring.ErrDomain)
}
