package crt_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestLongestLogarithms(t *testing.T) {
	tk.OnlyLong(t, "it takes seconds, within the default limits")
	rng := tk.Rand()
	for _, size := range []int{96, 104, 112, 120, 127, 128, 128} {
		findsLogModuloSafePrime(t, rng, size)
	}
	findsLog(t, tk.U(4), tk.Uniform(rng, 126), tk.Int("2^128+-15449"))
}

func TestLongestFactorings(t *testing.T) {
	tk.OnlyLong(t, "it takes seconds, within the default limits")
	rng := tk.Rand()
	for _, shape := range [][][2]int{{{116, 1}, {116, 1}}, {{100, 1}, {105, 1}}, {{70, 1}, {71, 1}, {72, 1}}, {{68, 2}, {75, 1}}, {{80, 3}, {81, 3}}} {
		var want []ring.BigPrimePower
		n := tk.U(1)
		for _, sizeAndExponent := range shape {
			f := ring.BigPrimePower{P: tk.Prime(rng, sizeAndExponent[0]), E: sizeAndExponent[1]}
			want = append(want, f)
			n.Mul(n, power(f.P, big.NewInt(int64(f.E)), nil))
		}
		slices.SortFunc(want, func(a, b ring.BigPrimePower) int { return a.P.Cmp(b.P) })
		require.Equal(t, want, tk.Must(ring.FactorBig(t.Context(), n)))
	}
}

func TestLongestSweepOfLimits(t *testing.T) {
	tk.OnlyLong(t, "it measures the heap under long calls")
	sweep(t,
		trial{sample{"a word prime", tk.Int("2^61+-1"), tk.Int("2^61+-1"), 1}, 40_000, 3e8},
		trial{sample{"a transform prime", tk.U(998244353), tk.U(998244353), 2}, 150_000, 3e8},
		trial{sample{"a long prime", tk.Int(tk.BN254), tk.Int(tk.BN254), 2}, 10_000, 3e8},
		trial{sample{"46 primes", tk.Primorial(200), tk.U(1009), 6}, 4000, 3e8},
		trial{sample{"3000!", new(big.Int).MulRange(1, 3000), tk.U(2), 2993}, 300, 1e9},
	)
}
