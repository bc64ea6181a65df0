package limbs_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

func TestFraction(t *testing.T) {
	rng := tk.Rand()
	for _, text := range []string{"2", "3", "251", "257", "2^31+-1", "2^64+-59", "2^64+13", "2^89+-1", "2^127+-1", "2^128+-159"} {
		p := tk.Int(text)
		for i := range 1000 {
			a := tk.Below(rng, p)
			if i < p.BitLen() { // These give the longest quotients.
				a.Lsh(big.NewInt(1), uint(i)).Mod(a, p)
			}
			if a.Sign() == 0 {
				continue
			}
			u, v, negative := limbs.Fraction(limbs.FromBig[[2]uint64](a), limbs.FromBig[[2]uint64](p))
			require.LessOrEqual(t, tk.U(u|v).BitLen(), (p.BitLen()+1)/2)
			product := new(big.Int).Mul(a, tk.U(v))
			if negative {
				product.Neg(product)
			}
			require.NotZero(t, u)
			require.Equal(t, tk.U(u), product.Mod(product, p), "%v modulo %v", a, p)
		}
	}
}
