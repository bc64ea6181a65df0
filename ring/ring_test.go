package ring_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// foreign hides a ring's kernels, as a user's own ring would.
type foreign[E any] struct{ ring.Ring[E] }

var bigModuli = []string{
	"1", "2", "720720", "2^64+-59", "2^64", "2^64+13", "2^127+-1", "2^128+-1", "2^128+-2", "3^80", "10^30", "6^49", tk.BN254,
	"2^255", "2^256+-1*2^32+-977", "3^100*7^20", "2^521+-1", "2^768+-1", "2^768+-2", "18446744073709551629^2", "2^1279+-1",
}

func conformsInType[T constraints.Integer](t *testing.T) {
	for _, m := range tk.WordModuli {
		if T(m) > 0 && uint64(T(m)) == m {
			require.NoError(t, ringtest.TestRing(tk.Must(ring.New(T(m)))))
		}
	}
	_, err := ring.New(T(0))
	require.ErrorIs(t, err, ring.ErrModulus)
}

func conformsWide[L ring.Limbs](t *testing.T, m *big.Int) {
	r, err := ring.NewWide[L](m)
	if m.BitLen() > 64*len(*new(L)) {
		require.ErrorIs(t, err, ring.ErrOverflow)
	} else {
		require.NoError(t, ringtest.TestRing(r))
	}
}

func TestConformance(t *testing.T) {
	for _, check := range []func(*testing.T){
		conformsInType[int8], conformsInType[uint8], conformsInType[int16], conformsInType[uint16],
		conformsInType[int], conformsInType[uint], conformsInType[uintptr],
	} {
		check(t)
	}
	for m := range tk.Size(64, 10) {
		require.NoError(t, ringtest.TestRing(tk.Must(ring.New(m+1))))
	}
	tk.EachISA(t, func(t *testing.T) {
		for _, check := range []func(*testing.T){conformsInType[int32], conformsInType[uint32], conformsInType[int64], conformsInType[uint64]} {
			check(t)
		}
		for _, s := range bigModuli {
			for _, check := range []func(*testing.T, *big.Int){conformsWide[[2]uint64], conformsWide[[4]uint64], conformsWide[[9]uint64], conformsWide[[12]uint64]}[:tk.Size(4, 2)] {
				check(t, tk.Int(s))
			}
		}
		require.NoError(t, ringtest.TestRing(ring.ElemRing[ring.Mod998244353]()))
		require.NoError(t, ringtest.TestRing(ring.ElemRing[largest]()))
	})
	for _, s := range bigModuli {
		r := tk.Must(ring.NewBig(tk.Int(s)))
		require.NoError(t, ringtest.TestRing(r))
		require.NoError(t, ringtest.TestRing(foreign[*big.Int]{r}))
	}
}

func TestBadModuli(t *testing.T) {
	_, err := ring.New(-7)
	require.ErrorIs(t, err, ring.ErrModulus)
	_, err = ring.Inverse(3, math.MinInt64+int64(0))
	require.ErrorIs(t, err, ring.ErrModulus)
	for _, m := range []*big.Int{nil, big.NewInt(0), big.NewInt(-1)} {
		_, err = ring.NewBig(m)
		require.ErrorIs(t, err, ring.ErrModulus)
		_, err = ring.NewWide[[2]uint64](m)
		require.ErrorIs(t, err, ring.ErrModulus)
	}
}

func TestUnreducedOperands(t *testing.T) {
	for _, m := range []int8{1, 2, 9, 100, 127} {
		r, modulus := tk.Must(ring.New(m)), big.NewInt(int64(m))
		for i := math.MinInt8; i <= math.MaxInt8; i++ {
			a, x := int8(i), new(big.Int).Mod(big.NewInt(int64(i)), modulus)
			require.Equal(t, x.Int64(), r.ToBig(a).Int64())
			require.True(t, r.Equal(a, int8(x.Int64())))
			require.EqualValues(t, new(big.Int).Exp(x, big.NewInt(5), modulus).Int64(), ring.Pow(r, a, 5))
			require.EqualValues(t, x.Int64(), tk.Must(ring.Div(r, a, 1)))
			inverse, gcd := tk.Inverse(x, modulus)
			got, err := ring.PowBig(r, a, new(big.Int).Neg(tk.Int("2^70+3")))
			require.Equal(t, gcd.Int64() != 1, err != nil)
			if err == nil {
				require.EqualValues(t, new(big.Int).Exp(inverse, tk.Int("2^70+3"), modulus).Int64(), got)
			}
		}
	}
}

func TestKind(t *testing.T) {
	for kind, moduli := range map[ring.Kind][]string{
		ring.KindOne:        {"1"},
		ring.KindPrime:      {"2", "3", "2^64+-59", "2^127+-1"},
		ring.KindPowerOfTwo: {"4", "2^63", "2^64", "2^200"},
		ring.KindPrimePower: {"9", "3^40", "4294967291^2", "1031^25", "18446744073709551629^3"},
		ring.KindComposite:  {"6", "36", "10^18", "2^64+-1", "2^128+1", "1031^11*1033^11"},
	} {
		for _, s := range moduli {
			m := tk.Int(s)
			require.Equal(t, kind, tk.Must(ring.NewBig(m)).Kind(), s)
			require.Equal(t, kind, tk.Must(ring.NewWide[[4]uint64](m)).Kind(), s)
			if m.IsUint64() {
				require.Equal(t, kind, tk.Must(ring.New(m.Uint64())).Kind(), s)
			}
		}
	}
}

func TestBigNeverAliases(t *testing.T) {
	for _, s := range []string{"1", "7", "2^64", "2^127+-1"} {
		m := tk.Int(s)
		r := tk.Must(ring.NewBig(m))
		m.SetInt64(99)
		one, zero := r.FromUint64(1), r.FromUint64(0)
		batch := make([]*big.Int, 3)
		_ = ring.BatchInv(r, batch, []*big.Int{zero, one, zero})
		results := slices.Concat(batch, tk.Must(ring.Inverses(r, 20)), []*big.Int{
			one, zero, r.Modulus(), r.Modulus(), r.Add(one, zero), r.Mul(one, one), r.Neg(zero), r.ToBig(one), r.FromBig(one), tk.Must(r.Inv(one)),
			ring.Pow(r, one, 1), ring.Pow(r, one, 0), ring.Pow(r, one, 0), tk.Must(ring.Div(r, one, one)), ring.Dot(r, nil, nil), ring.Dot(r, nil, nil),
			tk.Must(ring.InvBy(r, ring.Binary, one)), tk.Must(ring.InvBy(r, ring.Hensel, one)), tk.Must(ring.PowBig(r, one, one)),
		})
		tk.Unshared(t, results)
		require.Equal(t, tk.Int(s), r.Modulus())
		require.NoError(t, ringtest.TestRing(r))
	}
}

func TestSlicesOverlap(t *testing.T) {
	r := tk.Must(ring.New[uint32](1000003))
	for _, shift := range []int{-17, -1, 1, 5} {
		area := make([]uint32, 200)
		for i := range area {
			area[i] = uint32(i*i + 1)
		}
		a, dst := area[50:150], area[50+shift:150+shift]
		want := make([]uint32, len(a))
		for i, x := range a {
			want[i] = uint32(tk.MulMod(uint64(x), uint64(x), 1000003))
		}
		ring.MulVec(r, dst, a, a)
		require.Equal(t, want, dst)
	}
	require.PanicsWithValue(t, "ring: slices of lengths 1 and 2", func() { ring.Dot(r, []uint32{1}, []uint32{1, 2}) })
	require.Panics(t, func() { ring.AddVec(r, nil, nil, []uint32{1}) })
}

func noAllocs[E any](t *testing.T, r ring.Ring[E], strategies ...ring.Strategy) {
	a, dst := r.FromUint64(5), make([]E, 5000)
	src := slices.Repeat([]E{a}, len(dst))
	tk.NoAllocs(t, r.Modulus().String(), func() {
		x, _ := ring.Div(r, r.Neg(r.Add(r.FromInt64(-3), r.Mul(a, a))), ring.Pow(r, a, 77))
		for _, s := range strategies {
			_, _ = ring.InvBy(r, s, a)
		}
		ring.MulVec(r, dst, src, src)
		ring.ScaleVec(r, dst, src, r.Sub(x, ring.Dot(r, dst, src)))
		_ = ring.BatchInv(r, dst, src)
	})
}

func TestNoAllocation(t *testing.T) {
	all := []ring.Strategy{ring.Euclid, ring.Binary, ring.Fermat, ring.Euler, ring.Hensel}
	noAllocs(t, tk.Must(ring.New(998244353)), all...)
	noAllocs(t, tk.Must(ring.New[uint64](1<<64-2)), ring.Euclid, ring.Binary, ring.Euler)
	noAllocs(t, ring.ElemRing[ring.Mod1000000007](), all...)
	noAllocs(t, tk.Must(ring.NewWide[[4]uint64](tk.Int(tk.BN254))), ring.Binary)
	noAllocs(t, tk.Must(ring.NewWide[[3]uint64](tk.Int("6^49"))))
}

func TestExtGCD(t *testing.T) {
	check := func(a, b *big.Int, g uint64, x, y int64) {
		require.Equal(t, new(big.Int).GCD(nil, nil, a, b).Uint64(), g)
		sum := new(big.Int).Mul(a, big.NewInt(x))
		require.Zero(t, sum.Add(sum, new(big.Int).Mul(b, big.NewInt(y))).Cmp(tk.U(g)), "%v %v", a, b)
	}
	values := append([]uint64{0}, tk.WordModuli...)
	for _, a := range values {
		for _, b := range values {
			g, x, y := ring.ExtGCD(a, b)
			check(tk.U(a), tk.U(b), g, x, y)
			g, x, y = ring.ExtGCD(int64(a), -int64(b))
			check(big.NewInt(int64(a)), big.NewInt(-int64(b)), g, x, y)
		}
	}
}

func TestTotient(t *testing.T) {
	for m := range uint64(300) {
		var units uint64
		for a := range m {
			if _, gcd := tk.Inverse(tk.U(a), tk.U(m)); gcd.Uint64() == 1 {
				units++
			}
		}
		require.Equal(t, units, ring.Totient(m))
	}
	require.Equal(t, tk.Int("4*10^29"), tk.Must(ring.TotientBig(context.Background(), tk.Int("10^30"))))
}

func TestSuppliedFactors(t *testing.T) {
	ctx, p, q := context.Background(), tk.Int("2^107+-1"), tk.Int("2^127+-1")
	n := new(big.Int).Mul(p, q)
	require.Equal(t, []ring.BigPrimePower{{P: p, E: 1}, {P: q, E: 1}}, tk.Must(ring.FactorBig(ctx, n, ring.Factors(q))))
	for want, opt := range map[error]ring.Option{ring.ErrNotPrime: ring.Factors(n), ring.ErrDomain: ring.Factors(tk.U(7)), ring.ErrLimit: ring.MaxWork(1e7)} {
		_, err := ring.FactorBig(ctx, n, opt)
		require.ErrorIs(t, err, want)
	}
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		_, err := ring.FactorBig(ctx, n, ring.Progress(progress))
		return err
	})
}
