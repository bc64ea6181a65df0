package primality_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/zmod-go/zmod/internal/factoring/primality"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestIsPrimeAndSieve(t *testing.T) {
	limit := tk.Size(3_000_000, 100_000)
	composite := make([]bool, limit+1)
	var want []uint64
	for n := 2; n <= limit; n++ {
		if primality.IsPrime(uint64(n)) == composite[n] {
			t.Fatalf("primality.IsPrime(%d) is wrong", n)
		}
		if !composite[n] {
			want = append(want, uint64(n))
			for i := 2 * n; i <= limit; i += n {
				composite[i] = true
			}
		}
	}
	require.Equal(t, want, slices.Collect(primality.Primes(uint64(limit))))
	for limit := range uint64(200) {
		count, _ := slices.BinarySearch(want, limit+1)
		require.True(t, slices.Equal(want[:count], slices.Collect(primality.Primes(limit))), limit)
	}
	// Strong pseudoprimes to the base 2, and extra strong Lucas pseudoprimes.
	for _, n := range []uint64{0, 1, 1093 * 1093, 3511 * 3511, 3215031751, 341550071728321, 3825123056546413051, 5777, 10877, 72389, 1<<64 - 1} {
		require.False(t, primality.IsPrime(n), n)
	}
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for range tk.Size(30000, 2000) {
			n := (tk.Word(rng, 1<<64-1) - rng.Uint64N(400)) >> (rng.IntN(2) * rng.IntN(46))
			require.Equal(t, tk.U(n).ProbablyPrime(0), primality.IsPrime(n), n)
		}
		for _, border := range []uint64{primality.TableBound, 1 << 31, 1 << 32, 1 << 63} {
			for n := border - 200; n < border+200; n++ {
				require.Equal(t, tk.U(n).ProbablyPrime(0), primality.IsPrime(n), n)
			}
		}
	})
}

// Many products p(2p-1) pass the test to the base 2, which leaves it to Lucas's.
func TestPseudoprimes(t *testing.T) {
	fooled := 0
	for _, from := range []uint64{61, 3e9} {
		for p := from; p < from+uint64(tk.Size(300000, 5000)); p++ {
			n := tk.U(p * (2*p - 1))
			require.False(t, primality.IsPrime(n.Uint64()), p)
			odd := new(big.Int).Rsh(n, new(big.Int).Sub(n, tk.U(1)).TrailingZeroBits())
			if p%4 == 1 && odd.Exp(tk.U(2), odd, n).Uint64() == 1 {
				fooled++
			}
		}
	}
	require.Positive(t, fooled)
}
