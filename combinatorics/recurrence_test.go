package combinatorics

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/bulk"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

func randomRecurrence(rng *rand.Rand) (of Recurrence[int64]) {
	numbers := func(count int) (a []int64) {
		for range count {
			a = append(a, rng.Int64N(41)-20)
		}
		return a
	}
	for range rng.IntN(4) {
		of.Coefficients = append(of.Coefficients, numbers(rng.IntN(4)))
	}
	of.Initial, of.Extra, of.Divisor = numbers(len(of.Coefficients)+rng.IntN(3)), numbers(rng.IntN(3)), numbers(rng.IntN(2)*rng.IntN(4))
	return of
}

// byDefinition returns the terms up to n modulo an m below 2³¹, as far as they exist.
func byDefinition(of Recurrence[int64], n int, m int64) (a []int64) {
	at := func(p []int64, i int) (value int64) {
		for j := len(p) - 1; j >= 0; j-- {
			value = (value*int64(i) + p[j] + 20*m) % m
		}
		return value
	}
	for _, x := range of.Initial[:min(len(of.Initial), n+1)] {
		a = append(a, (x+20*m)%m)
	}
	for i := len(a); i <= n; i++ {
		x := at(of.Extra, i)
		for j, c := range of.Coefficients {
			x = (x + at(c, i)*a[i-1-j]) % m
		}
		if len(of.Divisor) > 0 {
			inverse, gcd := tk.Inverse(big.NewInt(at(of.Divisor, i)), big.NewInt(m))
			if gcd.Int64() != 1 {
				break
			}
			x = x * inverse.Int64() % m
		}
		a = append(a, x)
	}
	return a
}

func TestRecurrencesByDefinition(t *testing.T) {
	ctx, rng := t.Context(), tk.Rand()
	for range tk.Size(1500, 200) {
		m := []int64{1, 2, 7, 12, 64, 101, 720720, 998244353}[rng.IntN(8)]
		r, of, n := tk.Must(ring.New(m)), randomRecurrence(rng), rng.IntN(1+[]int{6, 300, 3000}[rng.IntN(3)])
		want := byDefinition(of, n, m)
		all, err := Terms(ctx, r, of, n)
		last, lastErr := Term(ctx, r, of, uint64(n))
		if len(want) <= n {
			require.ErrorIs(t, err, ring.ErrNoInverse)
			require.ErrorIs(t, lastErr, ring.ErrNoInverse)
			continue
		}
		require.NoError(t, err)
		require.NoError(t, lastErr)
		require.Equal(t, want, all, "%v modulo %d", of, m)
		require.Equal(t, want[n], last, "%v modulo %d", of, m)
		if m > 1 {
			x := newTrial(t, big.NewInt(m).String(), nil, map[string]bool{})
			x.check("term", n, 0, x.term(integral(residuesOf(bulk.Of(r), of)), integer.Of(n)), big.NewInt(want[n]))
		}
	}
}

func TestLongRecurrences(t *testing.T) {
	const p = 1_000_000_007
	ctx, r := t.Context(), tk.Must(ring.New[int64](p))
	harmonic := Recurrence[int64]{Initial: []int64{0}, Coefficients: [][]int64{{0, 1}}, Extra: []int64{1}, Divisor: []int64{0, 1}}
	require.Zero(t, tk.Must(Term(ctx, r, harmonic, p-1)), "the inverses are all the units")
	require.Equal(t, int64(1), tk.Must(Term(ctx, r, harmonic, p-2)))
	require.ErrorIs(t, tk.ErrorOf(Term(ctx, r, harmonic, p)), ring.ErrNoInverse)

	n := tk.Int("10^40+123456789")
	derangements := Recurrence[int64]{Initial: []int64{1, 0}, Coefficients: [][]int64{{-1, 1}, {-1, 1}}}
	require.Equal(t, tk.Must(DerangementBig(ctx, r, n)), tk.Must(TermBig(ctx, r, derangements, n)))
	fibonacci := Recurrence[int64]{Initial: []int64{0, 1}, Coefficients: [][]int64{{1}, {1}}}
	require.Equal(t, tk.Must(FibonacciBig(ctx, r, n)), tk.Must(TermBig(ctx, r, fibonacci, n)))

	fibonacci.Initial = nil
	require.ErrorIs(t, tk.ErrorOf(Term(ctx, r, fibonacci, 5)), ring.ErrDomain)
}

// integral returns what residuesOf gives for a sound recurrence in one of zmod's rings.
func integral(rule Recurrence[integer.Int], _ bool, err error) Recurrence[integer.Int] {
	return tk.Must(rule, err)
}
