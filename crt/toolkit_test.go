package crt_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/primepower"
	"github.com/zmod-go/zmod/ring"
)

// is checks an answer, where -1 stands for none.
func is(t *testing.T, want, got int, err error, what string, args ...int) {
	if want < 0 && !errors.Is(err, ring.ErrNoSolution) || want >= 0 && (err != nil || got != want) {
		t.Fatalf("%s%v: got %d, %v; want %d", what, args, got, err, want)
	}
}

// powersModulo returns aᵏ for every a and every k up to a whole period past m.
func powersModulo(m int) [][]int {
	powers := make([][]int, m)
	for a := range m {
		for k, x := 0, 1%m; k <= m+10; k, x = k+1, x*a%m {
			powers[a] = append(powers[a], x)
		}
	}
	return powers
}

func eachModulus(t *testing.T, most int, f func(t *testing.T, m int, powers [][]int)) {
	const groups = 4
	for first := 1; first <= groups; first++ {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			for m := first; m <= most; m += groups {
				f(t, m, powersModulo(m))
			}
		})
	}
}

func TestOrdersAgainstBruteForce(t *testing.T) {
	eachModulus(t, tk.Size(300, 30), func(t *testing.T, m int, powers [][]int) {
		orders, units := make([]int, m), 0
		for a := range m {
			orders[a] = -1
			if slices.Contains(powers[a][1:], 1%m) {
				orders[a], units = slices.Index(powers[a][1:], 1%m)+1, units+1
			}
			got, err := crt.Order(a-m, m)
			is(t, orders[a], got, err, "Order", a, m)
		}
		got, err := crt.Carmichael(m)
		is(t, slices.Max(orders), got, err, "Carmichael", m)
		got, err = crt.Generator(m)
		is(t, slices.Index(orders, units), got, err, "Generator", m)
		for n := 1; n <= m; n++ {
			want := -1
			if slices.Contains(orders, n) {
				want = n
			}
			got, err = crt.RootOfUnity(n, m)
			is(t, want, orders[got], err, "the order of RootOfUnity", n, m)
		}
	})
}

func TestLogsAgainstBruteForce(t *testing.T) {
	eachModulus(t, tk.Size(200, 20), func(t *testing.T, m int, powers [][]int) {
		for g := range m {
			for h := range m {
				got, err := crt.Log(g, h-m, m)
				is(t, slices.Index(powers[g], h), got, err, "Log", g, h, m)
			}
		}
	})
}

func TestRootsAgainstBruteForce(t *testing.T) {
	eachModulus(t, tk.Size(260, 20), func(t *testing.T, m int, powers [][]int) {
		for _, k := range []int{-2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 9, m - 1, m} {
			roots := make([][]int, m)
			for x := range m {
				if k >= 0 {
					roots[powers[x][k]] = append(roots[powers[x][k]], x)
				} else if inverse, gcd := tk.Inverse(big.NewInt(int64(x)), big.NewInt(int64(m))); gcd.Int64() == 1 {
					a := powers[inverse.Int64()][-k]
					roots[a] = append(roots[a], x)
				}
			}
			for a, want := range roots {
				count, err := crt.CountRoots(a, k, m)
				is(t, len(want), count, err, "CountRoots", a, k, m)
				one, err := crt.Root(a+m, k, m)
				all, allErr := crt.Roots(a, k, m)
				if want == nil {
					is(t, -1, one, err, "Root", a, k, m)
					is(t, -1, 0, allErr, "Roots", a, k, m)
				} else if err != nil || !slices.Contains(want, one) || !slices.Equal(want, slices.Sorted(all)) {
					t.Fatalf("roots %d of %d mod %d: got %d, %v and %v; want %v", k, a, m, one, err, slices.Sorted(all), want)
				}
			}
		}
	})
}

func TestLargeToolkit(t *testing.T) {
	rng := tk.Rand()
	for _, s := range []string{"2^64", "2^300", "3^200*7^20", "10^30", "1000003^9*65537", "2^127+-1", "1009^6", "2^61+-1"} {
		m := tk.Int(s)
		for range tk.Size(12, 2) {
			g, k := tk.Below(rng, m), big.NewInt([]int64{2, 3, 40, 63, 1009 * 1009 * 4}[rng.IntN(5)])
			a := new(big.Int).Exp(g, k, m)
			root := tk.Must(crt.RootBig(ctx, a, k, m))
			require.Zero(t, root.Exp(root, k, m).Cmp(a))

			x := tk.Below(rng, m)
			h := new(big.Int).Exp(g, x, m)
			log := tk.Must(crt.LogBig(ctx, g, h, m))
			require.Zero(t, new(big.Int).Exp(g, log, m).Cmp(h))
			if order, err := crt.OrderBig(ctx, g, m); err == nil {
				require.Zero(t, x.Mod(x, order).Cmp(log))
			}
		}
	}
	// 10000019 ≡ 2 (mod 9), a primitive root there and so modulo every power of 3.
	require.Equal(t, tk.Int("2*3^12344"), tk.Must(crt.OrderBig(ctx, tk.U(10000019), tk.Int("3^12345"))))
	// The least primitive root of 40487 is 5, which is not one of its square.
	require.Equal(t, 10, tk.Must(crt.Generator(40487*40487)))
	require.EqualValues(t, uint64(1<<31), tk.Must(crt.CountRoots[uint64](0, 2, 1<<63)))
	seen := 0
	for x := range tk.Must(crt.Roots[uint64](0, 2, 1<<63)) {
		require.Zero(t, x<<32)
		if seen == 5 {
			break
		}
		seen++
	}
	require.Equal(t, 5, seen)
}

// A refusal tells the estimate, and so the ring, without the seconds that the answer takes.
func TestALogarithmTakesTheNarrowestRing(t *testing.T) {
	const order = 1<<58 - 27
	cofactor, p := new(big.Int), new(big.Int)
	for c := uint64(1 << 14); !p.ProbablyPrime(0); c-- {
		p.Mul(cofactor.Lsh(tk.U(c), 300), tk.U(order)).Add(p, tk.U(1))
	}
	require.Equal(t, 372, p.BitLen())
	g := new(big.Int).Exp(tk.U(3), cofactor, p)
	h, limit := new(big.Int).Exp(g, tk.U(order/3), p), ring.MaxWork(1e9)
	estimate := func(_ *big.Int, err error) float64 {
		var refusal *ring.LimitError
		require.ErrorAs(t, err, &refusal)
		return refusal.Estimate
	}
	wide, got := tk.Must(field.NewWide[[6]uint64](p)), estimate(crt.LogBig(ctx, g, h, p, limit))
	require.InEpsilon(t, estimate(field.Log(ctx, wide, wide.FromBig(g), wide.FromBig(h), limit)), got, 0.01)
	require.Less(t, got, 0.9*estimate(field.Log(ctx, tk.Must(field.NewBig(p)), g, h, limit)))
}

func TestPrimePowerWordForms(t *testing.T) {
	require.Equal(t, []int16{181, 331, 693, 843}, slices.Sorted(tk.Must(primepower.Roots[int16](-7, 2, 2, 10))))
	require.Contains(t, []int{2, 6}, tk.Must(primepower.Root(4, 2, 2, 3)))
	require.Equal(t, []int{54, 1, 7, 0}, []int{
		tk.Must(primepower.Order(2, 3, 4)), tk.Must(primepower.Order(0, 3, 0)), tk.Must(primepower.Log(2, 47, 3, 4)), tk.Must(primepower.Log(2, 5, 3, 0)),
	})
	_, err := primepower.Order(6, 3, 4)
	require.ErrorIs(t, err, ring.ErrNoSolution)
	_, err = primepower.Roots[int8](1, 2, 2, 7)
	require.ErrorIs(t, err, ring.ErrOverflow)
}
