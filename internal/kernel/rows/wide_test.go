package rows

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

func primesBelow(limit uint64, count int) (primes []uint64) {
	for p := limit - 1; len(primes) < count; p -= 2 {
		if tk.U(p).ProbablyPrime(0) {
			primes = append(primes, p)
		}
	}
	return primes
}

func TestWideBasisMatchesItsTwinAndMathBig(t *testing.T) {
	short, long := primesBelow(1<<49, mostWordPrimes), primesBelow(1<<61, tk.Size(mostLongPrimes, 9))
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, m := range []string{"1", "2", "998244353", "2^32", "2^62+-1", "2^62", "2^64+-1", "2^64", "2^64+1", "2^128+-1", "2^4159"} {
			for _, primes := range [][]uint64{short[:1], short, long[:3], long[:mostWordPrimes], long} {
				checkWideBasis(t, rng, tk.Int(m), primes)
			}
		}
	})
}

// checkWideBasis recombines numbers at both ends of the range that is allowed, and between.
func checkWideBasis(t *testing.T, rng *rand.Rand, m *big.Int, primes []uint64) {
	const length = 16
	greatest, product := new(big.Int).Sub(m, tk.U(1)), tk.U(1)
	constants := []*big.Int{greatest}
	for _, p := range primes {
		constants = append(constants, tk.Below(rng, m))
		if len(primes) == 1 && m.Bit(1) == 1 { // A plain ring has this constant.
			constants[1] = tk.U(1)
		}
		product.Mul(product, tk.U(p))
	}
	limit := new(big.Int).Sub(product, new(big.Int).Rsh(product, 32))
	numbers, sums, exact := make([]*big.Int, length), make([]big.Int, length), make([]big.Int, length)
	for i := range numbers {
		numbers[i] = tk.Below(rng, limit)
	}
	var residues [][]uint64
	var scales []uint64
	for k, p := range primes {
		cofactor := new(big.Int).Quo(product, tk.U(p))
		scale := new(big.Int).ModInverse(cofactor, tk.U(p)).Uint64()
		quotient, _ := bits.Div64(scale, 0, p)
		scales, residues = append(scales, scale, quotient), append(residues, tk.Place(tk.Guarded[uint64](t, length), -1, length))
		for i, x := range numbers {
			residues[k][i] = tk.Mod(x, p) + p*rng.Uint64N(8)
			share := tk.U(tk.MulMod(residues[k][i], scale, p))
			exact[i].Add(&exact[i], new(big.Int).Mul(cofactor, share))
			sums[i].Add(&sums[i], share.Mul(share, constants[k+1]))
		}
	}

	b := NewWideBasis(integer.FromBig(m), primes, integer.Each(constants, integer.FromBig))
	digits := make([][]uint32, max((greatest.BitLen()+31)/32, 2))
	for j := range digits {
		digits[j] = make([]uint32, length)
	}
	digits[0], digits[1] = tk.Place(tk.Guarded[uint32](t, length), -1, length), tk.Place(tk.Guarded[uint32](t, length), -1, length)
	b.Recombine(digits, residues, scales)
	for i := range numbers {
		wraps := exact[i].Quo(&exact[i], product)
		want := sums[i].Add(&sums[i], wraps.Mul(wraps, constants[0]))
		require.Zero(t, want.Mod(want, m).Cmp(number(digits, i)), "%d primes, mod %.20s", len(primes), m)
	}
	if b.long == nil {
		twin := [][]uint32{make([]uint32, length), make([]uint32, length)}
		b.recombineWordGo(twin[0], twin[1], residues, scales)
		require.Equal(t, twin, digits)
	}
}
