package factor

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/factoring/primality"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/isa"
)

func nextPrime(x *big.Int) *big.Int {
	for !x.ProbablyPrime(0) {
		x.Add(x, tk.U(1))
	}
	return x
}

func TestWord(t *testing.T) {
	check := func(n uint64) {
		product, last := tk.U(1), uint64(0)
		for _, f := range Word(n) {
			require.True(t, f.P > last && f.E > 0 && tk.U(f.P).ProbablyPrime(0), n)
			product.Mul(product, new(big.Int).Exp(tk.U(f.P), big.NewInt(int64(f.E)), nil))
			last = f.P
		}
		require.Equal(t, tk.U(n), product)
	}
	for n := range uint64(tk.Size(20000, 1000)) {
		check(n + 1)
		check(primality.TrialBound*primality.TrialBound + 1031*n)
	}
	// Every power of a prime near the end of trial division, alone and times the next prime.
	for _, from := range []int64{2100, 65450} {
		for p := range primality.Primes(uint64(from) + 100) {
			for power := p; p > uint64(from) && power < math.MaxUint64/(p+100); power *= p {
				check(power * p)
				check(power * nextPrime(tk.U(p+1)).Uint64())
			}
		}
	}
	tk.EachISA(t, func(*testing.T) {
		rng := tk.Rand()
		for range tk.Size(1500, 60) {
			n, size := tk.U(1), 10+rng.IntN(23)
			for p := nextPrime(tk.Bits(rng, size)); new(big.Int).Mul(n, p).IsUint64(); {
				n.Mul(n, p)
				if rng.IntN(3) > 0 {
					p = nextPrime(tk.Bits(rng, size))
				}
			}
			check(n.Uint64())
			check(max(tk.Word(rng, 1<<64-1), 1))
		}
	})
}

func meter(work uint64) *budget.Meter {
	return budget.Start(context.Background(), budget.Settings{Work: work, Memory: budget.DefaultMemory})
}

func TestBig(t *testing.T) {
	cases := [][]BigPower{
		{{tk.U(2), 64}},
		{{tk.U(3), 12345}},
		{{tk.U(1031), 30}, {tk.U(1033), 12}},
		{{tk.U(274177), 1}, {tk.U(67280421310721), 1}},
		{{tk.U(7), 2}, {tk.Int("2^89+-1"), 6}},
		{{tk.U(1000003), 2}, {tk.Int("2^521+-1"), 1}},
		{{tk.U(65537), 1}, {tk.U(1000003), 1}, {tk.Int("2^1279+-1"), 1}},
		{{tk.U(998244353), 1}, {tk.U(1000000007), 3}, {tk.Int("2^255+-19"), 1}},
	}
	if tk.Long() {
		cases = append(cases, []BigPower{{tk.U(1<<60 - 93), 1}, {tk.U(1<<61 - 1), 1}, {tk.Int("2^127+-1"), 1}})
	}
	tk.EachISA(t, func(t *testing.T) {
		for _, want := range cases {
			finds(t, meter(budget.DefaultWork), want)
		}
	})
}

func finds(t *testing.T, m *budget.Meter, want []BigPower) {
	t.Helper()
	n := tk.U(1)
	for _, f := range want {
		n.Mul(n, new(big.Int).Exp(f.P, big.NewInt(int64(f.E)), nil))
	}
	got, _, err := Big(m, n)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func TestManySmallPrimes(t *testing.T) {
	var want []BigPower
	for p := tk.U(2); p.Uint64() < uint64(tk.Size(20000, 3000)); p = nextPrime(new(big.Int).Add(p, tk.U(1))) {
		want = append(want, BigPower{p, 1 + len(want)%2})
	}
	finds(t, meter(1e8), want)
}

func TestBigInNoMemory(t *testing.T) {
	finds(t, budget.Start(t.Context(), budget.Settings{Work: 1e9}), []BigPower{{tk.U(998244353), 1}, {tk.Int("2^127+-1"), 1}})
}

func TestSixtyBitsOfALongNumber(t *testing.T) {
	if !tk.Long() || !isa.Use.IFMA {
		t.Skip("takes a minute on math/big")
	}
	finds(t, meter(budget.DefaultWork), []BigPower{{tk.U(1<<60 - 93), 1}, {tk.Int("2^2203+-1"), 1}})
}

func TestCurvesOnALongNumberCancel(t *testing.T) {
	n := new(big.Int).Mul(tk.Int("2^1279+-1"), tk.Int("2^2203+-1"))
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		_, err := splitBig(budget.Start(ctx, budget.Settings{Work: budget.DefaultWork, Memory: budget.DefaultMemory, Progress: progress}), n)
		return err
	})
}

func TestBigKeepsWhatItFound(t *testing.T) {
	hard := new(big.Int).Mul(tk.Int("2^127+-1"), tk.Int("2^107+-1"))
	found, rest, err := Big(meter(1e7), new(big.Int).Mul(hard, tk.U(9*65537)))
	require.ErrorIs(t, err, budget.ErrLimit)
	require.Equal(t, []BigPower{{tk.U(3), 2}, {tk.U(65537), 1}}, found)
	require.Equal(t, hard, rest)
}

func BenchmarkWordSemiprimes(b *testing.B) {
	rng, inputs := tk.Rand(), make([]uint64, 1000)
	for i := range inputs {
		inputs[i] = nextPrime(tk.U(1<<31+rng.Uint64N(1<<31-9))).Uint64() * nextPrime(tk.U(1<<31+rng.Uint64N(1<<31-9))).Uint64()
	}
	for i := 0; b.Loop(); i++ {
		Word(inputs[i%len(inputs)])
	}
}

// The base is a multiple of the first primes that Euler's criterion would try.
func TestPerfectPowerOfManyPrimes(t *testing.T) {
	base := tk.Primorial(400)
	for _, want := range []int{1, 2, 3, 6, 7} {
		n := new(big.Int).Exp(base, big.NewInt(int64(want)), nil)
		b, e := PerfectPower(n)
		require.Equal(t, base.String(), b.String())
		require.Equal(t, want, e)
		_, e = PerfectPower(n.Mul(n, big.NewInt(397)))
		require.Equal(t, 1, e)
	}
}

func TestManyWorkersRunNoMoreCurvesThanALevelCallsFor(t *testing.T) {
	p, q := nextPrime(tk.Int("2^45")), tk.Int("2^127+-1")
	work := func(workers int) float64 {
		m := budget.Start(t.Context(), budget.Apply[func(*budget.Settings)](nil))
		m.Workers = workers
		found, _, err := Big(m, new(big.Int).Mul(p, q))
		require.NoError(t, err)
		require.Equal(t, []BigPower{{p, 1}, {q, 1}}, found)
		return budget.DefaultWork - m.Left()
	}
	require.Less(t, work(1000), 5*work(1))
}
