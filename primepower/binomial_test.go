package primepower_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

var ctx = context.Background()

type power struct {
	p uint64
	e int
}

func (q power) value() *big.Int { return new(big.Int).Exp(tk.U(q.p), big.NewInt(int64(q.e)), nil) }

func (q power) open(opts ...primepower.Option) *primepower.BigBinomials {
	return tk.Must(primepower.NewBigBinomials(ctx, tk.U(q.p), q.e, opts...))
}

// fewCarries returns n of that many digits, and a k that makes about e/2 carries.
func fewCarries(next func(below uint64) uint64, q power, digits int) (n, k *big.Int) {
	n, k = new(big.Int), new(big.Int)
	for i := range digits {
		a := next(q.p)
		b := next(a + 1)
		if i > 0 && next(uint64(2*digits)) < uint64(q.e) {
			b = next(q.p)
		}
		n.Mul(n, tk.U(q.p)).Add(n, tk.U(a))
		k.Mul(k, tk.U(q.p)).Add(k, tk.U(b))
	}
	return n, k
}

var hugePowers = []power{{2, 64}, {3, 40}, {5, 27}, {1009, 6}, {2, 130}, {7, 120}, {65521, 4}, {1000003, 2}, {1000003, 4}, {10000019, 1}}

func TestIdentitiesAtHugeN(t *testing.T) {
	engines := map[power]*primepower.BigBinomials{}
	for _, q := range hugePowers {
		engines[q] = q.open()
	}
	tk.Property(t, func(t *rapid.T) {
		q := rapid.SampledFrom(hugePowers[:tk.Size(len(hugePowers), 4)]).Draw(t, "modulus")
		size := rapid.SampledFrom([]float64{40, 64, 300}).Draw(t, "size")
		n, k := fewCarries(func(below uint64) uint64 { return rapid.Uint64Range(0, below-1).Draw(t, "digit") }, q, int(size/math.Log2(float64(q.p))))
		c := func(n, k *big.Int) *big.Int { return tk.Must(engines[q].Binomial(ctx, n, k)) }
		plus := func(x *big.Int, d int64) *big.Int { return new(big.Int).Add(x, big.NewInt(d)) }
		same := func(x, y, m *big.Int) { require.Zero(t, new(big.Int).Mod(new(big.Int).Sub(x, y), m).Sign()) }
		m, p := q.value(), tk.U(q.p)
		same(c(plus(n, 1), plus(k, 1)), new(big.Int).Add(c(n, k), c(n, plus(k, 1))), m)
		same(c(n, k), c(n, new(big.Int).Sub(n, k)), m)
		same(c(n, tk.U(40)), tk.Binomial(n, tk.U(40)), m)
		if q.p >= 5 { // Wolstenholme's theorem, in Ljunggren's form
			same(c(new(big.Int).Mul(n, p), new(big.Int).Mul(k, p)), c(n, k), power{q.p, min(q.e, 3)}.value())
		}
	})
}

func TestHugePrimes(t *testing.T) {
	p := tk.Int("2^89+-1")
	for e := 1; e <= 3; e++ {
		m, b := new(big.Int).Exp(p, big.NewInt(int64(e)), nil), tk.Must(primepower.NewBigBinomials(ctx, p, e))
		for _, n := range []string{"5000", "2^64+-1", "2^64", "2^89+-3", "2^89+5", "10^100"} {
			for range 20 { // so that tables come in
				want := tk.Binomial(tk.Int(n), tk.U(300))
				require.Zero(t, want.Mod(want, m).Cmp(tk.Must(b.Binomial(ctx, tk.Int(n), tk.U(300)))), n)
			}
		}
	}
	// C(9p + p-1, 4p + k) ≡ C(9, 4)·(-1)ᵏ
	got := tk.Must(primepower.BinomialBig(ctx, tk.Int("10*2^89+-11"), tk.Int("4*2^89+-4+2^80+1"), p, 1))
	require.Equal(t, tk.Int("2^89+-127"), got)
	_, err := primepower.BinomialBig(ctx, tk.Int("2^88"), tk.Int("2^80"), p, 1)
	require.ErrorIs(t, err, ring.ErrLimit)
}

// Each stream is long enough for tables to replace one another.
func TestManyQueries(t *testing.T) {
	for _, c := range []struct {
		q     power
		below uint64
	}{{power{13, 1}, 1e18}, {power{2, 4}, 1e18}, {power{3, 9}, 1e18}, {power{3, 40}, 1e18}, {power{2, 63}, 1e5}, {power{1e9 + 7, 1}, 1e5}, {power{998244353, 1}, 1e8}, {power{10007, 3}, 1e18}} {
		b, m := tk.Must(primepower.NewBinomials(c.q.p, c.q.e)), c.q.value().Uint64()
		tk.Together(func(goroutine int) {
			rng := tk.Rand()
			for range tk.Size(1500, 40) {
				n := rng.Uint64N(c.below) + uint64(goroutine)
				k := rng.Uint64N(n+1) >> (rng.IntN(2) * 50)
				x, y := tk.Must(b.Binomial(n, k)), tk.Must(b.Binomial(n, k+1))
				assert.Equal(t, tk.MulMod(x, n-k, m), tk.MulMod(y, k+1, m))
				assert.Equal(t, tk.Mod(new(big.Int).Add(tk.U(x), tk.U(y)), m), tk.Must(b.Binomial(n+1, k+1)))
			}
		})
		// With one goroutine, the tables come at the same queries in every run.
		alone := tk.Must(primepower.NewBinomials(c.q.p, c.q.e))
		ask := func() { _, _ = alone.Binomial(c.below/2, c.below/7); _, _ = alone.Binomial(c.below/3, 5) }
		for range tk.Size(20000, 0) {
			ask()
		}
		if tk.Long() {
			tk.NoAllocs(t, fmt.Sprint(c.q), ask)
		}
	}
}

func TestTablesGrowAsRepaid(t *testing.T) {
	var lines []string
	b := tk.Must(primepower.NewBinomials(1000000007, 1, ring.Explain(func(line string) { lines = append(lines, line) })))
	require.Equal(t, 67529288, tk.Must(b.Binomial(4000, 2000)))
	require.Contains(t, lines[0], "products")
	for range 2000 {
		tk.Must(b.Binomial(4000, 2000))
	}
	require.Contains(t, lines[len(lines)-1], "a table of p-free factorials")
	require.Less(t, strings.Count(strings.Join(lines, "\n"), "products"), 100)
}

func TestTablesDoNotTakeTurns(t *testing.T) {
	builds, rng := 0, tk.Rand()
	b := tk.Must(primepower.NewBinomials[uint64](1<<61-1, 1, ring.Explain(func(line string) {
		if !strings.Contains(line, "built before") && !strings.Contains(line, "products") {
			builds++
		}
	})))
	tk.Must(b.Binomial(1e18, 3))
	for range tk.Size(20000, 2000) {
		n := rng.Uint64N(2e6)
		tk.Must(b.Binomial(n, n/3))
	}
	require.Less(t, builds, 10)
	require.Positive(t, builds)
}

func TestLimits(t *testing.T) {
	_, err := primepower.Binomial[uint64](1e18, 333333333333333333, 1<<61-1, 1)
	var limit *ring.LimitError
	require.ErrorAs(t, err, &limit)
	require.Equal(t, []string{"work", "ring.MaxWork"}, []string{limit.Resource, limit.Option})
	require.ErrorContains(t, err, "modulo 2305843009213693951 needs about")

	n, k := tk.U(1e18), tk.U(333333333333333333)
	_, err = power{2, 64}.open(ring.MaxMemory(1000)).Binomial(ctx, n, k)
	require.ErrorContains(t, err, "ring.MaxMemory")
	for _, memory := range []uint64{0, 1 << 18, 1 << 30} {
		require.EqualValues(t, 643554692, tk.Must(power{1e9 + 7, 1}.open(ring.MaxMemory(memory)).Binomial(ctx, tk.U(1e9), tk.U(5e8))).Uint64())
	}
	b := func(progress func(_, _ uint64)) *primepower.BigBinomials {
		return power{1e12 + 39, 1}.open(ring.Progress(progress))
	}
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		_, err := b(progress).Binomial(ctx, tk.U(6e11), tk.U(3e11))
		return err
	})
}

func TestArguments(t *testing.T) {
	for _, c := range []struct {
		p    int8
		e    int
		want error
	}{{6, 1, ring.ErrNotPrime}, {-3, 1, ring.ErrNotPrime}, {1, 9, ring.ErrNotPrime}, {3, -1, ring.ErrDomain}, {2, 7, ring.ErrOverflow}, {3, math.MaxInt, ring.ErrOverflow}} {
		_, err := primepower.Binomial(5, 2, c.p, c.e)
		require.ErrorIs(t, err, c.want)
	}
	_, err := primepower.BinomialBig(ctx, tk.U(5), tk.U(2), tk.U(3), math.MaxInt)
	require.ErrorIs(t, err, ring.ErrLimit)
	_, err = primepower.FactorialUnit(-1, 3, 2)
	require.ErrorIs(t, err, ring.ErrDomain)
	// 10! = 5²·145152
	require.Equal(t, tk.U(145152), tk.Must(primepower.FactorialUnitBig(ctx, tk.U(10), tk.U(5), 40)))
	require.Equal(t, tk.U(1<<70%81), tk.Must(tk.Must(primepower.NewBinomials[int8](3, 4)).Big().Binomial(ctx, tk.Int("2^70"), tk.U(1))))
	require.Zero(t, tk.Must(primepower.Binomial(-4, 3, 7, 2)))
	require.EqualValues(t, uint64(1<<64-65), tk.Must(primepower.FactorialExponent[uint64](1<<64-1, 2)))
	require.Equal(t, tk.Int("25*10^98+-18"), tk.Must(primepower.FactorialExponentBig(tk.Int("10^100"), tk.U(5))))
}

func TestEveryFunctionChecksSuppliedFactors(t *testing.T) {
	a, k, p := tk.U(4), tk.U(2), tk.U(7)
	for name, call := range map[string]func(ring.Option) error{
		"BinomialBig":      func(o ring.Option) error { return tk.ErrorOf(primepower.BinomialBig(ctx, a, k, p, 2, o)) },
		"NewBinomials":     func(o ring.Option) error { return tk.ErrorOf(primepower.NewBinomials(7, 2, o)) },
		"NewBigBinomials":  func(o ring.Option) error { return tk.ErrorOf(primepower.NewBigBinomials(ctx, p, 2, o)) },
		"FactorialUnitBig": func(o ring.Option) error { return tk.ErrorOf(primepower.FactorialUnitBig(ctx, a, p, 2, o)) },
		"RootBig":          func(o ring.Option) error { return tk.ErrorOf(primepower.RootBig(ctx, a, k, p, 2, o)) },
		"RootsBig":         func(o ring.Option) error { return tk.ErrorOf(primepower.RootsBig(ctx, a, k, p, 2, o)) },
		"CountRootsBig":    func(o ring.Option) error { return tk.ErrorOf(primepower.CountRootsBig(ctx, a, k, p, 2, o)) },
		"OrderBig":         func(o ring.Option) error { return tk.ErrorOf(primepower.OrderBig(ctx, a, p, 2, o)) },
		"LogBig":           func(o ring.Option) error { return tk.ErrorOf(primepower.LogBig(ctx, k, a, p, 2, o)) },
	} {
		require.ErrorIs(t, call(ring.Factors(tk.U(6))), ring.ErrNotPrime, name)
		require.ErrorIs(t, call(ring.Factors(tk.U(5))), ring.ErrDomain, name)
		require.ErrorIs(t, call(ring.Factors((*big.Int)(nil))), ring.ErrDomain, name)
		require.NoError(t, call(ring.Factors(tk.U(2), p, tk.U(3))), name)
	}
}
