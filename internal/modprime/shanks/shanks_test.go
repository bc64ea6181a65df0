package shanks

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

func noInverse(_, _ *big.Int) error { return errors.New("no inverse") }

func wordRing(m uint64) *bulk.Ring { return &bulk.NewWords(m, 8, false, noInverse).Ring }

func meter(ctx context.Context, work, memory uint64) *budget.Meter {
	return budget.Start(ctx, budget.Settings{Work: work, Memory: memory})
}

func search(t *testing.T, r *bulk.Ring) Search {
	return Search{Meter: meter(t.Context(), budget.DefaultWork, budget.DefaultMemory), Ring: r}
}

// firstPowers returns the least exponent in [lo, hi) of each power of g.
func firstPowers(g, m uint64, lo, hi int) map[uint64]int {
	first, power := map[uint64]int{}, 1%m
	for x := range hi {
		if _, seen := first[power]; x >= lo && !seen {
			first[power] = x
		}
		power = power * g % m
	}
	return first
}

func TestBetweenOnEverySmallModulus(t *testing.T) {
	for m := uint64(1); m <= 36; m++ {
		r := wordRing(m)
		s := search(t, r)
		for g := range m {
			for _, interval := range [][2]int{{0, 0}, {0, 3}, {2, 9}, {5, 500}} {
				first := firstPowers(g, m, interval[0], interval[1])
				for h := range m {
					want, exists := first[h]
					x, found, err := s.Between(r.FromUint64(g), r.FromUint64(h), integer.Of(interval[0]), integer.Of(interval[1]))
					if err != nil || found != exists || found && !x.Equal(integer.Of(want)) {
						t.Fatalf("%d^x = %d modulo %d in %v: got %v, %t, %v", g, h, m, interval, x, found, err)
					}
				}
			}
		}
	}
}

// The bases have orders below, near and above the bound. Little memory forces more giant steps.
func TestBelowFindsTheLeastExponent(t *testing.T) {
	const p, bound = 12289, 5000
	r := wordRing(p)
	for _, memory := range []uint64{budget.DefaultMemory, 20 * babyBytes} {
		for _, batch := range []*Batch{nil, {Count: 1000}} {
			for _, g := range []uint64{1, p - 1, 49, 3, 1331, 11} {
				s, first := Search{Meter: meter(t.Context(), budget.DefaultWork, memory), Ring: r, Batch: batch}, firstPowers(g, p, 0, bound)
				for h := uint64(1); h < p; h += 48 {
					want, exists := first[h]
					x, found, err := s.Below(r.FromUint64(g), r.FromUint64(h), integer.Of(bound))
					require.NoError(t, err)
					require.Equal(t, exists, found, "%d^x = %d", g, h)
					require.True(t, !found || x.Equal(integer.Of(want)), "%d^x = %d", g, h)
				}
			}
		}
	}
}

func TestTheEndsOfALongInterval(t *testing.T) {
	p := tk.Int("2^127+-1")
	r := bulk.NewLimbs(limbs.New(p, 2), p, noInverse)
	g, lo, hi := tk.U(43), tk.Int("-1000000"), tk.Int("2^26")
	inverse, _ := tk.Inverse(g, p)
	for x, inside := range map[int64]bool{-1e6 - 1: false, -1e6: true, 0: true, 1<<26 - 1: true, 1 << 26: false} {
		h := new(big.Int).Exp(g, big.NewInt(max(x, 0)), p)
		h.Mul(h, new(big.Int).Exp(inverse, big.NewInt(max(-x, 0)), p))
		got, found, err := search(t, r).Between(r.FromBig(g), r.FromBig(h), integer.FromBig(lo), integer.FromBig(hi))
		require.NoError(t, err)
		require.Equal(t, inside, found, x)
		require.True(t, !found || got.Equal(integer.Of(x)), x)
	}
}

func TestASmallLogarithmComesBeforeARefusal(t *testing.T) {
	r := wordRing(1<<61 - 1)
	g, bound := r.FromUint64(37), integer.Of(uint64(1)<<60)
	limited := func() Search { return Search{Meter: meter(t.Context(), 1e7, budget.DefaultMemory), Ring: r} }
	x, _, err := limited().Between(g, r.Pow(g, 123456), integer.Of(0), bound)
	require.NoError(t, err)
	require.Equal(t, integer.Of(123456), x)
	_, _, err = limited().Between(g, r.Pow(g, 1<<59), integer.Of(0), bound)
	require.ErrorIs(t, err, budget.ErrLimit)
}

func TestAlternateEndsWithTheFirstToSucceed(t *testing.T) {
	for _, c := range []struct{ longTurns, searchTurns, wantLong, wantSearches int }{{1, 9, 1, 0}, {9, 2, 2, 2}, {4, 9, 4, 3}} {
		var longs, searches int
		long := func() error {
			longs++
			if longs < c.longTurns {
				return budget.ErrLimit
			}
			return nil
		}
		found, err := search(t, wordRing(101)).Alternate(long, func(bound integer.Int) (bool, error) {
			require.Equal(t, integer.Of(smallBounds[searches]), bound)
			searches++
			return searches == c.searchTurns, nil
		})
		require.NoError(t, err)
		require.Equal(t, c.searchTurns == c.wantSearches, found)
		require.Equal(t, []int{c.wantLong, c.wantSearches}, []int{longs, searches})
	}
}
