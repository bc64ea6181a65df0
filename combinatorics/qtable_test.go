package combinatorics

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func TestQTableAtEveryQ(t *testing.T) {
	for m := 1; m <= tk.Size(30, 9); m++ {
		r := tk.Must(ring.New(m))
		for q := -1; q < m; q++ {
			for _, size := range []int{0, 1, 2, 5, 40} {
				table, row := tk.Must(NewQTable(t.Context(), r, q, size)), []int{1 % m}
				for n := range size + 1 {
					next, power := append([]int{0}, row...), 1
					for k, want := range row {
						if got := table.Binomial(n, k); got != want {
							t.Fatalf("[%d, %d] at %d modulo %d is %d, and not %d", n, k, q, m, got, want)
						}
						next[k], power = (next[k]+power*want)%m, power*(q+m)%m
					}
					require.Zero(t, table.Binomial(n, -1)+table.Binomial(n, n+1))
					row = next
				}
				require.Equal(t, size, table.Max())
				require.Panics(t, func() { table.Binomial(size+1, 0) })
			}
		}
	}
}

func TestLongQTables(t *testing.T) {
	const n = 30_000
	rng := tk.Rand()
	for _, c := range []struct{ m, q string }{{"998244353", "3"}, {"10007", "5"}, {"7", "1"}, {"2^127+-1", "2"}, {"2^64", "6"}} {
		r := tk.Must(ring.NewBig(tk.Int(c.m)))
		table, row := tk.Must(NewQTable(t.Context(), r, tk.Int(c.q), n)), tk.Must(QBinomialRow(t.Context(), r, n, tk.Int(c.q)))
		for k, want := range row {
			require.Zero(t, want.Cmp(table.Binomial(n, k)), "%v at %d", c, k)
		}
		k := rng.IntN(n / 10)
		require.Zero(t, row[k].Cmp(tk.Must(QBinomial(t.Context(), r, n, uint64(k), tk.Int(c.q)))), "%v at %d", c, k)
		tk.Unshared(t, []*big.Int{table.Binomial(5, 0), table.Binomial(5, 0), table.Binomial(5, 5)})
	}
	require.ErrorIs(t, tk.ErrorOf(NewQTable(t.Context(), tk.Must(ring.New(1024)), 3, 1e6)), ring.ErrLimit)
}

// The search for a divisor that is no unit stops short of this one, so the fallback has to answer.
func TestQBinomialFindsALateNonUnit(t *testing.T) {
	tk.OnlyLong(t, "it needs a long row modulo a long number")
	const order = 10007
	p, _ := tk.PrimeAbove(tk.Rand(), 70, big.NewInt(2*order)) // Modulo a word, the order of q would be known.
	q := new(big.Int).Exp(tk.U(5), new(big.Int).Quo(p, tk.U(order)), p)
	r := tk.Must(ring.NewBig(new(big.Int).Exp(p, tk.U(12), nil)))
	var lines []string
	got := tk.Must(QBinomial(t.Context(), r, 2*order, order, q, ring.Explain(func(line string) { lines = append(lines, line) })))
	require.Contains(t, lines[len(lines)-1], "a divisor is no unit")
	require.Equal(t, tk.Must(QBinomialRow(t.Context(), r, 2*order, q))[order], got)
}
