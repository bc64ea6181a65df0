package integer_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// borders returns the numbers around each place where an Int changes its form, with both signs.
func borders() (all []*big.Int) {
	for _, s := range []string{"0", "12", "2^32", "4294967295^2", "94906267^2", "2^63", "2^64", "3*2^64", "2^128"} {
		for offset := int64(-2); offset <= 2; offset++ {
			x := new(big.Int).Add(tk.Int(s), big.NewInt(offset))
			all = append(all, x, new(big.Int).Neg(x))
		}
	}
	return all
}

// same also checks the form, since Equal holds only between numbers of one form.
func same(t *testing.T, want *big.Int, got integer.Int, what string, operands ...*big.Int) {
	if got.Big().Cmp(want) != 0 || !got.Equal(integer.FromBig(want)) {
		t.Fatalf("%s%v: got %v, want %v", what, operands, got, want)
	}
}

func TestIntAloneAgainstBig(t *testing.T) {
	for _, a := range borders() {
		x := integer.FromBig(a)
		same(t, new(big.Int).Neg(a), x.Neg(), "Neg", a)
		same(t, new(big.Int).Abs(a), x.Abs(), "Abs", a)
		for e := range 4 {
			same(t, new(big.Int).Exp(a, big.NewInt(int64(e)), nil), x.Pow(e), "Pow", a)
		}
		require.Equal(t,
			[]bool{a.IsUint64(), a.Sign() < 0, a.Sign() == 0, a.Sign() > 0, a.Bit(0) == 1},
			[]bool{x.IsWord(), x.IsNegative(), x.Is(0), x.IsPositive(), x.IsOdd()}, a)
		require.Equal(t, a.BitLen(), x.BitLen())
		require.Equal(t, a.String(), x.String())
		if a.IsInt64() {
			same(t, a, integer.Of(a.Int64()), "Of", a)
			require.Equal(t, a.Int64(), x.Int64())
		}
		if a.Sign() > 0 {
			same(t, new(big.Int).Sqrt(a), x.Sqrt(), "Sqrt", a)
			same(t, new(big.Int).Rsh(a, 64), x.Rsh(64), "Rsh", a)
			require.EqualValues(t, a.TrailingZeroBits(), x.TrailingZeros())
		}
	}
}

func TestIntPairsAgainstBig(t *testing.T) {
	for _, a := range borders() {
		for _, b := range borders() {
			x, y := integer.FromBig(a), integer.FromBig(b)
			same(t, new(big.Int).Add(a, b), x.Add(y), "Add", a, b)
			same(t, new(big.Int).Sub(a, b), x.Sub(y), "Sub", a, b)
			same(t, new(big.Int).Mul(a, b), x.Mul(y), "Mul", a, b)
			same(t, new(big.Int).GCD(nil, nil, a, b), x.GCD(y), "GCD", a, b)
			require.Equal(t, a.Cmp(b), x.Cmp(y))
			require.Equal(t, a.Cmp(b) == 0, x.Equal(y))
			if b.Sign() != 0 {
				same(t, new(big.Int).Quo(a, b), x.Quo(y), "Quo", a, b)
				require.Equal(t, new(big.Int).Rem(a, b).Sign() == 0, y.Divides(x))
			}
			if b.Sign() > 0 {
				checkResidues(t, a, b)
			}
		}
	}
}

func checkResidues(t *testing.T, a, modulus *big.Int) {
	x, m := integer.FromBig(a), integer.FromBig(modulus)
	reduced := func(z *big.Int) *big.Int { return new(big.Int).Mod(z, modulus) }
	same(t, reduced(a), x.Mod(m), "Mod", a, modulus)
	same(t, reduced(new(big.Int).Add(a, a)), x.Mod(m).AddMod(x.Mod(m), m), "AddMod", a, modulus)
	same(t, reduced(new(big.Int).Mul(a, a)), x.MulMod(x, m), "MulMod", a, modulus)
	inverse, gcd := x.Inverse(m)
	same(t, new(big.Int).GCD(nil, nil, a, modulus), gcd, "the gcd of Inverse", a, modulus)
	same(t, reduced(gcd.Big()), x.MulMod(inverse, m), "Inverse", a, modulus)
	if a.Sign() != 0 && modulus.BitLen() > 1 {
		rest, e := x.Remove(m)
		same(t, a, rest.Mul(m.Pow(e)), "Remove", a, modulus)
		require.False(t, m.Divides(rest))
	}
}

func TestAnIntSharesNothing(t *testing.T) {
	a := tk.Int("2^100")
	x := integer.FromBig(a)
	a.SetInt64(1)
	x.Big().SetInt64(2)
	same(t, tk.Int("2^100"), x, "FromBig")
}
