package field_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/ringtest"
)

var ctx = context.Background()

type foreign[E any] struct{ ring.Ring[E] }

func TestOnlyPrimes(t *testing.T) {
	for _, s := range []string{"1", "4", "561", "3825123056546413051", "2^64+1", "2^127+1"} {
		m := tk.Int(s)
		_, wideErr := field.NewWide[[2]uint64](m)
		_, bigErr := field.NewBig(m)
		_, fromErr := field.From(tk.Must(ring.NewBig(m)))
		_, wordErr := field.New(m.Uint64())
		for _, err := range []error{wideErr, bigErr, fromErr, wordErr} {
			require.ErrorIs(t, err, ring.ErrNotPrime, s)
		}
	}
	_, err := field.New(-7)
	require.ErrorIs(t, err, ring.ErrModulus)
	require.NoError(t, errors.Join(
		ringtest.TestRing(tk.Must(field.New[uint8](251))),
		ringtest.TestRing(tk.Must(field.NewWide[[4]uint64](tk.Int(tk.BN254)))),
		ringtest.TestRing(tk.Must(field.NewBig(tk.Int(tk.BN254)))),
		ringtest.TestRing(tk.Must(field.From(ring.ElemRing[ring.Mod998244353]()))),
	))
}

// solved checks an answer against all the right ones.
func solved(t *testing.T, want []int, got int, err error, what string, args ...int) {
	if len(want) == 0 && !errors.Is(err, ring.ErrNoSolution) || len(want) > 0 && (err != nil || !slices.Contains(want, got)) {
		t.Fatalf("%s%v: got %d, %v; want one of %v", what, args, got, err, want)
	}
}

func small(x *big.Int, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	return int(x.Int64()), nil
}

func TestAgainstBruteForce(t *testing.T) {
	for p := 2; p < tk.Size(200, 30); p++ {
		f, err := field.New(p)
		if err != nil {
			continue
		}
		powers, orders := make([][]int, p), make([]int, p) // powers[a][k] = aᵏ
		for a := range p {
			for k, x := 0, 1; k <= p; k, x = k+1, x*a%p {
				powers[a] = append(powers[a], x)
			}
			orders[a] = slices.Index(powers[a][1:], 1) + 1
		}
		require.Equal(t, slices.Index(orders, p-1), tk.Must(field.Generator(ctx, f)))
		for a := range p {
			n, err := small(field.Order(ctx, f, a-p))
			solved(t, orders[a:a+min(a, 1)], n, err, "Order", a, p)
			if x, err := field.RootOfUnity(ctx, f, big.NewInt(int64(a+1))); (p-1)%(a+1) == 0 {
				require.Equal(t, a+1, orders[x])
			} else {
				require.ErrorIs(t, err, ring.ErrNoSolution)
			}
			for k := range p + 1 {
				var logs, roots []int
				if x := slices.Index(powers[a], k%p); x >= 0 {
					logs = []int{x}
				}
				x, err := small(field.Log(ctx, f, a, k))
				solved(t, logs, x, err, "Log", a, k, p)
				for x := range p {
					if powers[x][k] == a {
						roots = append(roots, x)
					}
				}
				x, err = field.Root(ctx, f, a, big.NewInt(int64(k)))
				solved(t, roots, x, err, "Root", a, k, p)
				if k == 2 {
					x, err = field.Sqrt(f, a+p)
					solved(t, roots, x, err, "Sqrt", a, p)
					require.Equal(t, min(a, 1)*(2*min(len(roots), 1)-1), field.Legendre(f, a))
				}
			}
		}
	}
}

func TestJacobi(t *testing.T) {
	for n := 1; n < 300; n += 2 {
		for a := -n; a <= n; a++ {
			want := 1
			for _, f := range ring.Factor(uint64(n)) {
				euler := new(big.Int).Exp(big.NewInt(int64(a+n)), tk.U(f.P/2*uint64(f.E)), tk.U(f.P))
				want *= int((euler.Uint64()+1)%f.P) - 1
			}
			require.Equal(t, []int{want, want}, []int{tk.Must(field.Jacobi(a, n)), tk.Must(field.JacobiBig(big.NewInt(int64(a)), big.NewInt(int64(n))))})
		}
	}
	_, err := field.Jacobi(3, 8)
	require.ErrorIs(t, err, ring.ErrDomain)
	_, err = field.Jacobi(3, -5)
	require.ErrorIs(t, err, ring.ErrModulus)
}

func checkRoots[E any](t *testing.T, f field.Field[E]) {
	rng, p := tk.Rand(), f.Modulus()
	for range tk.Size(40, 3) {
		a := tk.Below(rng, p)
		x, err := field.Sqrt(f, f.FromBig(a))
		if big.Jacobi(a, p) < 0 {
			require.ErrorIs(t, err, ring.ErrNoSolution)
		} else {
			require.Zero(t, new(big.Int).Exp(f.ToBig(x), tk.U(2), p).Cmp(a))
		}
		k := big.NewInt([]int64{3, 4, 12, 1 << 20, 7 * 17 * 5, -9}[rng.IntN(6)])
		if a.Sign() != 0 {
			power := new(big.Int).Exp(a, k, p)
			root := f.ToBig(tk.Must(field.Root(ctx, f, f.FromBig(power), k)))
			require.Equal(t, power, root.Exp(root, k, p))
		}
	}
}

func TestRootsInLargeFields(t *testing.T) {
	for _, p := range []uint64{257, 7681, 65537, 998244353, 1e9 + 7, 1e9 + 9, 1<<61 - 1, 1<<64 - 1<<32 + 1, 1<<64 - 59} {
		f := tk.Must(field.New(p))
		checkRoots(t, f)
		tk.NoAllocs(t, "Sqrt", func() { _, _ = field.Sqrt(f, uint64(field.Legendre(f, 4)*9)) })
	}
	for _, s := range []string{tk.BN254, "2^255+-19", "2^251+17*2^192+1", "2^224+-1*2^96+1"} {
		checkRoots(t, tk.Must(field.NewWide[[4]uint64](tk.Int(s))))
	}
	checkRoots(t, tk.Must(field.NewBig(tk.Int(tk.BN254))))
	checkRoots(t, tk.Must(field.From(foreign[int]{tk.Must(ring.New(998244353))})))
}

func checkLogs[E any](t *testing.T, f field.Field[E], times int, opts ...field.Option) {
	rng, p := tk.Rand(), f.Modulus()
	g := tk.Must(field.Generator(ctx, f))
	for range times {
		x := tk.Below(rng, new(big.Int).Sub(p, tk.U(1)))
		got := tk.Must(field.Log(ctx, f, g, f.FromBig(new(big.Int).Exp(f.ToBig(g), x, p)), opts...))
		require.Equal(t, x.String(), got.String())
	}
}

func TestLogsInLargeFields(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		checkLogs(t, tk.Must(field.New[int32](1e9+7)), 10)
		checkLogs(t, tk.Must(field.New[uint64](1<<64-1<<32+1)), 10, ring.MaxMemory(1000))
		checkLogs(t, tk.Must(field.New[uint64](1<<64-59)), tk.Size(2, 0))
		checkLogs(t, tk.Must(field.NewWide[[2]uint64](tk.Int("2^127+-1"))), tk.Size(3, 1))
	})
	checkLogs(t, tk.Must(field.From(foreign[int]{tk.Must(ring.New[int](1e9 + 7))})), 3)

	checkLogs(t, tk.Must(field.From(ring.ElemRing[ring.Mod1000000007]())), 3)
}

func TestLogLimits(t *testing.T) {
	f := tk.Must(field.NewWide[[4]uint64](tk.Int(tk.BN254)))
	five := f.FromUint64(5)
	require.Equal(t, tk.U(123456), tk.Must(field.Log(ctx, f, five, ring.Pow(f, five, 123456))))
	_, err := field.Log(ctx, f, five, f.FromUint64(7), ring.Factors(tk.U(1670836401704629)))
	require.ErrorIs(t, err, ring.ErrLimit)
	require.NotErrorIs(t, err, ring.ErrNoSolution)
	tk.Together(func(int) { assert.Equal(t, five, tk.Must(field.Generator(ctx, f))) })

	safe := tk.Must(field.New[uint64](18446744073709550147))
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		_, err := field.Log(ctx, safe, 4, 9, ring.Progress(progress), ring.MaxMemory(1000)) // Only rho fits.
		return err
	})
}

// A new field clears one bit a turn, and one that has taken many roots has tables.
func TestTablesDoNotChangeTheRoot(t *testing.T) {
	for _, p := range []uint64{13, 17, 257, 7681, 998244353, 1<<64 - 1<<32 + 1} {
		rng, used := tk.Rand(), tk.Must(field.New(p))
		for range tk.Size(1000, 100) {
			a := rng.Uint64N(p)
			want, wantErr := field.Sqrt(tk.Must(field.New(p)), a)
			got, err := field.Sqrt(used, a)
			require.Equal(t, want, got)
			require.Equal(t, wantErr, err)
		}
	}
}
