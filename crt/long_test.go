//go:build long

package crt_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// These take seconds each, within the default limits. CI runs them.

func TestLongestLogarithms(t *testing.T) {
	rng := tk.Rand()
	for _, size := range []int{96, 104, 112, 120, 127, 128, 128} {
		findsLogModuloSafePrime(t, rng, size)
	}
	findsLog(t, tk.U(4), tk.Uniform(rng, 126), tk.Int("2^128+-15449"))
}

func TestLongestFactorings(t *testing.T) {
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
