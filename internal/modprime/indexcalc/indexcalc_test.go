package indexcalc

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/dev/sievetest"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

func once(q *big.Int) []integer.Power { return []integer.Power{{P: integer.FromBig(q), E: 1}} }

func index(m *budget.Meter, p *big.Int, powers []integer.Power) (*Index, error) {
	plan, _ := cost.IndexCalculus(p.BitLen())
	return New(m, p, powers, plan)
}

// check holds some logarithms to math/big, and returns the last.
func check(t *testing.T, m *budget.Meter, rng *rand.Rand, p *big.Int, powers []integer.Power) (log *big.Int) {
	x, err := index(m, p, powers)
	require.NoError(t, err, p)
	cofactor := new(big.Int).Quo(p, integer.Product(powers).Big())
	image := func(a *big.Int) *big.Int { return new(big.Int).Exp(a, cofactor, p) }
	for _, a := range []*big.Int{tk.U(1), tk.U(2), new(big.Int).Sub(p, tk.U(1)), tk.Uniform(rng, p.BitLen()-1)} {
		log = tk.Must(x.Log(m, a))
		require.Equal(t, image(a), new(big.Int).Exp(image(tk.U(uint64(x.base))), log, p), "%v modulo %v", a, p)
	}
	return log
}

func TestEveryLength(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for size := 28; size <= tk.Size(72, 66); size += tk.Size(1, 6) {
			p, q := tk.PrimeAbove(rng, size, tk.U(2))
			check(t, sievetest.Meter(t.Context(), 1), rng, p, once(q))
		}
	})
}

// Short primes have the fewest smooth values to spare. With 4 in p-1, d is 1.
func TestManyShortPrimes(t *testing.T) {
	rng := tk.Rand()
	for i := range tk.Size(600, 20) {
		p, q := tk.PrimeAbove(rng, 32+rng.IntN(20), tk.U(2+2*uint64(i%6)))
		check(t, sievetest.Meter(t.Context(), 1), rng, p, once(q))
	}
}

func TestOtherShapes(t *testing.T) {
	rng, first := tk.Rand(), integer.Power{P: integer.Of(134217757), E: 2}
	p, q := tk.PrimeAbove(rng, 84, first.Value().Mul(integer.Of(2)).Big())
	check(t, sievetest.Meter(t.Context(), 1), rng, p, append(once(q), first))
	// Modulo a Mersenne prime the logarithm of 2 is 0.
	check(t, sievetest.Meter(t.Context(), 1), rng, tk.Int("2^89+-1"), once(tk.U(2931542417)))
	// Here p is 4q² + 1, so √-1 is an integer, and V is 1.
	check(t, sievetest.Meter(t.Context(), 1), rng, tk.Int("4*8589934693^2+1"), []integer.Power{{P: integer.Of(uint64(8589934693)), E: 2}})
	// Modulo these safe primes, d is as large as 97 and 61.
	for _, p := range []*big.Int{tk.U(35184515796239), tk.Int("7952536808237823475193519")} {
		check(t, sievetest.Meter(t.Context(), 1), rng, p, once(new(big.Int).Rsh(p, 1)))
	}
}

// A sieve gives up after some multiple of its estimate, and the retry has twice the estimate. So as the estimate
// falls, first the retry has to save the search, and then both attempts give up.
func TestTheRetryHasLargerFactorBases(t *testing.T) {
	p, q := tk.PrimeAbove(tk.Rand(), 48, tk.U(2))
	plan, _ := cost.IndexCalculus(p.BitLen())
	retries := 0
	for {
		m := sievetest.Meter(t.Context(), 1)
		x, err := New(m, p, once(q), plan)
		if err != nil {
			require.ErrorIs(t, err, sieve.ErrBarren)
			break
		}
		if x.plan.Entries == 2*plan.Entries {
			retries++
		}
		a := tk.U(12345) // Since p-1 = 2q, a logarithm modulo q gives a up to its sign.
		power := new(big.Int).Exp(tk.U(uint64(x.base)), tk.Must(x.Log(m, a)), p)
		require.Equal(t, new(big.Int).Exp(a, tk.U(2), p), power.Exp(power, tk.U(2), p))
		plan.Sieving, plan.Lines = plan.Sieving/2, plan.Lines/2
	}
	require.Positive(t, retries)
}

func TestWorkersChangeNothing(t *testing.T) {
	p, q := tk.PrimeAbove(tk.Rand(), 94, tk.U(2))
	sievetest.SameOnAnyWorkers(t, func(m *budget.Meter) *big.Int { return check(t, m, tk.Rand(), p, once(q)) })
}

func TestLimits(t *testing.T) {
	p, q := tk.PrimeAbove(tk.Rand(), 128, tk.U(2))
	sievetest.KeepsToLimits(t, func(m *budget.Meter) error { return tk.ErrorOf(index(m, p, once(q))) })
}

// BenchmarkCalibrate holds cost.IndexCalculus to this machine.
func BenchmarkCalibrate(b *testing.B) {
	for _, size := range []int{28, 48, 64, 96, 128} {
		rng, primes := tk.Rand(), make([]*big.Int, 1<<((128-size)/16))
		for i := range primes {
			primes[i], _ = tk.PrimeAbove(rng, size, tk.U(2))
		}
		plan, _ := cost.IndexCalculus(size)
		sievetest.Calibrate(b, plan, len(primes), func(plan cost.Sieve, i int) {
			m := sievetest.Meter(context.Background(), 1)
			x := tk.Must(New(m, primes[i], once(new(big.Int).Rsh(primes[i], 1)), plan))
			tk.Must(x.Log(m, tk.Uniform(rng, size-1)))
		})
	}
}
