package crt_test

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/crt"
	"github.com/zmod-go/zmod/internal/dev/exact"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// countingLines returns the option that counts the explanations that have some words.
func countingLines(count *atomic.Int32, words ...string) ring.Option {
	return ring.Explain(func(line string) {
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(line, word) }) {
			count.Add(1)
		}
	})
}

func TestRepeatedQuestionsOnSmallNumbers(t *testing.T) {
	moduli := []string{"1", "2", "3", "4", "7", "8", "27", "49", "720720", "1000000007", "2^64", "2^127+-1", "5", "9", "25", "32", "10^30", "3^50"}
	moduli = moduli[:tk.Size(len(moduli), 12)]
	if testing.Short() {
		moduli = []string{"1", "8", "49", "1000000007", "2^64"}
	}
	for _, text := range moduli {
		var lookUps atomic.Int32
		modulus := tk.Int(text)
		m := tk.Must(crt.NewBigModulus(t.Context(), modulus, countingLines(&lookUps, "a table of", "Stirling", "built before")))
		same := func(want, got *big.Int, what string, n, k int) {
			if new(big.Int).Mod(want, modulus).Cmp(got) != 0 {
				t.Fatalf("%s at %d, %d modulo %s is not %v", what, n, k, text, got)
			}
		}
		for n := range exact.Rows + 1 {
			same(exact.Factorials[n], tk.Must(m.Factorial(t.Context(), tk.U(uint64(n)))), "the factorial", n, 0)
			for k := -1; k <= n+1; k++ {
				row, column := big.NewInt(int64(n)), big.NewInt(int64(k))
				same(exact.FirstKind.At(n, k), tk.Must(m.Stirling1(t.Context(), row, column)), "the first kind", n, k)
				same(exact.SecondKind.At(n, k), tk.Must(m.Stirling2(t.Context(), row, column)), "the second kind", n, k)
			}
		}
		require.Greater(t, int(lookUps.Load()), exact.Rows*exact.Rows/2, text)
		for _, q := range []int64{0, 1, -1, 2, 3, 10} {
			truth := exact.Gaussian(q)
			for n := range truth {
				for k := -1; k <= n+1; k++ {
					got := tk.Must(m.QBinomial(t.Context(), big.NewInt(int64(n)), big.NewInt(int64(k)), big.NewInt(q)))
					same(truth.At(n, k), got, "the Gaussian binomial", n, k)
				}
			}
		}
	}
}

// nearCarryFree returns a k ≤ n for which a Stirling number modulo a power of p is seldom 0. The kind is 1 or 2.
func nearCarryFree(n, p uint64, kind int, random func(uint64) uint64) uint64 {
	if kind == 2 {
		return 1 + random(min(n, p*p*p))
	}
	var j uint64
	for high, place := n/p, uint64(1); high > 0; high, place = high/p, place*p {
		j += random(high%p+1) * place
	}
	return n - j*(p-1) - random(n%p+1)
}

// The functions keep no table, and so share no method with a Modulus that has built its own.
func TestRepeatedQuestionsOnHugeNumbers(t *testing.T) {
	for _, c := range []struct{ p, m uint64 }{{2, 2}, {2, 1 << 7}, {3, 243}, {5, 720720}, {67, 67 * 67}, {499, 499}, {13, 13 * 101}} {
		m, rng, notZero := tk.Must(crt.NewModulus(c.m)), tk.Rand(), 0
		for i := range tk.Size(1500, 600) {
			n := max(tk.Word(rng, math.MaxUint64)>>(rng.IntN(2)*rng.IntN(64)), 1)
			first, second := nearCarryFree(n, c.p, 1, rng.Uint64N), nearCarryFree(n, c.p, 2, rng.Uint64N)
			got := []uint64{tk.Must(m.Stirling1(n, first)), tk.Must(m.Stirling2(n, second)), tk.Must(m.QBinomial(n, second%2000, c.m-1))}
			if i%5 == 0 {
				want := []uint64{tk.Must(crt.Stirling1(n, first, c.m)), tk.Must(crt.Stirling2(n, second, c.m)), tk.Must(crt.QBinomial(n, second%2000, c.m-1, c.m))}
				require.Equal(t, want, got, "n=%d modulo %d", n, c.m)
				notZero += int(min(got[0], 1) + min(got[1], 1))
			}
		}
		require.Greater(t, notZero, 50, c.m)
		tk.NoAllocs(t, "Stirling2", func() { tk.Must(m.Stirling2(1e18, 1234567)) })
	}
}

func TestOneTableServesBothKindsAndEveryGoroutine(t *testing.T) {
	for _, memory := range []uint64{1 << 30, 1 << 18} {
		var builds atomic.Int32
		m := tk.Must(crt.NewModulus[uint64](1009, ring.MaxMemory(memory), countingLines(&builds, "one period of the Stirling", "operations")))
		want := tk.Must(crt.Stirling1[uint64](1e18, 1e18-500, 1009))
		tk.Together(func(int) {
			for range 20 {
				assert.Equal(t, want, tk.Must(m.Stirling1(1e18, 1e18-500)))
			}
		})
		require.Equal(t, memory > 1<<18, builds.Load() == 1) // The table has about 2¹⁸ bytes, and may take a quarter of the memory.
	}
}

func TestRepeatedFactorials(t *testing.T) {
	rng := tk.Rand()
	for _, modulus := range []uint64{100003, 1e9 + 7, 2 * 3 * 99991 * 99991} {
		m, want := tk.Must(crt.NewModulus(modulus)), []uint64{1}
		for n := uint64(1); n < 200000; n++ {
			high, low := bits.Mul64(want[n-1], n)
			want = append(want, bits.Rem64(high, low, modulus))
		}
		for range 3000 {
			n := tk.Word(rng, uint64(len(want)))
			require.Equal(t, want[n], tk.Must(m.Factorial(n)), "%d! modulo %d", n, modulus)
		}
	}
}

// Pascal's rule [n, k] = [n-1, k-1] + qᵏ·[n-1, k] also holds for a negative n, and fixes those rows from row 0.
func TestGaussianBinomialsOfANegativeN(t *testing.T) {
	require.EqualValues(t, 99609376, tk.Must(crt.QBinomial[int64](-4, 2, 2, 1e9+7)))
	for modulus := int64(1); modulus <= 27; modulus++ {
		m := tk.Must(crt.NewModulus(modulus))
		for q := -modulus; q <= modulus; q += 1 + modulus/9 {
			if _, err := ring.Inverse(q, modulus); err != nil {
				require.ErrorIs(t, tk.ErrorOf(crt.QBinomial(-3, 2, q, modulus)), ring.ErrNoInverse)
				require.ErrorIs(t, tk.ErrorOf(m.QBinomial(-3, 2, q)), ring.ErrDomain)
				continue
			}
			at := func(n, k int64) int64 { return tk.Must(m.QBinomial(n, k, q)) }
			for n := int64(0); n > -6; n-- {
				require.Zero(t, at(n-1, -1))
				for k := range int64(6) {
					require.Equal(t, at(n, k), (at(n-1, k-1)+tk.Must(ring.PowMod(q, k, modulus))*at(n-1, k))%modulus, "[%d, %d] at %d mod %d", n, k, q, modulus)
				}
			}
		}
	}
}
