package factor

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/primality"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func TestIsPrimeBigAgainstMillerRabin(t *testing.T) {
	const rounds = 8
	rng, primes := tk.Rand(), 0
	for _, bits := range []int{64, 65, 127, 128, 300} {
		for range tk.Size(4000, 400) {
			n := tk.Bits(rng, bits)
			n.Add(n, tk.Int("2^64")).Add(n, tk.U(rng.Uint64N(1000)))
			prime := tk.Must(IsPrimeBig(nil, n))
			require.Equal(t, n.ProbablyPrime(rounds), prime, n)
			if prime {
				primes++
			}
		}
	}
	require.Greater(t, primes, 10)
}

// These are the strong pseudoprimes to the base 2, and the extra strong Lucas
// pseudoprimes, below 30,000.
func TestEachHalfHasItsKnownPseudoprimes(t *testing.T) {
	var millerRabin, lucas []uint64
	for n := uint64(101); n < 30000; n += 2 {
		if primality.IsPrime(n) {
			require.True(t, passesMillerRabin(tk.U(n)) && passesLucas(tk.U(n)), n)
			continue
		}
		if passesMillerRabin(tk.U(n)) {
			millerRabin = append(millerRabin, n)
		}
		if passesLucas(tk.U(n)) {
			lucas = append(lucas, n)
		}
	}
	require.Equal(t, []uint64{2047, 3277, 4033, 4681, 8321, 15841, 29341}, millerRabin)
	require.Equal(t, []uint64{989, 3239, 5777, 10877, 27971, 29681}, lucas)
}

func TestLucasRejectsWhatMillerRabinPasses(t *testing.T) {
	// Every composite Mersenne and Fermat number passes the test to the base 2.
	for _, n := range []string{"2^67+-1", "2^257+-1", "2^64+1", "2^512+1", "3317044064679887385961981"} {
		require.True(t, passesMillerRabin(tk.Int(n)), n)
		require.False(t, tk.Must(IsPrimeBig(nil, tk.Int(n))), n)
	}
	require.False(t, passesLucas(tk.Int("18446744073709551629^2")))
}

// Every number up to 10,002 is a square modulo this prime, so the search for
// Lucas's parameter runs past the point at which math/big gives up and panics.
func TestAPrimeWithNoSmallNonResidue(t *testing.T) {
	tk.OnlyLong(t, "it needs a prime of 4,302 digits")
	n := new(big.Int).Mul(tk.Primorial(10003), tk.U(655*4))
	n.Add(n, tk.U(1))
	require.Len(t, n.String(), 4302)
	found, _, err := Big(budget.Start(t.Context(), budget.Apply[func(*budget.Settings)](nil)), n)
	require.NoError(t, err)
	require.Equal(t, []BigPower{{n, 1}}, found)
}
