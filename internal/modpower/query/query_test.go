package query

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/fault"
)

// An exactEngine reduces exact binomials. It needs a plan for an n from slow on, and refuses one from refused on.
type exactEngine struct {
	m, slow, refused uint64
	jobsRun          int
}

func exactBinomial(n, k, m uint64) uint64 {
	return tk.Mod(new(big.Int).Binomial(int64(n), int64(k)), m)
}

func (e *exactEngine) Brief(n, k uint64) (uint64, bool)         { return exactBinomial(n, k, e.m), n < e.slow }
func (e *exactEngine) Held() float64                            { return 0 }
func (e *exactEngine) BriefFactorialUnit(uint64) (uint64, bool) { return 0, false }
func (e *exactEngine) Shed()                                    {}

func (e *exactEngine) Plan(_ *budget.Meter, n, k *big.Int) (Job, error) {
	if n.Uint64() >= e.refused {
		return nil, budget.ErrLimit
	}
	return func() (*big.Int, error) {
		e.jobsRun++
		return tk.U(exactBinomial(n.Uint64(), k.Uint64(), e.m)), nil
	}, nil
}

func (e *exactEngine) PlanBatch(*budget.Meter, *Survey) (Batch, error) {
	answer := func(dst, n, k []uint64) (complete bool) {
		for i := range dst {
			dst[i] = exactBinomial(n[i], k[i], e.m)
			if n[i] >= e.slow {
				dst[i] = Postponed
			}
		}
		return !slices.Contains(dst, Postponed)
	}
	return Batch{Work: 1, MostWork: 1, Answer: answer}, nil
}

// These engines have the moduli 8 and 125, and so these weights modulo 1000.
func twoEngines() (*Words, *exactEngine) {
	first := &exactEngine{m: 8, slow: 40, refused: 1000}
	engines := []Engine{first, &exactEngine{m: 125, slow: 50, refused: 60}}
	return NewWords(1000, engines, []uint64{625, 376}, budget.Apply[func(*budget.Settings)](nil)), first
}

func TestBriefAndPlannedAnswersAreGlued(t *testing.T) {
	w, first := twoEngines()
	for n := range uint64(60) {
		for k := range n + 1 {
			require.Equal(t, exactBinomial(n, k, 1000), tk.Must(w.Binomial(t.Context(), n, k)))
		}
		require.Equal(t, n >= first.slow, first.jobsRun > 0, n)
	}
}

func TestNoEngineStartsUnlessAllHaveAPlan(t *testing.T) {
	w, first := twoEngines()
	require.ErrorIs(t, tk.ErrorOf(w.Binomial(t.Context(), 60, 1)), budget.ErrLimit)
	require.Zero(t, first.jobsRun)
}

func TestABatchInPlaceWithPostponedAndRefusedEntries(t *testing.T) {
	const count = 2*longestChunk + 7
	rng, n, k, want := tk.Rand(), make([]int, count), make([]int, count), make([]int, count)
	for i := range n {
		n[i], k[i] = rng.IntN(65)-3, rng.IntN(40)-3
		if 0 <= k[i] && k[i] <= n[i] && n[i] < 60 {
			want[i] = int(exactBinomial(uint64(n[i]), uint64(k[i]), 1000))
		}
	}
	firstRefused := 0
	for n[firstRefused] < 60 || k[firstRefused] < 0 {
		firstRefused++
	}
	w, _ := twoEngines()
	var failure *fault.EntryError
	require.ErrorAs(t, BinomialVec(t.Context(), w, n, n, k), &failure)
	require.Equal(t, fault.EntryError{Index: firstRefused, Err: budget.ErrLimit}, *failure)
	require.Equal(t, want, n)
}

func TestACancelledBatchSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	w, _ := twoEngines()
	require.ErrorIs(t, BinomialVec(ctx, w, []int{0}, []int{5}, []int{2}), context.Canceled)
}

func TestASurveyCountsEveryQueryAndSamplesFew(t *testing.T) {
	n, k := []int{3, -1}, []int{4, 0} // These are out of range, and count as C(0, 0).
	for i := range 50 {
		n, k = append(n, 64+i), append(k, i)
	}
	s, _ := newSurvey(n, k)
	require.Equal(t, 2, s[0].Count)
	class := s[ClassOf(64)]
	require.Equal(t, 50, class.Count)
	require.EqualValues(t, 113, class.Largest)
	require.Equal(t, []Pair{{64, 0}, {65, 1}, {68, 4}, {77, 13}, {104, 40}}, class.Samples)
}
