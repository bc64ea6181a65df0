package sparse

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
)

func task() string { return "a test" }

// randomRow has the low columns far more often than the high ones, as a relation has.
func randomRow(rng *rand.Rand, columns int) (row Row) {
	for range 1 + rng.IntN(12) {
		column := int32(math.Pow(float64(columns+1), rng.Float64())) - 1
		if row.count(column) == 0 {
			row = append(row, Entry{Column: column, Count: []int32{1, 1, 1, -1, -1, 2, -3, 40}[rng.IntN(8)]})
		}
	}
	return row
}

func TestDependencies(t *testing.T) {
	rng := tk.Rand()
	for _, columns := range []int{1, 7, 8, 9, 300, 3000} {
		const excess = 10
		var rows []Row
		for range columns + excess {
			rows = append(rows, randomRow(rng, columns))
		}
		var basis []*big.Int // of the sets so far, each with a top bit of its own
		for set := range tk.Must(Dependencies(nil, rows, columns, task)) {
			sums, x := make([]int32, columns), new(big.Int)
			for i, row := range rows {
				if set[i] {
					x.SetBit(x, i, 1)
					for _, entry := range row {
						sums[entry.Column] += entry.Count
					}
				}
			}
			require.False(t, slices.ContainsFunc(sums, func(sum int32) bool { return sum%2 != 0 }))
			for _, earlier := range basis {
				if x.Bit(earlier.BitLen()-1) == 1 {
					x.Xor(x, earlier)
				}
			}
			require.NotZero(t, x.Sign(), "a set depends on the others")
			basis = append(basis, x)
			if len(basis) == excess {
				break
			}
		}
		require.Len(t, basis, excess)
	}
}

// Column 0 makes each row sum to 0 when all values are 1. So there is a solution, and a random one has no 0 there.
func TestSolution(t *testing.T) {
	rng := tk.Rand()
	for _, text := range []string{"2^31+-1", "2^64+-59", "2147483647^2*1000000007", "2^127+-1", "2^128+-159"} {
		for _, columns := range []int{2, 30, tk.Size(900, 200)} {
			q, rows := tk.Int(text), make([]Row, columns+20)
			for i := range rows {
				rows[i] = slices.DeleteFunc(randomRow(rng, columns), func(entry Entry) bool { return entry.Column == 0 })
				var sum int32
				for _, entry := range rows[i] {
					sum += entry.Count
				}
				if sum != 0 {
					rows[i] = append(rows[i], Entry{Count: -sum})
				}
			}
			values := tk.Must(Solution(nil, rows, columns, q, 1, task))
			require.NotZero(t, values[0])
			for _, row := range rows {
				sum := new(big.Int)
				for _, entry := range row {
					sum.Add(sum, new(big.Int).Mul(big.NewInt(int64(entry.Count)), limbs.ToBig(&values[entry.Column])))
				}
				require.Zero(t, sum.Mod(sum, q).Sign(), "%d columns modulo %s", columns, text)
			}
		}
	}
}
