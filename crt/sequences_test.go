package crt_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestCatalan(t *testing.T) {
	for n := range int64(tk.Size(70, 20)) {
		exact := new(big.Int).Binomial(2*n, n)
		exact.Quo(exact, big.NewInt(n+1))
		for m := range uint64(40) {
			require.EqualValues(t, tk.Mod(exact, m+1), tk.Must(crt.Catalan(int8(n), int8(m+1))), "%d mod %d", n, m+1)
		}
		m := tk.Int("10^30")
		require.Zero(t, exact.Mod(exact, m).Cmp(tk.Must(crt.CatalanBig(t.Context(), big.NewInt(n), m))), n)
	}
	// A Catalan number is odd just if n+1 is a power of two.
	for n, want := range map[uint64]uint64{math.MaxInt64: 1, 1 << 63: 0, math.MaxUint64 - 1: 0, math.MaxUint64: 1} {
		require.Equal(t, want, tk.Must(crt.Catalan(n, 2)), n)
	}
	require.Zero(t, tk.Must(crt.Catalan(math.MinInt64, int64(7))))
	require.ErrorIs(t, tk.ErrorOf(crt.Catalan(3, 0)), ring.ErrModulus)
	require.ErrorContains(t, tk.ErrorOf(crt.Catalan[int64](1e17, 1<<61-1)), "crt.CatalanBig")
}

// Far out no table can be built, but neighbours must still follow the recurrences. Most entries are 0 there, so
// these lie where the binomials of Lucas's theorem have few carries.
func TestTrianglesFollowTheirRecurrencesFarOut(t *testing.T) {
	ctx, rng, one := t.Context(), tk.Rand(), big.NewInt(1)
	for _, c := range []struct {
		p          int64
		m, unit, q string
	}{{2, "2", "2^55", "1"}, {7, "7", "7^20", "2"}, {3, "3^4", "3^36", "-1"}, {2, "2^20", "2^70", "-1"}, {5, "5^3*7", "5^30", "-1"}} {
		m, q, nonzero := tk.Must(crt.NewBigModulus(ctx, tk.Int(c.m))), tk.Int(c.q), map[string]int{}
		near := func(units int64) *big.Int {
			x := new(big.Int).Mul(tk.Int(c.unit), big.NewInt(units))
			return x.Add(x, big.NewInt(rng.Int64N(2*c.p)))
		}
		check := func(name string, n, k, weight *big.Int, at func(ctx context.Context, n, k *big.Int) (*big.Int, error)) {
			above := new(big.Int).Sub(n, one)
			want := new(big.Int).Mul(weight, tk.Must(at(ctx, above, k)))
			want.Add(want, tk.Must(at(ctx, above, new(big.Int).Sub(k, one)))).Mod(want, m.Value())
			require.Zero(t, want.Cmp(tk.Must(at(ctx, n, k))), "%s at %v, %v mod %s", name, n, k, c.m)
			nonzero[name] += want.Sign()
		}
		for range tk.Size(60, 30) {
			long, distance := near(c.p*(2+rng.Int64N(4))), near(c.p-1)
			k := new(big.Int).Sub(long, distance)
			check("first kind", long, k, new(big.Int).Sub(one, long), m.Stirling1)
			check("second kind", new(big.Int).Add(long, distance), long, long, m.Stirling2)
			n := new(big.Int).Add(near(6*c.p), distance)
			check("Gaussian", n, distance, new(big.Int).Exp(new(big.Int).Mod(q, m.Value()), distance, m.Value()),
				func(ctx context.Context, n, k *big.Int) (*big.Int, error) { return m.QBinomial(ctx, n, k, q) })
		}
		for name, count := range nonzero {
			require.Positive(t, count, "%s mod %s", name, c.m)
		}
	}
}

func TestEveryFormOfTheTriangles(t *testing.T) {
	ctx, m := t.Context(), tk.Must(crt.NewModulus[int16](1000))
	n, k, q, modulus := big.NewInt(10), big.NewInt(3), big.NewInt(-2), big.NewInt(1000)
	short := func(x *big.Int, err error) int16 { return int16(tk.Must(x, err).Int64()) }
	// The exact numbers are -1172700, 9330 and -1652145.
	require.Equal(t, []int16{300, 300, 300, 330, 330, 330, 855, 855, 855}, []int16{
		tk.Must(crt.Stirling1[int16](10, 3, 1000)), tk.Must(m.Stirling1(10, 3)), short(crt.Stirling1Big(ctx, n, k, modulus)),
		tk.Must(crt.Stirling2[int16](10, 3, 1000)), tk.Must(m.Stirling2(10, 3)), short(crt.Stirling2Big(ctx, n, k, modulus)),
		tk.Must(crt.QBinomial[int16](10, 3, -2, 1000)), tk.Must(m.QBinomial(10, 3, -2)), short(crt.QBinomialBig(ctx, n, k, q, modulus)),
	})
	require.ErrorIs(t, tk.ErrorOf(crt.Stirling1(-1, 0, 7)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(crt.Stirling2(1, 0, 0)), ring.ErrModulus)
	require.ErrorIs(t, tk.ErrorOf(crt.QBinomialBig(ctx, n, k, nil, modulus)), ring.ErrDomain)
	require.ErrorIs(t, tk.ErrorOf(m.Big().QBinomial(ctx, n, k, nil)), ring.ErrDomain)
	require.ErrorContains(t, tk.ErrorOf(crt.Stirling1[int64](1e18, 1e17, 1<<61-1)), "crt.Stirling1Big")
}

// These need binomials modulo prime powers, which both packages reach in the same way.
func TestCombinatoricsReachesAsFar(t *testing.T) {
	const n = 1<<42 - 1
	require.EqualValues(t, 48828125, tk.Must(crt.Catalan[int64](n, 1e9)))
	require.EqualValues(t, 48828125, tk.Must(combinatorics.Catalan(t.Context(), tk.Must(ring.New[int64](1e9)), n)))

	r := tk.Must(ring.New[uint64](30030))
	for _, k := range []uint64{7e17, 1e18 - 2, 5e17} {
		require.Equal(t, tk.Must(crt.Stirling1(1e18, k, 30030)), tk.Must(combinatorics.Stirling1(t.Context(), r, 1e18, k)), k)
	}
}
