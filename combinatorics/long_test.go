package combinatorics

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// lastLongTerm is too large for exact numbers. The tests check a recurrence that ties the last term to all the others.
const lastLongTerm = 500_000

func TestLongestSequences(t *testing.T) {
	tk.OnlyLong(t, "it takes seconds")
	narrow := tk.Must(ring.New[uint32](998244353))
	checkLongBellNumbers(t, narrow)
	checkLongPartitionNumbers(t, narrow)
	for _, p := range []uint64{998244353, 1e9 + 7, 1<<61 - 1} {
		r := tk.Must(ring.New(p))
		checkLongBellNumbers(t, r)
		checkLongPartitionNumbers(t, r)
	}
	checkLongPartitionNumbers(t, tk.Must(ring.New[uint64](720720)))
}

// checkLongBellNumbers checks that B(n+1) is the sum of C(n, k)·B(k). Both sides are multiplied by n!,
// so that nothing is divided. The modulus must therefore be a prime above n.
func checkLongBellNumbers[E any](t *testing.T, r ring.Ring[E]) {
	t.Helper()
	const n = lastLongTerm - 1
	m := r.Modulus()
	bell := tk.Must(BellNumbers(t.Context(), r, lastLongTerm))
	require.Equal(t, r.FromUint64(1), bell[0])
	// After step k, falling is n!/(n-k)!, factorial is k!, and sum is k! times the sum up to k.
	falling, factorial, sum := tk.U(1), tk.U(1), tk.U(1)
	for k := uint64(1); k <= n; k++ {
		falling.Mul(falling, tk.U(n-k+1)).Mod(falling, m)
		factorial.Mul(factorial, tk.U(k)).Mod(factorial, m)
		term := new(big.Int).Mul(falling, r.ToBig(bell[k]))
		sum.Mul(sum, tk.U(k))
		sum.Add(sum, term).Mod(sum, m)
	}
	last := new(big.Int).Mul(factorial, r.ToBig(bell[n+1]))
	require.Equal(t, sum.String(), last.Mod(last, m).String(), "modulo %v", m)
}

// checkLongPartitionNumbers checks that n·p(n) is the sum of σ(k)·p(n-k), where σ(k) adds the divisors of k.
func checkLongPartitionNumbers[E any](t *testing.T, r ring.Ring[E]) {
	t.Helper()
	const n = lastLongTerm
	m := r.Modulus()
	partitions := tk.Must(PartitionNumbers(t.Context(), r, n))
	require.Equal(t, r.FromUint64(1), partitions[0])
	divisorSums := make([]uint64, n+1)
	for divisor := uint64(1); divisor <= n; divisor++ {
		for k := divisor; k <= n; k += divisor {
			divisorSums[k] += divisor
		}
	}
	sum := new(big.Int)
	for k := 1; k <= n; k++ {
		term := new(big.Int).Mul(tk.U(divisorSums[k]), r.ToBig(partitions[n-k]))
		sum.Add(sum, term)
	}
	last := new(big.Int).Mul(tk.U(n), r.ToBig(partitions[n]))
	require.Equal(t, sum.Mod(sum, m).String(), last.Mod(last, m).String(), "modulo %v", m)
}
