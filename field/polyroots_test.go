package field_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestPolyRootsAgainstEveryElement(t *testing.T) {
	rng := tk.Rand()
	for _, p := range []int{2, 3, 5, 23, 29, 31, 101, 257, 1009} {
		f := tk.Must(field.New(p))
		for range tk.Size(200, 30) {
			a := make([]int, rng.IntN([]int{4, 8, 40}[rng.IntN(3)]))
			for i := range a {
				a[i] = rng.IntN(2) * (rng.IntN(3*p) - p)
			}
			var want []int
			for x := range p {
				value := 0
				for _, c := range slices.Backward(a) {
					value = (value*x + c) % p
				}
				if value == 0 {
					want = append(want, x)
				}
			}
			all, err := field.PolyRoots(context.Background(), f, a)
			if want == nil {
				require.ErrorIs(t, err, ring.ErrNoSolution)
				continue
			}
			require.NoError(t, err)
			require.Equal(t, want, slices.Sorted(all), "%v mod %d", a, p)
		}
	}
}

// Each of these primes is 3 modulo 4, so the factor x² + 1 adds no root.
func TestPolyRootsThatWerePlanted(t *testing.T) {
	rng := tk.Rand()
	for prime, count := range map[string]int{"1000000007": tk.Size(300, 70), "2^61+-1": 70, "2^127+-1": 8} {
		p := tk.Int(prime)
		a, want := []*big.Int{tk.U(3), tk.U(0), tk.U(3)}, []string{}
		for range count {
			root := tk.Below(rng, p) // The awkward ones repeat.
			a, want = slices.Insert(a, 0, tk.U(0)), append(want, root.String())
			for i := range len(a) - 1 {
				a[i].Sub(a[i], new(big.Int).Mul(root, a[i+1])).Mod(a[i], p)
			}
		}
		slices.Sort(want)
		var got []string
		for x := range tk.Must(field.PolyRoots(context.Background(), tk.Must(field.NewBig(p)), a)) {
			got = append(got, x.String())
		}
		require.ElementsMatch(t, slices.Compact(want), got)
	}
}

func TestSqrtSeries(t *testing.T) {
	f := tk.Must(field.New(998244353))
	root := tk.Must(field.SqrtSeries(f, []int{0, 0, 9, 12, 4}, 4))
	require.Contains(t, [][]int{{0, 3, 2, 0}, {0, 998244350, 998244351, 0}}, root)
	require.Equal(t, []int{0, 0}, tk.Must(field.SqrtSeries(f, nil, 2)))
	require.ErrorIs(t, tk.ErrorOf(field.SqrtSeries(f, []int{3, 1}, 2)), ring.ErrNoSolution)
	require.ErrorIs(t, tk.ErrorOf(field.SqrtSeries(f, []int{0, 1}, 2)), ring.ErrNoSolution)
	require.ErrorIs(t, tk.ErrorOf(field.SqrtSeries(f, []int{3}, -1)), ring.ErrDomain)
}

func TestSqrtSeriesInCharacteristicTwo(t *testing.T) {
	f := tk.Must(field.New(2))
	require.Equal(t, []int{1, 1, 0}, tk.Must(field.SqrtSeries(f, []int{1, 0, 1}, 3)))
	require.Equal(t, []int{0, 1, 0, 1}, tk.Must(field.SqrtSeries(f, []int{0, 2, -1, 0, 0, 4, 7, 0, 1}, 4)))
	require.Equal(t, []int{1}, tk.Must(field.SqrtSeries(f, []int{1, 1}, 1)))
	for _, a := range [][]int{{1, 1}, {0, 1}, {1, 0, 1, 1}} {
		require.ErrorIs(t, tk.ErrorOf(field.SqrtSeries(f, a, 3)), ring.ErrNoSolution)
	}
}
