package crt_test

import (
	"context"
	"math"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

var ctx = context.Background()

func TestPascalsTriangleOnEverySmallModulus(t *testing.T) {
	for m := 1; m <= tk.Size(400, 40); m++ {
		b, row := tk.Must(crt.NewBinomials(m)), []int{1 % m}
		for n := range 90 {
			for k := -1; k <= n+1; k++ {
				want := 0
				if k >= 0 && k <= n {
					want = row[k]
				}
				if got, err := b.Binomial(n, k); got != want || err != nil {
					t.Fatalf("C(%d, %d) mod %d: got %d, %v; want %d", n, k, m, got, err, want)
				}
			}
			require.Equal(t, row[n/3], tk.Must(crt.Binomial(n, n/3, m)))
			require.Equal(t, row, tk.Must(crt.Row(n, m)))
			row = append(row, 0)
			for k := n + 1; k > 0; k-- {
				row[k] = (row[k] + row[k-1]) % m
			}
		}
	}
}

func checkBorders[T constraints.Integer](t *testing.T, most T) {
	signed := func(x T) *big.Int {
		if x < 0 {
			return big.NewInt(int64(x))
		}
		return tk.U(uint64(x))
	}
	for _, m := range []T{1, most, most - 1, most/2 + 1, most - 58} {
		b := tk.Must(crt.NewBinomials(m))
		for _, n := range []T{most, most - 1, most / 2, 60, ^most, ^T(3)} {
			for _, k := range []T{0, 1, 3, 50} {
				want := tk.Binomial(signed(n), signed(k))
				require.Equal(t, tk.Mod(want, uint64(m)), uint64(tk.Must(crt.Binomial(n, k, m))), "C(%d, %d) mod %d", n, k, m)
				falling := tk.U(1)
				for i := range int64(k) {
					falling.Mul(falling, new(big.Int).Sub(signed(n), big.NewInt(i))).Quo(falling, big.NewInt(i+1))
				}
				require.Equal(t, tk.Mod(falling, uint64(m)), uint64(tk.Must(b.SignedBinomial(n, k))))
				require.Equal(t, tk.Mod(falling, uint64(m)), uint64(tk.Must(crt.SignedBinomial(n, k, m))))
				if n > k {
					require.Equal(t, tk.Mod(want, uint64(m)), uint64(tk.Must(b.Binomial(n, n-k))))
				}
				sum := new(big.Int).Add(signed(n), signed(k))
				want = tk.Binomial(sum, signed(k))
				want.Mul(want, tk.Binomial(sum.Add(sum, tk.U(7)), tk.U(7)))
				require.Equal(t, tk.Mod(want, uint64(m)), uint64(tk.Must(b.Multinomial(k, n, 7))))
				require.Equal(t, tk.Mod(want, uint64(m)), uint64(tk.Must(crt.Multinomial([]T{7, n, k}, m))))
				parts := []*big.Int{signed(n), tk.U(7), signed(k)}
				require.Equal(t, tk.Mod(want, uint64(m)), tk.Must(crt.MultinomialBig(ctx, parts, signed(m))).Uint64())
			}
		}
	}
}

func TestBordersOfEveryType(t *testing.T) {
	checkBorders[int8](t, math.MaxInt8)
	checkBorders[uint8](t, math.MaxUint8)
	checkBorders[int16](t, math.MaxInt16)
	checkBorders[uint16](t, math.MaxUint16)
	checkBorders[int32](t, math.MaxInt32)
	checkBorders[uint32](t, math.MaxUint32)
	checkBorders[int64](t, math.MaxInt64)
	checkBorders[uint64](t, math.MaxUint64)
	_, err := crt.Binomial(5, -1, 0)
	require.ErrorIs(t, err, ring.ErrModulus)
	_, err = crt.BinomialBig(ctx, nil, tk.U(1), tk.U(7))
	require.ErrorIs(t, err, ring.ErrDomain)
}

const hard = "162259276829213363391578010288127*170141183460469231731687303715884105727"

func TestBigModuli(t *testing.T) {
	for _, s := range []string{"2^64", "2^256", "10^30", "3^100*7^20", "2^127+-1", "2^600", hard, hard + "*2^70*1031^3*2003"}[:tk.Size(8, 7)] {
		m := tk.Int(s)
		b := tk.Must(crt.NewBigBinomials(ctx, m))
		for _, c := range [][2]string{{"10^30", "3"}, {"6000", "2500"}, {"2^200", "2^200+-1100"}, {"7", "0"}, {"7", "8"}} {
			n, k := tk.Int(c[0]), tk.Int(c[1])
			require.Equal(t, new(big.Int).Mod(tk.Binomial(n, k), m).String(), tk.Must(b.Binomial(ctx, n, k)).String(), "C%v mod %s", c, s)
		}
	}
}

func TestUnfactorableModulus(t *testing.T) {
	// With so little work, only the gcd with k! can find the prime 30011.
	m, n, k := tk.Int(hard+"*30011^2*2^1279+-1*"+hard+"*30011^2"), tk.U(70000), tk.U(31000)
	got := tk.Must(crt.BinomialBig(ctx, n, k, m))
	require.Equal(t, new(big.Int).Mod(tk.Binomial(n, k), m), got)

	m, n, k = tk.Int(hard), tk.Int("2^127+1"), tk.Int("2^127+-1")
	n.Mul(n, n)
	_, err := crt.BinomialBig(ctx, n, k, m, ring.MaxWork(1e7))
	require.ErrorIs(t, err, ring.ErrLimit)
	require.ErrorContains(t, err, "factoring")

	// Both primes carry in 1 + (m-1), and once more past m.
	var lines []string
	explain := ring.Explain(func(line string) { lines = append(lines, line) })
	got = tk.Must(crt.BinomialBig(ctx, m, new(big.Int).Rsh(m, 1), m, ring.Factors(tk.Int("2^107+-1")), explain))
	require.Zero(t, got.Sign())
	require.Equal(t, 2, strings.Count(strings.Join(lines, "\n"), "Kummer"))
	_, err = crt.BinomialBig(ctx, n, k, m, ring.Factors(tk.U(7)))
	require.ErrorIs(t, err, ring.ErrDomain)
}

func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestSmallQueriesAndRefusalsBuildNothing(t *testing.T) {
	require.Less(t, allocated(func() { tk.Must(crt.Binomial[uint64](1e7, 3, 9999991*(1<<23))) }), uint64(1<<17))
	require.Less(t, allocated(func() {
		_, err := crt.BinomialBig(ctx, tk.U(1e18), tk.U(333333333333333333), tk.Int("3^20*10000000019*2305843009213693951"))
		require.ErrorContains(t, err, "modulo 2305843009213693951")
	}), uint64(1<<20))
}

func TestSharedBinomials(t *testing.T) {
	b, wide := tk.Must(crt.NewBinomials[uint64](720720)), tk.Must(crt.NewBigBinomials(ctx, tk.Int("720720*"+hard)))
	tk.Together(func(int) {
		for k := range uint64(300) {
			want := tk.Binomial(tk.U(1e18+k), tk.U(k))
			assert.Equal(t, tk.Mod(want, 720720), tk.Must(b.Binomial(1e18+k, k)))
			assert.Zero(t, want.Mod(want, tk.Int("720720*"+hard)).Cmp(tk.Must(wide.Binomial(ctx, tk.U(1e18+k), tk.U(k)))))
		}
	})
	ask := func() { _, _ = b.Binomial(1e18, 77); _, _ = b.Multinomial(5, 1e9, 7) }
	for range 5000 { // until every table is final
		ask()
	}
	tk.NoAllocs(t, "queries", ask)
}
