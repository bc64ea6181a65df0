package rows

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

const length = 48

// draw returns that many rows, which end at a guard page, and a copy. They hold numbers below
// the limit, or else all hold the greatest.
func draw(t *testing.T, rng *rand.Rand, count int, limit uint64, greatest bool) (guarded, plain [][]uint32) {
	all := tk.Place(tk.Guarded[uint32](t, count*length), -1, count*length)
	for i := range all {
		all[i] = uint32(tk.Word(rng, limit))
		if greatest {
			all[i] = uint32(limit - 1)
		}
	}
	return slices.Collect(slices.Chunk(all, length)), slices.Collect(slices.Chunk(slices.Clone(all), length))
}

// number reads column i.
func number(digits [][]uint32, i int) *big.Int {
	x := new(big.Int)
	for _, row := range slices.Backward(digits) {
		x.Lsh(x, 32).Add(x, tk.U(uint64(row[i])))
	}
	return x
}

func TestNarrowAndWiden(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng, shortArea, longArea := tk.Rand(), tk.Guarded[uint32](t, length), tk.Guarded[uint64](t, length)
		for n := range length {
			short, long, want := tk.Place(shortArea, -1, n), tk.Place(longArea, -1, n), make([]uint64, n)
			for i := range long {
				long[i] = rng.Uint64()
				want[i] = long[i] % (1 << 32)
			}
			Narrow(short, long)
			Widen(long, short)
			require.True(t, slices.Equal(want, long), n)
			require.True(t, slices.EqualFunc(want, short, func(x uint64, y uint32) bool { return x == uint64(y) }), n)
		}
	})
}

func TestDealAndCollect(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		for count := 1; count < 40; count++ {
			got, want := draw(t, tk.Rand(), count, 1<<32, false)
			a := tk.Place(tk.Guarded[uint32](t, count*length), -(count % 2), count*length)
			Collect(a, got)
			for i, x := range a {
				require.Equal(t, want[i%count][i/count], x)
			}
			slices.Reverse(a)
			Deal(got, a)
			dealGo(want, a)
			require.Equal(t, want, got)
		}
	})
}

func TestCombinationMatchesItsTwinAndMathBig(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for round := range 120 {
			count, columns, greatest := 1+round%20, 1+rng.IntN(5), round%3 == 0
			first, _ := draw(t, rng, 1, 1<<32, greatest)
			rest, _ := draw(t, rng, count, MostInRow+1, greatest)
			terms := slices.Concat(first, rest[1:])
			constants, _ := draw(t, rng, columns, 1<<32, greatest)
			c := Combination{Shift: rng.Uint64N(32)}
			for _, column := range constants {
				for _, digit := range column[:count+1] {
					c.Matrix = append(c.Matrix, uint64(digit))
				}
			}
			got, want := draw(t, rng, columns+2, 1<<32, false)
			c.Apply(got, terms)
			combineGo(want, terms, c.Matrix, c.Shift)
			require.Equal(t, want, got)

			sum := number(constants, 0)
			for k, row := range terms {
				sum.Add(sum, new(big.Int).Mul(number(constants, k+1), tk.U(uint64(row[length-1]))))
			}
			carry, low := new(big.Int).QuoRem(sum, new(big.Int).Lsh(tk.U(1), uint(32*columns)), new(big.Int))
			require.Equal(t, low.String(), number(got[:columns], length-1).String())
			require.Equal(t, carry.Rsh(carry, uint(c.Shift)).String(), number(got[columns:], length-1).String())
		}
	})
}

func TestAddIfNegativeMatchesItsTwin(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for count := 1; count < 10; count++ {
			got, want := draw(t, rng, count, 1<<32, count == 9)
			m, _ := draw(t, rng, 1, 1<<32, count == 8)
			AddIfNegative(got, m[0])
			addIfNegativeGo(want, m[0][:count])
			require.Equal(t, want, got)
		}
	})
}

func TestWordBasisMatchesItsTwinAndMathBig(t *testing.T) {
	allPrimes := []uint32{1073479681, 1068236801, 1062469633, 1056440321, 1056178177, 138412033, 1053818881}
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for _, m := range append([]uint64{1<<62 - 1, 1 << 62}, tk.WordModuli...) {
			for count := 1; count <= len(allPrimes); count++ {
				primes, constants, product := allPrimes[:count], []uint64{m - 1}, tk.U(1)
				for _, p := range primes {
					constants = append(constants, tk.Word(rng, m))
					product.Mul(product, tk.U(uint64(p)))
				}
				b := NewWordBasis(m, primes, constants)
				require.Equal(t, m>>62 != 0 || count > 6, b == nil)
				if b != nil {
					checkWordBasis(t, rng, b, primes, constants, product)
				}
			}
		}
	})
}

// checkWordBasis recombines numbers at both ends of the range that is allowed, and between.
func checkWordBasis(t *testing.T, rng *rand.Rand, b *WordBasis, primes []uint32, constants []uint64, product *big.Int) {
	limit := new(big.Int).Mul(product, big.NewInt(int64(1<<12-len(primes))))
	limit.Rsh(limit, 12)
	residues, _ := draw(t, rng, len(primes), 1, false)
	scales, want := make([]uint32, 2*len(primes)), make([]uint64, length)
	for i := range want {
		x := tk.Below(rng, limit)
		sum, exact := new(big.Int), new(big.Int)
		for k, p := range primes {
			prime := tk.U(uint64(p))
			cofactor := new(big.Int).Quo(product, prime)
			scale := new(big.Int).ModInverse(cofactor, prime).Uint64()
			scales[2*k], scales[2*k+1] = uint32(scale), uint32(scale<<32/uint64(p))
			residues[k][i] = uint32(tk.Mod(x, uint64(p))) + p*rng.Uint32N(4)
			share := tk.U(tk.MulMod(uint64(residues[k][i]), scale, uint64(p)))
			exact.Add(exact, cofactor.Mul(cofactor, share))
			sum.Add(sum, share.Mul(share, tk.U(constants[k+1])))
		}
		wraps := exact.Quo(exact, product)
		want[i] = tk.Mod(sum.Add(sum, wraps.Mul(wraps, tk.U(constants[0]))), b.m)
	}
	got, twin := draw(t, rng, 2, 1, false)
	b.Recombine(got[0], got[1], residues, scales)
	b.recombineGo(twin[0], twin[1], residues, scales)
	require.Equal(t, twin, got)
	for i, x := range want {
		require.Equal(t, x, number(got, i).Uint64())
	}
}
