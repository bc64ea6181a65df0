package fault_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

var errOther = errors.New("another error")

func TestAModulusMustBePositive(t *testing.T) {
	require.NoError(t, fault.Modulus(1))
	require.NoError(t, fault.Modulus(uint64(math.MaxUint64)))
	require.ErrorIs(t, fault.Modulus(uint8(0)), fault.ErrModulus)
	require.EqualError(t, fault.Modulus(int8(-128)), "the modulus must be positive: it is -128")
	require.EqualError(t, fault.BigModulus(nil), "the modulus must be positive: it is nil")
	require.ErrorIs(t, fault.BigModulus(tk.U(5), tk.U(1), nil), fault.ErrDomain)
	require.NoError(t, fault.BigModulus(tk.U(5), big.NewInt(-1)))
}

func TestAResultMustFitItsType(t *testing.T) {
	require.EqualValues(t, 127, tk.Must(fault.Word[int8](integer.Of(127), nil)))
	require.EqualError(t, tk.ErrorOf(fault.Word[int8](integer.Of(128), nil)), "overflow: 128 does not fit int8")
	require.Equal(t, uint64(math.MaxUint64), tk.Must(fault.Narrow[uint64](tk.U(math.MaxUint64), nil)))
	require.ErrorIs(t, tk.ErrorOf(fault.Narrow[uint64](tk.Int("2^64"), nil)), fault.ErrOverflow)
}

func TestAnErrorComesWithNoResult(t *testing.T) {
	word, err := fault.Word[int](integer.Of(3), errOther)
	require.Zero(t, word)
	require.Same(t, errOther, err)
	long, err := fault.Big(integer.Of(3), errOther)
	require.Nil(t, long)
	require.Same(t, errOther, err)
}

func TestSequencesKeepTheirOrderAndMayStop(t *testing.T) {
	all := func(yield func(integer.Int) bool) bool { return yield(integer.Of(5)) && yield(integer.Of(2)) }
	require.Equal(t, []int8{5, 2}, slices.Collect(tk.Must(fault.Words[int8](all, nil))))
	for x := range tk.Must(fault.Bigs(all, nil)) {
		require.Equal(t, tk.U(5), x)
		break
	}
}

func TestOnlyABareErrNoSolutionIsExplained(t *testing.T) {
	modulus := integer.Power{P: integer.Of(3), E: 4}
	err := fault.Explain(fault.ErrNoSolution, modulus, fault.NoLog, integer.Of(4), integer.Of(2))
	require.ErrorIs(t, err, fault.ErrNoSolution)
	require.EqualError(t, err, "no solution: no power of 4 is 2 modulo 3^4")
	require.Same(t, err, fault.Explain(err, modulus, fault.NoPolyRoot))
	require.NoError(t, fault.Explain(nil, modulus, fault.NoPolyRoot))
}

func TestEachEntryGoesOnAfterAFailure(t *testing.T) {
	var seen []int
	err := fault.EachEntry(t.Context(), slices.Values([]int{1, 4, 6, 9}), func(i int) error {
		seen = append(seen, i)
		if i%2 == 0 {
			return errOther
		}
		return nil
	})
	require.Equal(t, []int{1, 4, 6, 9}, seen)
	require.ErrorIs(t, err, errOther)
	require.EqualError(t, err, "index 4: another error")
}

func TestEachEntryStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	err := fault.EachEntry(ctx, slices.Values([]int{0, 1}), func(int) error {
		calls++
		cancel()
		return errOther
	})
	require.Equal(t, context.Canceled, err)
	require.Equal(t, 1, calls)
}

func TestUnequalLengthsPanic(t *testing.T) {
	require.NotPanics(t, func() { fault.SameLength("F", 2, 2, 2) })
	require.PanicsWithValue(t, "F: slices of lengths 2 and 3", func() { fault.SameLength("F", 2, 2, 3) })
}
