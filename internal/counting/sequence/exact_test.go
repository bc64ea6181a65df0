package sequence

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/dev/exact"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// The modulus is so long that one product of full length would pass the work limit. It has no prime up to the last row.
func TestShortTermsAreFoundExactly(t *testing.T) {
	modulus := integer.Of(1009).Pow(20000)
	r, partitions := narrow.New(modulus), exact.Partitions()
	check := func(q Question, want ...*big.Int) {
		m := budget.Start(t.Context(), budget.Settings{Work: 2e6 * uint64(len(want)), Memory: 1 << 30})
		got, err := Answer(m, r, q)
		require.NoError(t, err)
		results := []bulk.Vec{got}
		if q.size.bits > 0 {
			c := metered{m: budget.Start(t.Context(), budget.Apply[ring.Option](nil))}.open(part{modulus: modulus})
			for _, method := range c.lists(c.byPrimes(q), c.byPowerOfTwo(q)) {
				if method.Run != nil {
					results = append(results, method.Run())
				}
			}
		}
		for i, x := range want {
			for _, got := range results {
				require.True(t, r.ToInt(got.Peek(i)).Equal(integer.Adopt(x).Mod(modulus)), "%s, entry %d", q.name, i)
			}
			// A bound that is too low would give wrong terms only now and then.
			require.True(t, q.size.bits == 0 || q.size.denominator != nil || float64(x.BitLen()) <= q.size.bits, "%s, entry %d", q.name, i)
		}
	}
	for _, i := range []int{0, 1, 2, 3, 10, exact.Rows / 2, exact.Rows} {
		n := integer.Of(i)
		both := func(one func(integer.Int) Question, all func(int) Question, truth []*big.Int) {
			check(one(n), truth[i])
			check(all(i), truth[:i+1]...)
		}
		both(Bell, BellNumbers, exact.Bell)
		both(Catalan, CatalanNumbers, exact.Catalan)
		both(Derangement, DerangementNumbers, exact.Derangements)
		both(Fibonacci, FibonacciNumbers, exact.Fibonacci)
		both(Partition, PartitionNumbers, partitions)
		bernoulli := exact.UpTo(i, func(i int) *big.Int { return exact.BernoulliModulo(i, modulus.View()) })
		both(func(n integer.Int) Question { return Bernoulli(r, n.Word()) }, BernoulliNumbers, bernoulli)
		check(Factorials(i), exact.Factorials[:i+1]...)
		check(Stirling1Row(i), exact.FirstKind[i]...)
		check(Stirling2Row(i), exact.SecondKind[i]...)
		check(BinomialSums(i), exact.UpTo(i, func(k int) *big.Int { return exact.BinomialSum(i, k) })...)
		for _, j := range []int{0, 1, 2, i / 2, max(i-1, 0), i, i + 1} {
			k := integer.Of(j)
			check(Stirling1(n, k), exact.FirstKind.At(i, j))
			check(Stirling2(n, k), exact.SecondKind.At(i, j))
			check(BinomialSum(n, k), exact.BinomialSum(i, j))
			check(PowerSum(n, k), exact.PowerSum(i, j))
			check(Stirling1Column(i, k), exact.UpTo(i, func(n int) *big.Int { return exact.FirstKind.At(n, j) })...)
			check(Stirling2Column(i, k), exact.UpTo(i, func(n int) *big.Int { return exact.SecondKind.At(n, j) })...)
			check(PowerSums(i, k), exact.UpTo(i, func(n int) *big.Int { return exact.PowerSum(n, j) })...)
		}
	}
	for _, q := range []int64{0, -1, 2, -7} {
		truth := exact.Gaussian(q)
		check(QBinomialRow(r, 20, r.FromInt64(q)), truth[20]...)
		check(QBinomialIn(r, 25, 11, r.FromInt64(q)), truth[25][11])
	}
}
