package combinatorics_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

var ctx = context.Background()

func TestFallingOnSmallModuli(t *testing.T) {
	for m := 1; m < tk.Size(130, 20); m++ {
		r := tk.Must(ring.New(m))
		factorial, falling := 1%m, 1%m
		for k := range m + 3 {
			require.Equal(t, factorial, tk.Must(combinatorics.Factorial(ctx, r, uint64(k))), "%d! mod %d", k, m)
			require.Equal(t, falling, tk.Must(combinatorics.Falling(ctx, r, -3, uint64(k))), "%d factors mod %d", k, m)
			factorial, falling = factorial*(k+1)%m, falling*(9*m-3-k)%m
		}
	}
}

func TestFactorialOfAnyModulus(t *testing.T) {
	n := int64(tk.Size(300000, 20000))
	exact := new(big.Int).MulRange(1, n)
	for _, s := range []string{
		"1000000007", "300007", "299993^2", "720720*1000003", "10^18", "2^64+-59", "2^64*1000003", "2^127+-1", "6*1031^2*2^127+-6377766",
		"162259276829213363391578010288127*170141183460469231731687303715884105727*1033", "2^521+-1", "150001^40",
	} {
		m := tk.Int(s)
		got := tk.Must(combinatorics.Factorial(ctx, tk.Must(ring.NewBig(m)), uint64(n)))
		require.Equal(t, new(big.Int).Mod(exact, m).String(), got.String(), s)
	}
}

func TestFactorialFarOut(t *testing.T) {
	of := func(n, m uint64, opts ...combinatorics.Option) uint64 {
		return tk.Must(combinatorics.Factorial(ctx, tk.Must(ring.New(m)), n, opts...))
	}
	require.EqualValues(t, 698611116, of(1e9, 1e9+7))
	require.EqualValues(t, 1, of(1<<64-61, 1<<64-59))
	require.Zero(t, of(math.MaxUint64, 1<<64-59))
	require.Zero(t, of(1<<32, (1<<32-5)*(1<<32-17)))
	require.Equal(t, of(1e8, 1e12+39), of(1e8, 1e12+39, ring.MaxMemory(1<<19), ring.Workers(1)))
	require.Equal(t, of(1e6, 1e12+39), of(1e6, 1e12+39, ring.MaxMemory(0)))

	r := tk.Must(ring.New[uint64](1<<61 - 1))
	_, err := combinatorics.Factorial(ctx, r, 1e18)
	require.ErrorIs(t, err, ring.ErrLimit)
	require.ErrorContains(t, err, "ring.MaxWork")
	tk.Cancels(t, func(ctx context.Context, progress func(_, _ uint64)) error {
		_, err := combinatorics.Factorial(ctx, r, 1e12, ring.Progress(progress))
		return err
	})
}
