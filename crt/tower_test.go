package crt_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// towerByCycles finds where the powers of each entry start to repeat, and needs no
// factoring. It takes natural entries.
func towerByCycles(a []int, m int) int {
	if len(a) == 0 {
		return 1 % m
	}
	powers := []int{1 % m}
	for next := a[0] % m; !slices.Contains(powers, next); next = next * a[0] % m {
		powers = append(powers, next)
	}
	if exponent := capped(a[1:], len(powers)); exponent < len(powers) {
		return powers[exponent]
	}
	tail := slices.Index(powers, powers[len(powers)-1]*a[0]%m)
	period := len(powers) - tail
	return powers[tail+(towerByCycles(a[1:], period)+tail*(period-1))%period]
}

// capped returns a tower, or the bound if that is less.
func capped(a []int, bound int) int {
	if len(a) == 0 {
		return min(1, bound)
	}
	return int(min(math.Pow(float64(a[0]), float64(capped(a[1:], 64))), float64(bound)))
}

func TestTowersAgainstCycles(t *testing.T) {
	rng := tk.Rand()
	for m := 1; m <= tk.Size(260, 20); m++ {
		for range 400 {
			a := make([]int, rng.IntN(8))
			for i := range a {
				a[i] = []int{rng.IntN(4), 2 + rng.IntN(5), 2 + rng.IntN(200)}[rng.IntN(3)]
			}
			got, err := crt.Tower(a, m)
			is(t, towerByCycles(a, m), got, err, "Tower", append(a, m)...)
		}
	}
}

// exactly returns the tower from index 1 on, or false if a power in it is no integer.
func exactly(a []int64) (_ *big.Int, ok bool) {
	level := big.NewInt(1)
	for _, entry := range slices.Backward(a[1:]) {
		if level.Sign() < 0 && entry*entry != 1 {
			return nil, false
		}
		level.Exp(big.NewInt(entry), new(big.Int).Abs(level), nil)
	}
	return level, true
}

func TestSignedTowersAgainstBig(t *testing.T) {
	rng, moduli := tk.Rand(), []string{"1", "7", "1000", "2^62", "10^18", "2^61+-1", "2^64", "3^50*2^9", "2^127+-1"}
	for range tk.Size(4000, 100) {
		m := tk.Int(moduli[rng.IntN(len(moduli))])
		a := []int64{rng.Int64N(41) - 20, rng.Int64N(19) - 9, rng.Int64N(11) - 5, rng.Int64N(7) - 1}[:1+rng.IntN(4)]
		entries := make([]*big.Int, len(a))
		for i := range a {
			entries[i] = big.NewInt(a[i])
		}
		got, err := crt.TowerBig(ctx, entries, m)
		if m.IsInt64() {
			short, shortErr := crt.Tower(a, m.Int64())
			require.True(t, err == nil && shortErr == nil && short == got.Int64() || err != nil && err.Error() == shortErr.Error(), "%v mod %v", a, m)
		}
		exponent, isInteger := exactly(a)
		base := new(big.Int).Mod(entries[0], m)
		inverse, gcd := tk.Inverse(base, m)
		switch {
		case !isInteger:
			require.ErrorIs(t, err, ring.ErrDomain, a)
		case exponent.Sign() < 0 && gcd.BitLen() > 1:
			require.True(t, errors.As(err, new(*ring.NoInverseError)), a)
		default:
			if exponent.Sign() < 0 {
				base = inverse
			}
			require.NoError(t, err)
			require.Zero(t, base.Exp(base, exponent.Abs(exponent), m).Cmp(got), "%v mod %v", a, m)
		}
	}
}

func TestTowersAtTheBorders(t *testing.T) {
	// These are the last digits of Graham's number.
	threes := slices.Repeat([]uint64{3}, 100_000)
	require.EqualValues(t, uint64(4575627262464195387), tk.Must(crt.Tower(threes, 1e19)))
	for _, m := range tk.WordModuli {
		want := new(big.Int).Exp(tk.U(math.MaxUint64-1), tk.Int("18446744073709551615^3"), tk.U(m))
		require.Equal(t, want.Uint64(), tk.Must(crt.Tower([]uint64{math.MaxUint64 - 1, math.MaxUint64, 3}, m)))
	}
	require.Equal(t, int8(126), tk.Must(crt.Tower([]int8{-128, 127, 127, 127}, 127)))
	require.ErrorIs(t, tk.ErrorOf(crt.Tower([]int{2}, 0)), ring.ErrModulus)
	require.ErrorIs(t, tk.ErrorOf(crt.TowerBig(ctx, []*big.Int{nil}, tk.U(5))), ring.ErrDomain)
}

func TestATowerFactorsOnlyWhatItMust(t *testing.T) {
	limit, seven := ring.MaxWork(1e7), tk.U(7)
	want := new(big.Int).Exp(seven, tk.Int("7^49"), tk.Int(hard))
	require.Equal(t, want, tk.Must(crt.TowerBig(ctx, []*big.Int{seven, seven, tk.U(49)}, tk.Int(hard), limit)))
	require.ErrorIs(t, tk.ErrorOf(crt.TowerBig(ctx, []*big.Int{seven, seven, seven, seven}, tk.Int(hard), limit)), ring.ErrLimit)

	p := primeAbove(hard)
	want.Exp(seven, new(big.Int).Exp(seven, tk.Int("7^7"), new(big.Int).Sub(p, tk.U(1))), p)
	require.Equal(t, want, tk.Must(crt.TowerBig(ctx, []*big.Int{seven, seven, seven, seven}, p, limit)))
}
