package sieve

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/dev/sievetest"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/factoring/sparse"
)

func oddPrimes(count int) (primes []uint32) {
	for p := int64(3); len(primes) < count; p += 2 {
		if big.NewInt(p).ProbablyPrime(0) {
			primes = append(primes, uint32(p))
		}
	}
	return primes
}

func TestSquareRootsModuloSmallPrimes(t *testing.T) {
	var s SquareRoots
	for _, prime := range oddPrimes(60) {
		p := uint64(prime)
		want := make([][]uint64, p)
		for x := range p {
			want[x*x%p] = append(want[x*x%p], x)
		}
		for a := range p {
			roots, count := s.Of(a, p)
			require.Equal(t, want[a], slices.Sorted(slices.Values(roots[:count])), "%d modulo %d", a, p)
		}
	}
}

func TestANumberKeepsItsLowWordAndItsSize(t *testing.T) {
	x := NumberOfBig(tk.Int("2^100+7")).Times(NumberOf(-3)).Plus(NumberOf(1))
	require.EqualValues(t, -20, int64(x.Low))
	require.InEpsilon(t, -3*0x1p100, x.Rough, 1e-12)
}

// The line holds x + offset. Its base has primes that are not sieved, that hit it often, and that hit it at most once.
func TestALineFindsAndFactorsSmoothValues(t *testing.T) {
	const width, offset = 1024, 1 << 22
	primes := oddPrimes(15 * Block)
	columns := make([]int32, len(primes))
	for i := range columns {
		columns[i] = int32(i)
	}
	tk.EachISA(t, func(t *testing.T) {
		line := NewBase(primes, columns, cost.Sieve{Width: width, Unsieved: Block}).NewLine()
		line.Polynomial = Polynomial{B: NumberOf(-1), C: NumberOf(-offset)}
		for i, p := range primes {
			line.Roots[i] = (p - (offset-width/2)%p) % p
		}
		candidates, smooth := slices.Clone(line.Candidates(3, 22)), 0
		for position := range uint32(width) {
			wantRow, wantRest := trialDivision(uint64(line.X(position)+offset), primes)
			row, rest, negative := line.Divide(nil, position)
			require.Equal(t, wantRow, row)
			require.Equal(t, wantRest, rest)
			require.True(t, negative)

			// A cell gains the weight of a prime once, so the sieve may miss a value with a square factor.
			squarefree := !slices.ContainsFunc(row, func(e sparse.Entry) bool { return e.Count > 1 })
			if rest == 1 && squarefree && row[len(row)-1].Column >= Block {
				smooth++
				require.Contains(t, candidates, position)
			}
			if rest%2 == 1 && rest > 1 {
				require.NotContains(t, candidates, position)
			}
		}
		require.Greater(t, smooth, 20)
	})
}

func trialDivision(n uint64, primes []uint32) (row sparse.Row, rest uint64) {
	for column, p := range primes {
		entry := sparse.Entry{Column: int32(column)}
		for ; n%uint64(p) == 0; n /= uint64(p) {
			entry.Count++
		}
		if entry.Count > 0 {
			row = append(row, entry)
		}
	}
	return row, n
}

func task() string { return "a test" }

// collection has a base of three primes, and enough work to be shared among goroutines.
func collection(siever Siever) *Collection {
	const jobWork = 10 * cost.Parallel
	return NewCollection([]uint32{2, 3, 5}, cost.Sieve{Sieving: 10 * jobWork}, jobWork, func() Siever { return siever })
}

func TestACollectionTakesJobsInOrderAndDropsRepeats(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		c := collection(func(_ context.Context, job int32, found *Finds) {
			// Two jobs in a row find the same relation, and every relation has the large prime 101.
			found.Add(sparse.Row{{Column: 1, Count: job + 1}}, 101, uint64(job/2), Origin{Job: job})
		})
		require.NoError(t, c.Gather(sievetest.Meter(t.Context(), workers), 1, task))
		require.Equal(t, 1, c.Excess())
		require.Equal(t, []Origin{{Job: 0}, {Job: 2}, {Job: 4}}, c.Origins)
		require.Equal(t, []uint32{2, 3, 5, 101}, c.Primes)
		require.Equal(t, sparse.Row{{Column: 1, Count: 5}, {Column: 3, Count: 1}}, c.Rows[2])
	}
}

func TestASieveThatFindsNothingGivesUp(t *testing.T) {
	err := collection(func(context.Context, int32, *Finds) {}).Gather(sievetest.Meter(t.Context(), 1), 1, task)
	require.ErrorIs(t, err, ErrBarren)
	require.True(t, GaveUp(err))
	require.True(t, GaveUp(&budget.LimitError{Resource: budget.Memory}))
	require.False(t, GaveUp(&budget.LimitError{Resource: budget.Work}))
}
