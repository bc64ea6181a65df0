package integer

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestAgainstDefinitions(t *testing.T) {
	rng := tk.Rand()
	for range 1000 {
		base, e := new(big.Int).Add(tk.Bits(rng, 1+rng.IntN(150)), big.NewInt(2)), 1+rng.IntN(40)
		power := new(big.Int).Exp(base, big.NewInt(int64(e)), nil)
		require.Equal(t, power, Pow(base, e))
		require.Equal(t, base, Root(power, e))
		require.Equal(t, Sub(base, One), Root(Sub(power, One), e))

		rest, got := Remove(Mul(power, Add(base, One)), base)
		require.Equal(t, Add(base, One), rest)
		require.Equal(t, e, got)

		x := tk.Below(rng, power)
		for _, digit := range Digits(x, base, e) {
			_, want := x.QuoRem(x, base, new(big.Int))
			require.Zero(t, want.Cmp(digit))
		}
	}
}
