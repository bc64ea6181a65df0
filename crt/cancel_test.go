package crt_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// Each step for a prime or a candidate allocates a number as long as the modulus, so
// a loop over them with no look at the context fills more than 10 MiB.
func TestManyPrimesLookAtTheContext(t *testing.T) {
	tk.OnlyLong(t, "it needs thousands of primes")
	m, one := tk.Primorial(20_000), big.NewInt(1)
	for name, work := range map[string]func(context.Context){
		"root": func(ctx context.Context) {
			x := tk.Must(crt.RootBig(ctx, big.NewInt(4), big.NewInt(2), m, ring.Workers(1)))
			require.Equal(t, "4", x.Exp(x, big.NewInt(2), m).String())
		},
		"roots": func(ctx context.Context) { tk.Must(crt.RootsBig(ctx, one, one, m, ring.Workers(1))) },
		"root of unity": func(ctx context.Context) {
			x := tk.Must(crt.RootOfUnityBig(ctx, big.NewInt(2), m, ring.Workers(1)))
			require.NotEqual(t, "1", x.String())
			require.Equal(t, "1", x.Exp(x, big.NewInt(2), m).String())
		},
		"binomial": func(ctx context.Context) {
			x := tk.Must(crt.BinomialBig(ctx, big.NewInt(10), big.NewInt(3), m, ring.Workers(1)))
			require.Equal(t, "120", x.String())
		},
	} {
		require.Less(t, tk.LongestStretch(tk.AllocatedBytes, work), uint64(6<<20), name)
	}
}
