package crt_test

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// checkPolyRoots tries every residue.
func checkPolyRoots(t *testing.T, a []int64, m int64) {
	var want []int64
	for x := range m {
		var value int64
		for _, c := range slices.Backward(a) {
			value = (value*x + c) % m
		}
		if value == 0 {
			want = append(want, x)
		}
	}
	require.Equal(t, int64(len(want)), tk.Must(crt.CountPolyRoots(a, m)), "%v mod %d", a, m)
	all, err := crt.PolyRoots(a, m)
	if want == nil {
		require.ErrorIs(t, err, ring.ErrNoSolution)
		return
	}
	require.NoError(t, err)
	require.Equal(t, want, slices.Sorted(all), "%v mod %d", a, m)
}

func TestPolyRootsOfEveryQuadratic(t *testing.T) {
	for m := int64(1); m <= int64(tk.Size(18, 9)); m++ {
		checkPolyRoots(t, nil, m)
		for i := range m * m * m {
			checkPolyRoots(t, []int64{i%m - m, i / m % m, i / m / m}, m)
		}
	}
}

// Roots that agree modulo high powers of p, and a small change, make the search go deep.
func TestPolyRootsThatAreSingular(t *testing.T) {
	rng := tk.Rand()
	for _, c := range []struct{ p, m int64 }{{2, 4096}, {3, 6561}, {5, 3125}, {6, 7776}, {2, 720}, {53, 53 * 53}, {101, 101 * 101}, {1, 9973}} {
		power := func() int64 { return tk.U(0).Exp(big.NewInt(c.p), big.NewInt(rng.Int64N(10)), big.NewInt(c.m)).Int64() }
		for range tk.Size(150, 20) {
			a, root := []int64{power()*int64(1-rng.IntN(2))%c.m + int64(rng.IntN(2))}, rng.Int64N(c.m)
			for range rng.IntN([]int{4, 9, 40}[rng.IntN(3)]) {
				root = (root + power()*rng.Int64N(c.m)) % c.m
				a = slices.Insert(a, 0, 0)
				for i := range len(a) - 1 {
					a[i] = (a[i] - root*a[i+1]) % c.m
				}
			}
			a[rng.IntN(len(a))] += power() * rng.Int64N(2)
			checkPolyRoots(t, a, c.m)
		}
	}
}

func bigList(numbers ...string) (list []*big.Int) {
	for _, x := range numbers {
		list = append(list, tk.Int(x))
	}
	return list
}

// The roots of xᵏ - a are those of another algorithm.
func TestPolyRootsPastTheWord(t *testing.T) {
	ctx := context.Background()
	sorted := func(all iter.Seq[*big.Int]) (list []string) {
		for _, x := range slices.SortedFunc(all, (*big.Int).Cmp) {
			list = append(list, x.String())
		}
		return list
	}
	for _, m := range bigList("2^64+-1", "2^64", "2^1000*3^500", "2^127+-1", "2^521+-1", "1000003^9*7^40", tk.BN254) {
		modulus := tk.Must(crt.NewBigModulus(ctx, m))
		for _, k := range []int64{1, 2, 3, 6} {
			for _, x := range bigList("6", "5^30") {
				a := slices.Repeat(bigList("0"), int(k)+1)
				power := new(big.Int).Exp(x, big.NewInt(k), nil)
				a[0], a[k] = new(big.Int).Neg(power), tk.U(1)
				count := tk.Must(modulus.CountRoots(ctx, power, big.NewInt(k)))
				require.Zero(t, count.Cmp(tk.Must(modulus.CountPolyRoots(ctx, a))), "%v^%d mod %v", x, k, m)
				if count.BitLen() < 12 {
					require.Equal(t, sorted(tk.Must(modulus.Roots(ctx, power, big.NewInt(k)))), sorted(tk.Must(modulus.PolyRoots(ctx, a))))
				}
			}
		}
	}
	require.Zero(t, tk.Int("2^2000").Cmp(tk.Must(crt.CountPolyRootsBig(ctx, bigList("25", "-10", "1"), tk.Int("2^4000")))))
	for x := range tk.Must(crt.PolyRootsBig(ctx, bigList("25", "-10", "1"), tk.Int("2^4000"))) {
		require.Zero(t, x.Sub(x, tk.U(5)).Mod(x, tk.Int("2^2000")).Sign())
		break
	}
}

func TestPolyRootsAtTheBorders(t *testing.T) {
	require.Equal(t, []int8{1, 126}, slices.Sorted(tk.Must(crt.PolyRoots([]int8{-128, 0, 1}, 127))))
	const m = 1<<64 - 1 // It has seven primes.
	modulus := tk.Must(crt.NewModulus[uint64](m))
	require.Equal(t, uint64(m), tk.Must(modulus.CountPolyRoots([]uint64{m})))
	roots := slices.Sorted(tk.Must(modulus.PolyRoots([]uint64{m - 1, 0, 1})))
	require.Len(t, slices.Compact(roots), 128)
	for _, x := range roots {
		require.Equal(t, uint64(1), tk.MulMod(x, x, m))
	}
}

func TestPolyRootsErrors(t *testing.T) {
	ctx := context.Background()
	require.EqualError(t, tk.ErrorOf(crt.PolyRoots([]int{1, 0, 1}, 20)), "no solution: the polynomial has no root modulo 2^2")
	require.ErrorIs(t, tk.ErrorOf(crt.PolyRoots([]int{1}, 0)), ring.ErrModulus)
	require.ErrorIs(t, tk.ErrorOf(crt.PolyRootsBig(ctx, []*big.Int{nil}, tk.U(5))), ring.ErrDomain)
	long, rng := make([]*big.Int, 5000), tk.Rand()
	for i := range long {
		long[i] = tk.U(rng.Uint64())
	}
	p := tk.Int("2^127+-1")
	require.ErrorIs(t, tk.ErrorOf(crt.PolyRootsBig(ctx, long, p, ring.MaxWork(1e7))), ring.ErrLimit)
	require.ErrorIs(t, tk.ErrorOf(crt.PolyRootsBig(ctx, long, p, ring.MaxMemory(1e5))), ring.ErrLimit)
	tk.Cancels(t, func(ctx context.Context, progress func(done, total uint64)) error {
		return tk.ErrorOf(crt.PolyRootsBig(ctx, long, p, ring.Progress(progress)))
	})
}
